// The orbit in exact rationals. All coordinates share one denominator, so a step multiplies long
// integers by short ones and seldom needs a gcd of two long ones.
#pragma once

#include "number/trajectory.hpp"
#include "orbit/recurrence.hpp"

namespace ratecheck {

// numerators / denominator, all integers. Not always in lowest terms.
struct ScaledVector {
  ExactVector numerators;
  Fraction denominator = 1;
  long reduced_bits = 0;  // of the denominator, when it was last in lowest terms

  static ScaledVector from(const ExactVector& x);
  [[nodiscard]] ExactVector entries() const;
};

class ExactOrbit {
 public:
  explicit ExactOrbit(const Iteration& iteration);

  // Throws Unavailable, with the step and the cause, if the orbit leaves the rationals before n.
  ExactVector at(std::int64_t n);

  // The operations of xu_step.
  [[nodiscard]] Fraction alpha(std::int64_t n) const;
  void apply_map(std::int64_t n, ScaledVector& x) const;
  void descend(const Fraction& alpha, ScaledVector& x) const;

 private:
  // x -> (matrix x + shift) / denominator, all integers
  struct IntegerAffine {
    ExactMatrix matrix;
    ExactVector shift;
    Fraction denominator;

    static IntegerAffine from(const ExactMatrix& matrix, const ExactVector& shift);
    [[nodiscard]] ExactVector numerators_at(const ScaledVector& x) const;
  };

  const Iteration& iteration_;
  IntegerAffine gradient_;
  std::vector<IntegerAffine> affine_maps_;  // empty entries for the other maps
  Trajectory<ScaledVector> trajectory_;
};

}  // namespace ratecheck
