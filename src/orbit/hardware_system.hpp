// The data of an iteration rounded to a hardware type, with the constants of its error bounds.
// docs/soundness.md derives them.
#pragma once

#include "number/hardware.hpp"
#include "orbit/recurrence.hpp"

namespace ratecheck {

// Below this size no product of two data and a point overflows, and underflow stays negligible.
// Beyond it the error bounds are infinite, and Arb takes over.
constexpr double hardware_range = 0x1p200;

template <class Number>
struct HardwareMap {
  enum class Kind { identity, halfspace, hyperplane, box, ball, affine };

  Kind kind = Kind::identity;
  std::vector<Number> first;   // normal, lower bounds, centre, or the matrix by columns
  std::vector<Number> second;  // -relax normal / |normal|^2, upper bounds, or the shift
  Number scalar{};             // -offset, or the radius
  Number relax{};

  // |computed T x - T x| <= error_slope |x| + error_floor
  double error_slope = 0;
  double error_floor = 0;
};

template <class Number>
struct HardwareSystem {
  explicit HardwareSystem(const Iteration& iteration);

  std::size_t dimension;
  std::vector<HardwareMap<Number>> maps;
  std::vector<Number> A;  // symmetric
  std::vector<Number> minus_u;
  double below;  // rounded to nearest; the Lipschitz bound allows for that
  double above;

  // |computed y - alpha (Ay - u) - exact| <= unit (|y| + alpha (size_of_A |y| + size_of_u))
  double unit;
  double size_of_A = 0;
  double size_of_u = 0;
};

// Each within 4 roundoff of alpha(first + i), relatively, plus 2^-1070. NaN if that is not sure.
template <class Number>
void fill_steps(const Steps& steps, std::int64_t first, std::size_t count, Number* alphas);

}  // namespace ratecheck
