// Decides a condition for every value of one real variable, by cutting the line into cells: at the
// roots of the polynomials that it meets, and otherwise in two.
#pragma once

#include "eval/evaluator.hpp"
#include "number/budget.hpp"

namespace ratecheck {

struct LineQuestion {
  const Binder& binder;
  std::vector<const Term*> guards;
  const Term& goal;
  bool negated = false;
};

struct LineSurvey {
  // At every point of the binder's set, a guard fails or the goal holds.
  bool holds_throughout = false;
  bool gave_up = true;  // neither that nor a failure was shown
  // Points of the set that the evaluator should visit: some at which the guards and the goal hold,
  // and one at which the goal fails or a formula has no value.
  std::vector<Real> points;
};

// `evaluator` holds the other variables. It gives up after about this much work.
LineSurvey survey_line(const LineQuestion& question, Evaluator& evaluator, Work work);

}  // namespace ratecheck
