#include "plot/height.hpp"

#include <algorithm>
#include <cmath>

namespace ratecheck {
namespace {

constexpr int sharpness = 8;  // the error is then about a twentieth of a decade at most
constexpr double negligible = 1e-18;
constexpr double most_decades = 1e12;

}  // namespace

std::optional<Height> height_of(double midpoint, double radius, double scale) {
  if (!std::isfinite(midpoint) || !std::isfinite(radius)) return std::nullopt;
  if (std::abs(midpoint) > sharpness * radius)
    return Height{midpoint > 0 ? 1 : -1, std::log10(std::abs(midpoint))};
  return radius <= negligible * std::max(scale, 1.0) ? std::optional(Height()) : std::nullopt;
}

std::optional<Height> height_of(const Real& value, const Real& scale) {
  const Ball ball = value.ball();
  if (!ball.is_finite()) return std::nullopt;
  const Ball size = abs(ball.midpoint());
  if (less(ball.radius() * Ball(sharpness), size) == Truth::yes) {
    const double decades = ln(size).approximate() / std::log(10.0);
    if (!(std::abs(decades) < most_decades)) return std::nullopt;
    return Height{ball.is_positive() ? 1 : -1, decades};
  }
  const Ball bound = Ball::from_double(negligible) * max(scale, 1).ball();
  return less(ball.radius(), bound) == Truth::yes ? std::optional(Height()) : std::nullopt;
}

}  // namespace ratecheck
