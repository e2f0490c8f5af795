#include "number/hardware.hpp"

#include <type_traits>

#include "number/arithmetic.hpp"

namespace ratecheck {

template <class Number>
HardwareBall<Number> to_hardware(const Real& value) {
  const ArithmeticScope scope(with_bits(160));
  const Ball ball = value.ball();
  const double high = ball.approximate();
  if (!ball.is_finite() || !RATECHECK_IS_FINITE(high)) return {Number{}, infinity};
  Number midpoint{high};
  if constexpr (std::is_same_v<Number, DoubleDouble>) {
    midpoint = two_sum(high, (ball - Ball::from_double(high)).approximate());
  }
  return {midpoint, abs(ball - to_ball(midpoint, 0)).upper_double()};
}

template HardwareBall<double> to_hardware(const Real&);
template HardwareBall<DoubleDouble> to_hardware(const Real&);

Ball to_ball(double midpoint, double radius) {
  return Ball::from_double(midpoint).widened(Ball::from_double(radius));
}

Ball to_ball(DoubleDouble midpoint, double radius) {
  return to_ball(midpoint.high, radius) + Ball::from_double(midpoint.low);
}

}  // namespace ratecheck
