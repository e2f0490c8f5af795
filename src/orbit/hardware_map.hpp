// A map rounded to a hardware type, with the constants of its error bound. docs/soundness.md
// derives them.
#pragma once

#include "number/hardware.hpp"
#include "operator/map.hpp"

namespace ratecheck {

// Below this size no product of two data and a point overflows, and underflow stays negligible.
// Beyond it the error bounds are infinite, and Arb takes over.
constexpr double hardware_range = 0x1p200;

// One of the shapes that the kernel knows.
template <class Number>
struct Move {
  enum class Kind { halfspace, hyperplane, box, ball, affine, piecewise };

  Kind kind = Kind::affine;
  std::vector<Number> first;  // normal, lower bounds, centre, the matrix by columns, or the hinges
  std::vector<Number>
      second;       // -relax normal / |normal|^2, upper bounds, the shift, or their bends
  Number scalar{};  // -offset, the radius, or the intercept
  Number factor{};  // relax, or the first slope
};

template <class Number>
struct HardwareMap {
  std::vector<Move<Number>> moves;

  // In l2: |computed T x - T x| <= error_slope |x| + error_floor
  double error_slope = 0;
  double error_floor = 0;
};

// Nothing for a map that is not made of those shapes. Its orbit then runs in Arb.
template <class Number>
std::optional<HardwareMap<Number>> in_hardware(const Map& map, std::size_t dimension);

// Only a bound of a box may overflow unnoticed, and infinity then serves as well as it does.
template <class Number>
Number nearest(const Fraction& exact) {
  const HardwareBall<Number> ball = to_hardware<Number>(exact);
  return ball.radius < infinity ? ball.midpoint : Number{exact.sign() * infinity};
}

// For a result that passes through at most count + 10 roundings, those of the data included:
// (1 + U)^(count + 10) - 1 <= 1.001 (count + 10) U. The rest of the factor 1.01 covers the
// roundings in the bounds themselves.
template <class Number>
double rounding_unit(std::size_t count) {
  return 1.01 * static_cast<double>(count + 10) * roundoff<Number>;
}

}  // namespace ratecheck
