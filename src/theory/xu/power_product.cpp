#include "theory/xu/power_product.hpp"

#include <algorithm>
#include <numeric>

namespace ratecheck {
namespace {

constexpr long most_product_bits = 1L << 14;
constexpr long highest_root = 1L << 20;
constexpr long highest_expanded_degree = 24;

Fraction exponent_in(const PowerProduct& a, const Univariate& base) {
  for (const PowerProduct::Factor& factor : a.factors) {
    if (factor.base == base) return factor.exponent;
  }
  return 0;
}

void multiply_by(PowerProduct& a, const Univariate& base, const Fraction& exponent) {
  const Fraction total = exponent_in(a, base) + exponent;
  std::erase_if(a.factors,
                [&](const PowerProduct::Factor& factor) -> bool { return factor.base == base; });
  if (total != 0) a.factors.push_back({base, total});
}

// Of a positive number.
std::optional<Fraction> short_power(const Fraction& base, const Fraction& whole_exponent) {
  if (base == 1) return base;
  if (abs(whole_exponent) * base.bits() > most_product_bits) return std::nullopt;
  return power(base, whole_exponent.to_index().value());
}

MaybeProduct with_root(PowerProduct a, const std::optional<Fraction>& radicand,
                       const Fraction& degree) {
  if (!radicand || radicand->bits() > most_product_bits || degree > highest_root)
    return std::nullopt;
  const long whole = degree.to_index().value();
  const std::optional<Fraction> root = whole == 1 ? radicand : exact_root(*radicand, whole);
  a.radicand = root.value_or(*radicand);
  a.degree = root ? 1 : whole;
  return a;
}

// a / divisor, multiplied out. Where a factor of the divisor vanishes, a = divisor * this still
// holds.
std::optional<Univariate> polynomial_quotient(PowerProduct a, const PowerProduct& divisor) {
  for (const auto& [base, exponent] : divisor.factors) multiply_by(a, base, -exponent);
  const MaybeProduct ratio =
      product_of(PowerProduct{a.sign, a.radicand, a.degree},
                 PowerProduct{divisor.sign, 1 / divisor.radicand, divisor.degree});
  if (!ratio || !ratio->coefficient()) return std::nullopt;
  Univariate result(*ratio->coefficient());
  for (const auto& [base, exponent] : a.factors) {
    if (!exponent.is_integer() || exponent < 0) return std::nullopt;
    for (long i = 0; i < exponent; ++i) {
      result = result * base;
      if (result.degree() > highest_expanded_degree || result.bits() > most_product_bits)
        return std::nullopt;
    }
  }
  return result;
}

}  // namespace

PowerProduct PowerProduct::of(const Univariate& polynomial) {
  if (polynomial.degree() < 0) return {0};
  const Fraction leading = polynomial.coefficient(polynomial.degree());
  PowerProduct result{leading.sign(), abs(leading)};
  for (const Univariate& base : polynomial.factors()) {
    for (Univariate divisor = base; (polynomial % divisor).degree() < 0; divisor = divisor * base)
      multiply_by(result, base, 1);
  }
  return result;
}

std::optional<Fraction> PowerProduct::coefficient() const {
  return degree == 1 ? std::optional(sign * radicand) : std::nullopt;
}

bool PowerProduct::is_positive() const {
  for (const Factor& factor : factors) {
    if (factor.base.coefficient(0) <= 0) return false;
    for (long i = 1; i < factor.base.degree(); ++i) {
      if (factor.base.coefficient(i) < 0) return false;
    }
  }
  return sign > 0;
}

MaybeProduct product_of(const MaybeProduct& a, const MaybeProduct& b) {
  if (!a || !b) return std::nullopt;
  if (a->sign == 0 || b->sign == 0) return PowerProduct{0};
  PowerProduct result = *a;
  result.sign *= b->sign;
  for (const auto& [base, exponent] : b->factors) multiply_by(result, base, exponent);
  const long degree = std::lcm(a->degree, b->degree);
  const std::optional<Fraction> left = short_power(a->radicand, degree / a->degree);
  const std::optional<Fraction> right = short_power(b->radicand, degree / b->degree);
  if (!left || !right) return std::nullopt;
  return with_root(std::move(result), *left * *right, degree);
}

// Each base is taken out to the lower of its two exponents. What is left must be polynomials.
MaybeProduct sum_of(const MaybeProduct& a, const MaybeProduct& b) {
  if (!a || !b) return std::nullopt;
  if (a->sign == 0 || b->sign == 0) return a->sign == 0 ? b : a;
  PowerProduct common = *a;
  for (const PowerProduct* side : {&*a, &*b}) {
    for (const PowerProduct::Factor& factor : side->factors) {
      const Fraction excess = exponent_in(common, factor.base) - exponent_in(*b, factor.base);
      if (excess > 0) multiply_by(common, factor.base, -excess);
    }
  }
  const std::optional<Univariate> left = polynomial_quotient(*a, common);
  const std::optional<Univariate> right = polynomial_quotient(*b, common);
  if (!left || !right) return std::nullopt;
  return product_of(common, PowerProduct::of(*left + *right));
}

MaybeProduct power_of(const MaybeProduct& a, const Fraction& exponent) {
  if (!a) return std::nullopt;
  PowerProduct result = *a;
  if (exponent.is_integer() && result.sign < 0) result.sign = 1;
  if (!(exponent.is_integer() && exponent > 0) && !result.is_positive()) return std::nullopt;
  if (exponent == 0) return PowerProduct();
  if (a->sign < 0 && !(exponent / 2).is_integer()) result.sign = -1;
  for (PowerProduct::Factor& factor : result.factors) {
    factor.exponent *= exponent;
    if (factor.exponent.bits() > most_product_bits) return std::nullopt;
  }
  if (a->radicand == 1) return result;
  const Fraction outer = exponent / a->degree;
  return with_root(std::move(result), short_power(a->radicand, outer.numerator()),
                   outer.denominator());
}

}  // namespace ratecheck
