#include "number/univariate.hpp"

#include <algorithm>
#include <cstdlib>

#include "number/budget.hpp"

#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fmpz_vec.h>

namespace ratecheck {
namespace {

Work words_of(const Univariate& p) { return (p.degree() + 2) * (p.bits() / 64 + 1); }

}  // namespace

Univariate::Univariate(const Fraction& constant) : Univariate() {
  fmpq_poly_set_fmpq(&value_, constant.raw());
}

Univariate Univariate::variable() {
  Univariate t;
  fmpq_poly_set_coeff_si(&t.value_, 1, 1);
  return t;
}

long Univariate::bits() const {
  return std::max(std::abs(_fmpz_vec_max_bits(value_.coeffs, value_.length)),
                  static_cast<slong>(fmpz_bits(value_.den)));
}

Fraction Univariate::coefficient(long power) const {
  Fraction result;
  fmpq_poly_get_coeff_fmpq(result.raw(), &value_, power);
  return result;
}

Fraction Univariate::operator()(const Fraction& t) const {
  const Work length = (degree() + 1) * (t.bits() / 64 + 1);
  spend(200 + 4 * length * (length + bits() / 64));
  Fraction result;
  fmpq_poly_evaluate_fmpq(result.raw(), &value_, t.raw());
  return result;
}

bool Univariate::operator==(const Univariate& other) const {
  return fmpq_poly_equal(&value_, &other.value_) != 0;
}

Univariate Univariate::combined(Operation operation, const Univariate& other) const {
  spend(200 + 4 * words_of(*this) * words_of(other));
  Univariate result;
  operation(&result.value_, &value_, &other.value_);
  return result;
}

Univariate Univariate::operator+(const Univariate& other) const {
  return combined(fmpq_poly_add, other);
}
Univariate Univariate::operator-(const Univariate& other) const {
  return combined(fmpq_poly_sub, other);
}
Univariate Univariate::operator*(const Univariate& other) const {
  return combined(fmpq_poly_mul, other);
}
Univariate Univariate::operator%(const Univariate& divisor) const {
  return combined(fmpq_poly_rem, divisor);
}

Univariate Univariate::operator/(const Univariate& divisor) const {
  return combined(fmpq_poly_div, divisor);
}

Univariate Univariate::gcd(const Univariate& other) const { return combined(fmpq_poly_gcd, other); }

Univariate Univariate::after(const Univariate& inner) const {
  return combined(fmpq_poly_compose, inner);
}

Univariate Univariate::derivative() const {
  Univariate result;
  fmpq_poly_derivative(&result.value_, &value_);
  return result;
}

// FLINT cannot be interrupted, so the work is charged before it begins.
std::vector<Univariate> Univariate::factors() const {
  if (degree() < 1) return {};
  spend(5000 + 100 * words_of(*this) * words_of(*this));
  fmpz_poly_t numerator;
  fmpz_poly_factor_t found;
  fmpz_poly_init(numerator);
  fmpz_poly_factor_init(found);
  fmpq_poly_get_numerator(numerator, &value_);
  fmpz_poly_factor(found, numerator);
  std::vector<Univariate> all(static_cast<std::size_t>(found->num));
  for (std::size_t i = 0; i < all.size(); ++i) {
    fmpq_poly_set_fmpz_poly(&all[i].value_, found->p + i);
    fmpq_poly_make_monic(&all[i].value_, &all[i].value_);
  }
  fmpz_poly_factor_clear(found);
  fmpz_poly_clear(numerator);
  return all;
}

}  // namespace ratecheck
