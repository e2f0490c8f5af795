#include "number/vector_ball.hpp"

namespace ratecheck {

VectorBall VectorBall::around(const RealVector& x, Norm kind) {
  VectorBall result;
  Ball total;
  for (const Real& entry : x) {
    const Ball ball = entry.ball();
    const Ball radius = ball.radius();
    result.midpoint.push_back(ball.midpoint());
    total = kind == Norm::linf ? max(total, radius)
                               : total + (kind == Norm::l1 ? radius : radius * radius);
  }
  result.radius = (kind == Norm::l2 ? sqrt_of_nonnegative(total) : total).upper();
  return result;
}

RealVector VectorBall::coordinates() const {
  RealVector entries;
  for (const Ball& entry : midpoint) entries.emplace_back(entry.widened(radius));
  return entries;
}

}  // namespace ratecheck
