// The sides and the slack of a condition at consecutive values of one variable. It runs on a tape
// where it can, and always in balls, so that the sign of a slack is never a rounding error.
#pragma once

#include "eval/evaluator.hpp"
#include "instance/model.hpp"
#include "number/budget.hpp"
#include "plot/curve.hpp"

namespace ratecheck {

struct Stretches {
  std::vector<std::pair<std::int64_t, std::int64_t>> covered;  // first and last, rising
  bool cut_short = false;                                      // by the budget
};

struct Trace {
  Curve smaller;  // the side that should be, if the condition compares two scalars
  Curve larger;
  Curve slack;  // negative exactly where the condition fails by a visible amount
  Stretches stretches;
};

struct TraceTask {
  const Term* condition = nullptr;
  std::vector<const Term*> guards;  // a point at which one fails is left out
  Slot axis = 0;
  // Assigns the variables that depend on the axis, if any do. False leaves the point out.
  std::function<bool()> follow;
};

// Adds first..last, or as much of it as `work` allows. The evaluator holds the other variables.
void extend(Trace& trace, const TraceTask& task, Model& model, Evaluator& evaluator,
            std::int64_t first, std::int64_t last, Work work);

// -|a - b|, which serves as the slack of a == b.
Real slack_of_equality(const Value& a, const Value& b);

// A sentence for a caption, as HTML.
std::string describe(const Stretches& stretches, const std::string& variable);

}  // namespace ratecheck
