// The orbit at any precision, as a midpoint and one Euclidean radius. A ball for each coordinate
// would lose about a bit a step to wrapping.
#pragma once

#include "number/trajectory.hpp"
#include "orbit/recurrence.hpp"

namespace ratecheck {

class ArbOrbit {
 public:
  ArbOrbit(const Iteration& iteration, long bits);

  VectorBall at(std::int64_t n) { return *trajectory_.at(n); }

  // The operations of xu_step.
  [[nodiscard]] Real alpha(std::int64_t n) const { return iteration_.steps(n).ball(); }
  void apply_map(std::int64_t n, VectorBall& x) const;
  void descend(const Real& alpha, VectorBall& x) const;

 private:
  const Iteration& iteration_;
  long bits_;
  RealMatrix A_;
  RealVector u_;
  Trajectory<VectorBall> trajectory_;
};

}  // namespace ratecheck
