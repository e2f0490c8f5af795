#include "number/ball.hpp"

#include <cmath>

#include "number/arithmetic.hpp"
#include "number/budget.hpp"
#include "number/obstacles.hpp"
#include "number/strict_math.hpp"
#include "text/limits.hpp"

namespace ratecheck {
namespace {

using Unary = void (*)(arb_ptr, arb_srcptr, slong);
using Binary = void (*)(arb_ptr, arb_srcptr, arb_srcptr, slong);

constexpr Work plain_cost = 1;
constexpr Work series_cost = 12;
constexpr Work special_cost = 150;

long charged_bits(Work weight) {
  const long bits = arithmetic().bits;
  const long limbs = bits / 64 + 1;
  count_work(weight * (40 + 2 * limbs * static_cast<long>(std::sqrt(static_cast<double>(limbs)))));
  return bits;
}

// Arb gives some functions a finite value at infinity. Here a ball that is not finite may stand
// for an undefined value, so it must stay that way.
Ball apply(Unary function, const Ball& a, Work weight) {
  if (!a.is_finite()) return Ball::anything();
  Ball result;
  function(result.raw(), a.raw(), charged_bits(weight));
  return result;
}

Ball apply(Binary function, const Ball& a, const Ball& b, Work weight = plain_cost) {
  if (!a.is_finite() || !b.is_finite()) return Ball::anything();
  Ball result;
  function(result.raw(), a.raw(), b.raw(), charged_bits(weight));
  return result;
}

}  // namespace

Ball::Ball(const Fraction& value) : Ball() {
  if (value.is_integer()) {
    arb_set_round_fmpz(&value_, fmpq_numref(value.raw()), std::max(arithmetic().bits, 64L));
  } else {
    arb_set_fmpq(&value_, value.raw(), charged_bits(2));
  }
}

Ball Ball::from_double(double value) {
  if (!RATECHECK_IS_FINITE(value)) return anything();
  Ball ball;
  arb_set_d(ball.raw(), value);
  return ball;
}

Ball Ball::anything() {
  Ball ball;
  arb_indeterminate(ball.raw());
  return ball;
}

bool Ball::is_nonnegative() const { return is_finite() && arb_is_nonnegative(&value_) != 0; }

Ball Ball::midpoint() const {
  if (!is_finite()) return anything();
  Ball point;
  arb_get_mid_arb(point.raw(), &value_);
  return point;
}

Ball Ball::radius() const {
  if (!is_finite()) return anything();
  Ball point;
  arb_get_rad_arb(point.raw(), &value_);
  return point;
}

Ball Ball::lower() const { return -(-*this).upper(); }

Ball Ball::upper() const {
  if (!is_finite()) return anything();
  Ball point;
  arb_get_ubound_arf(arb_midref(point.raw()), &value_, std::max(arithmetic().bits, 64L));
  return point;
}

Ball Ball::widened(const Ball& error) const {
  if (!error.is_finite()) return anything();
  Ball wider = *this;
  arb_add_error(wider.raw(), error.raw());
  return wider;
}

long Ball::magnitude() const { return arf_abs_bound_lt_2exp_si(arb_midref(&value_)); }

Fraction Ball::to_fraction() const {
  if (arf_is_special(arb_midref(&value_)) == 0 && std::abs(magnitude()) > limits::integer_bits)
    throw Imprecise("a number is too large or too small to write as a fraction");
  Fraction exact;
  arf_get_fmpq(exact.raw(), arb_midref(&value_));
  return exact;
}

double Ball::approximate() const { return arf_get_d(arb_midref(&value_), ARF_RND_NEAR); }

double Ball::upper_double() const {
  if (!is_finite()) return HUGE_VAL;
  return arf_get_d(arb_midref(upper().raw()), ARF_RND_CEIL);
}

Ball operator-(const Ball& a) {
  Ball result;
  arb_neg(result.raw(), a.raw());
  return result;
}

Ball operator+(const Ball& a, const Ball& b) { return apply(arb_add, a, b); }
Ball operator-(const Ball& a, const Ball& b) { return apply(arb_sub, a, b); }
Ball operator*(const Ball& a, const Ball& b) { return apply(arb_mul, a, b); }
Ball operator/(const Ball& a, const Ball& b) { return apply(arb_div, a, b, 2); }

Ball abs(const Ball& a) {
  Ball result;
  arb_abs(result.raw(), a.raw());
  return result;
}

Ball max(const Ball& a, const Ball& b) {
  if (less(a, b) == Truth::yes) return b;
  if (less(a, b) == Truth::no) return a;
  return apply(arb_max, a, b);
}

Ball min(const Ball& a, const Ball& b) { return -max(-a, -b); }
Ball hull(const Ball& a, const Ball& b) { return apply(arb_union, a, b); }
Ball floor(const Ball& a) { return apply(arb_floor, a, plain_cost); }
Ball sqrt(const Ball& a) { return apply(arb_sqrt, a, 3); }
Ball sqrt_of_nonnegative(const Ball& a) { return apply(arb_sqrtpos, a, 3); }
Ball ln(const Ball& a) { return apply(arb_log, a, series_cost); }
Ball Ball::pi() {
  Ball result;
  arb_const_pi(result.raw(), charged_bits(series_cost));
  return result;
}

Ball exp(const Ball& a) { return apply(arb_exp, a, series_cost); }
Ball log_gamma(const Ball& a) { return apply(arb_lgamma, a, special_cost); }

Ball power(const Ball& base, const Ball& exponent) {
  return apply(arb_pow, base, exponent, series_cost);
}

// digamma(n) = H(n-1) - Euler's constant. At a small argument and a million bits this is fast, and
// the asymptotic series is not.
Ball digamma(const Fraction& a) {
  const std::optional<std::int64_t> n = a.to_index();
  if (!n || *n < 1 || *n > std::max(arithmetic().bits, 256L)) {
    return apply(arb_digamma, Ball(a), special_cost);
  }
  Fraction harmonic;
  fmpq_harmonic_ui(harmonic.raw(), static_cast<ulong>(*n - 1));
  Ball euler;
  arb_const_euler(euler.raw(), charged_bits(series_cost));
  return Ball(harmonic) - euler;
}

Ball hurwitz_zeta(const Ball& s, const Ball& a) {
  return apply(arb_hurwitz_zeta, s, a, 4 * special_cost);
}

// Arb answers 0 for both "false" and "unknown", so each answer needs its own test.
Truth less(const Ball& a, const Ball& b) {
  if (!a.is_finite() || !b.is_finite()) return Truth::unknown;
  if (arb_lt(a.raw(), b.raw()) != 0) return Truth::yes;
  return arb_ge(a.raw(), b.raw()) != 0 ? Truth::no : Truth::unknown;
}

}  // namespace ratecheck
