// Decides conditions at the point that an evaluator holds, in the cheapest arithmetic that can.
#pragma once

#include <cmath>

#include "eval/evaluator.hpp"
#include "eval/ladder.hpp"
#include "ratecheck/report.hpp"

namespace ratecheck {

struct Finding {
  Answer answer;
  double ratio = -HUGE_VAL;  // of the two sides of an inequality, roughly
  std::vector<Binding> witnesses;
  std::string doubt;  // what the finest arithmetic could not compute, if it gave no sides at all
};

class Judge {
 public:
  Judge(Evaluator& evaluator, long most_bits);

  // With `beyond_hardware`, the caller has seen hardware balls fail at this point.
  Finding decide(const Term& condition, bool beyond_hardware = false);
  // In hardware balls alone.
  Finding glance(const Term& condition);

  // Runs `task` in each arithmetic until it does not throw Imprecise.
  template <class Task>
  void compute(const Task& task) {
    climb(tiers_, [&]() -> bool {
      task();
      return true;
    });
  }

  // The sides of the comparison that makes the condition fail, or of the condition itself. The
  // inner `witnesses` become those at which the sides are taken.
  std::optional<Sides> sides(const Term& condition, const Arithmetic& tier,
                             std::vector<Binding>& witnesses);

 private:
  Finding evaluate(const Term& condition);

  Evaluator& evaluator_;
  std::vector<Arithmetic> tiers_;
  // Ties come in runs. After one, exact arithmetic is tried before any finer ball.
  std::vector<Arithmetic> exact_tiers_;
  std::vector<const Term*> tied_;
};

}  // namespace ratecheck
