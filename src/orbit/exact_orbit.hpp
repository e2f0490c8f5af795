// The orbit in exact rationals. A step costs as much as the terms are long, so a long way is taken
// in one leap, by the product of its steps.
#pragma once

#include "number/product_tree.hpp"
#include "number/trajectory.hpp"
#include "orbit/affine_steps.hpp"
#include "orbit/exact_state.hpp"

namespace ratecheck {

class ExactOrbit {
 public:
  static constexpr std::size_t default_memory = std::size_t{32} << 20;

  // Both throw Unavailable, with the step and the cause, where the orbit leaves the rationals.
  ExactOrbit(const Recurrence& recurrence, OrbitGuide guide, std::size_t memory = default_memory);
  ExactVector at(std::size_t sequence, std::int64_t row);

  // As `at`, without the cost of writing the term in lowest terms.
  void reach(std::int64_t row);
  RealVector rounded(std::size_t sequence, std::int64_t row);  // a row after the prelude

 private:
  using State = ExactState;

  State first_state();
  State next(const State& state, std::int64_t row);
  std::shared_ptr<const State> state_after(std::int64_t row);

  // leaps.cpp
  void approach(std::int64_t steps);
  void fly_to(std::int64_t steps);
  long land(bool reduces);
  void pause_after(std::int64_t end, std::int64_t least);

  // The steps that follow a known state.
  struct Leap {
    std::int64_t from;
    std::shared_ptr<const State> state;
    ProductTree steps;

    [[nodiscard]] std::int64_t end() const { return from + steps.count(); }
  };

  const Recurrence& recurrence_;
  RuleEvaluator rules_;
  Trajectory<State> trajectory_;
  OrbitGuide guide_;
  std::optional<AffineSteps> affine_steps_;
  std::optional<Leap> leap_;
  std::int64_t pause_ = 0;  // how many plain steps followed the last leap that was cut off
  std::int64_t pause_end_ = 0;
};

}  // namespace ratecheck
