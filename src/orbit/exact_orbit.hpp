// The orbit in exact rationals, all terms over one long denominator.
#pragma once

#include "number/trajectory.hpp"
#include "orbit/advance.hpp"

namespace ratecheck {

class ExactOrbit {
 public:
  static constexpr std::size_t default_memory = std::size_t{32} << 20;

  // Both throw Unavailable, with the step and the cause, where the orbit leaves the rationals.
  explicit ExactOrbit(const Recurrence& recurrence, std::size_t memory = default_memory);
  ExactVector at(std::size_t sequence, std::int64_t row);

  // As `at`, without the cost of writing the term in lowest terms.
  void reach(std::int64_t row);

  struct State {
    Rows<ScaledVector> rows;  // each with the factor 1
    Fraction denominator = 1;
    long reduced_bits = 0;  // of the denominator, when it was last in lowest terms
  };

 private:
  State first_state();
  State next(const State& state, std::int64_t row);

  const Recurrence& recurrence_;
  RuleEvaluator rules_;
  Trajectory<State> trajectory_;
};

}  // namespace ratecheck
