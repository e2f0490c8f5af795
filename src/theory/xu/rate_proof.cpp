#include "theory/xu/rate_proof.hpp"

#include "eval/growth.hpp"

namespace ratecheck {
namespace {

// The least sigma2(k) is at most max(h, E(k) - shift + 1/2), where h is the length of the head and
// E(k) = exp((k - head sum)/scale + digamma(h + shift)). A formula that starts above E and grows at
// least as fast stays above it.
bool outgrows_sum(GivenFormula& formula, const Fraction& from, const Steps& steps) {
  const Fraction h = steps.tail_start();
  const Real needed =
      exp((Real(from) - steps.sum(0, h - 1)) / steps.scale + Real(digamma(h + steps.shift)));
  for (const Exponential& bound : exponential_bounds(formula.term(), 0, formula.evaluator())) {
    const Real start = exp(bound.log_factor + bound.log_base * from);
    const Truth above =
        both(less_equal(needed, start), less_equal(needed - steps.shift + 1, start + bound.offset));
    if (both(above, less_equal(1 / steps.scale, bound.log_base)) == Truth::yes) return true;
  }
  return false;
}

// With c = gamma scale and s = shift, the product over m..n in the tail is at most
// (m + s - 1)/(n + s) for c >= 1, and ((m + s)/(n + s + 1))^c for any c. The head only lowers it.
bool outgrows_product(GivenFormula& formula, const Steps& steps, const Fraction& gamma) {
  const Fraction c = gamma * steps.scale;
  const std::int64_t degree = ceil(1 / c).to_index().value_or(INT64_MAX);
  if (degree > 32) return false;
  const Polynomial start = Polynomial::variable(0) + Polynomial(steps.tail_start());
  const Polynomial accuracy = Polynomial::variable(1) + Polynomial(1);
  const Polynomial s(steps.shift);
  const Polynomial enough = c >= 1 ? (start + s - Polynomial(1)) * accuracy - s
                                   : (start + s) * accuracy.to_the(degree) - s - Polynomial(1);
  // Those bounds need n >= start, which for an integer follows from n > start - 1. With the steps
  // 1/(gamma (n + 1)) it follows from `enough` itself, or the first factor is 0.
  const auto exceeds = [&](const Polynomial& bound) -> bool {
    return dominates(formula.term(), bound, formula.parameters(), {0, 1}, formula.evaluator());
  };
  const bool starts_at_zero = steps.head.empty() && steps.shift == 1 && c == 1;
  return exceeds(enough) && (starts_at_zero || exceeds(start - Polynomial(Fraction(1023, 1024))));
}

}  // namespace

bool is_rate_from(GivenFormula& formula, Rate rate, const Fraction& from, const Steps& steps,
                  const Fraction& gamma, std::int64_t l) {
  if (steps.family != Steps::Family::harmonic) return false;
  if (rate == Rate::sigma2star) return outgrows_product(formula, steps, gamma);
  if (less_equal(steps.tail_start(), formula({from})) != Truth::yes) return false;
  if (rate == Rate::sigma2) return outgrows_sum(formula, from, steps);
  // In the tail: alpha(n) = scale/(n + s), the ratio is 1 + l/(n + s), and the variation past n is
  // at most l scale/(n + 1 + s).
  Fraction slope = steps.scale;
  if (rate == Rate::sigma3) slope = l;
  if (rate == Rate::sigma4) slope *= l;
  const Polynomial enough = Polynomial(slope) * (Polynomial::variable(0) + Polynomial(1)) -
                            Polynomial(steps.shift + (rate == Rate::sigma4 ? 1 : 0));
  return dominates(formula.term(), enough, formula.parameters(), {from, 0}, formula.evaluator());
}

}  // namespace ratecheck
