#include "theory/xu/steps.hpp"

#include "number/arithmetic.hpp"
#include "number/budget.hpp"
#include "number/format.hpp"
#include "number/obstacles.hpp"

namespace ratecheck {
namespace {

using Family = Steps::Family;

constexpr long longest_formula_loop = 1'000'000;

// Up to this many terms are taken one by one.
long direct_terms() { return arithmetic().exact ? 20'000 : 24; }

// Sums of surds would grow without end, and ties between them are too rare to pay for.
Real rational_or_ball(const Real& value) {
  return value.surd() != nullptr ? Real(value.ball()) : value.shortened();
}

void require_short_loop(const Fraction& first, const Fraction& last) {
  if (last - first > longest_formula_loop) throw BeyondHorizon(brief(Real(last)));
}

// The first n terms of the staircase. Height 1/j has 2j - 1 terms, so the first j^2 sum to 2j -
// H_j.
Real staircase_sum(const Fraction& n) {
  const Fraction j = ceil_sqrt(n + 1) - 1;
  return Real(2 * j + (n - j * j) / (j + 1)) - Real(digamma(j + 1) - digamma(1));
}

Real tail_sum(const Steps& steps, const Fraction& first, const Fraction& last) {
  const Fraction from = first + steps.shift;
  const Fraction past = last + 1 + steps.shift;
  if (steps.family == Family::staircase) return staircase_sum(last + 1) - staircase_sum(first);
  if (steps.family == Family::harmonic) return Ball(steps.scale) * (digamma(past) - digamma(from));
  const Ball s(steps.exponent);
  return Ball(steps.scale) * (hurwitz_zeta(s, Ball(from)) - hurwitz_zeta(s, Ball(past)));
}

// With c = gamma scale the factors are (i + shift - c)/(i + shift). For a whole c they telescope.
Real harmonic_product(const Fraction& c, const Fraction& from, const Fraction& past) {
  if (from == c) return 0;
  if (c.is_integer() && c <= 64) {
    Fraction product = 1;
    for (Fraction j = 1; j <= c; j += 1) product *= (from - j) / (past - j);
    return product;
  }
  const ArithmeticScope scope(with_bits(arithmetic().bits + past.bits() + 16));  // for cancellation
  return exp(log_gamma(Ball(past - c)) - log_gamma(Ball(past)) + log_gamma(Ball(from)) -
             log_gamma(Ball(from - c)));
}

// exp(-t/(1 - t0)) <= 1 - t <= exp(-t) for 0 <= t <= t0 < 1
Real enclosed_product(const Steps& steps, const Fraction& gamma, const Fraction& first,
                      const Fraction& last) {
  const Ball total = Ball(gamma) * tail_sum(steps, first, last).ball();
  const Ball lower = exp(-total / (1 - Real(gamma) * steps(first)).ball());
  return hull(lower.is_finite() ? lower : Ball(), exp(-total));
}

}  // namespace

Real Steps::operator()(const Fraction& n) const {
  if (n < tail_start()) return head[static_cast<std::size_t>(n.to_index().value_or(0))];
  switch (family) {
    case Family::harmonic: return scale / (n + shift);
    case Family::power: return Real(scale) / ratecheck::power(Real(n + shift), exponent);
    case Family::staircase: return 1 / ceil_sqrt(n + 1);
    case Family::formula: break;
  }
  return formula(n);
}

Real Steps::sum(const Fraction& first, const Fraction& last) const {
  if (family == Family::formula) require_short_loop(first, last);
  const bool direct = family == Family::formula || last - first < direct_terms();
  Real total = 0;
  Fraction i = first;
  for (; i <= last && (direct || i < tail_start()); i += 1) {
    spend(50);
    total = rational_or_ball(total + (*this)(i));
  }
  return i > last ? total : total + tail_sum(*this, i, last);
}

Real Steps::product(const Fraction& gamma, const Fraction& first, const Fraction& last) const {
  if (family == Family::formula) require_short_loop(first, last);
  const bool telescopes = family == Family::harmonic && (gamma * scale).is_integer();
  const bool direct = family == Family::formula || (!telescopes && last - first < direct_terms());
  Real total = 1;
  Fraction i = first;
  for (; i <= last && (direct || i < tail_start()); i += 1) {
    spend(50);
    total = rational_or_ball(total * (1 - Real(gamma) * (*this)(i)));
  }
  if (i > last) return total;
  if (family != Family::harmonic) return total * enclosed_product(*this, gamma, i, last);
  return total * harmonic_product(gamma * scale, i + shift, last + 1 + shift);
}

}  // namespace ratecheck
