// A vector as a midpoint and one radius in the space's norm. A ball for each coordinate would wrap:
// under a rotation it loses about a bit a step.
#pragma once

#include "number/norm.hpp"

namespace ratecheck {

// Every Ball here is a single point.
struct VectorBall {
  std::vector<Ball> midpoint;
  Ball radius;

  static VectorBall around(const RealVector& x, Norm kind = Norm::l2);

  [[nodiscard]] RealVector centre() const { return {midpoint.begin(), midpoint.end()}; }

  // In each of the norms, no coordinate is farther out than the radius.
  [[nodiscard]] RealVector coordinates() const;
};

}  // namespace ratecheck
