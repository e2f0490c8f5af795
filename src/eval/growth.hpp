// Facts about a formula that hold for all natural values of its variables, proved from its shape.
// Each function errs on one side only: false or empty means "not proved".
#pragma once

#include "eval/evaluator.hpp"
#include "eval/polynomial.hpp"

namespace ratecheck {

// Whether the term is non-decreasing in each variable, where all are >= start. Assigns them.
bool is_monotone(const Term& term, const std::vector<Slot>& variables, const Fraction& start,
                 Evaluator& evaluator);

// Whether its values are integers: by its sort, or as a polynomial in at most two variables.
bool is_whole(const Term& term, const std::vector<Slot>& variables, Evaluator& evaluator);

// Whether term >= bound wherever variable i is at least starts[i]. At most two variables.
bool dominates(const Term& term, const Polynomial& bound, const std::vector<Slot>& variables,
               const std::array<Fraction, 2>& starts, Evaluator& evaluator);

// term >= exp(log_factor + log_base k) + offset, for all k >= 0
struct Exponential {
  Real log_factor;
  Real log_base;
  Real offset;
};
std::vector<Exponential> exponential_bounds(const Term& term, Slot k, Evaluator& evaluator);

}  // namespace ratecheck
