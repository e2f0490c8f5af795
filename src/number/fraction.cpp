#include "number/fraction.hpp"

#include <cmath>
#include <cstring>
#include <vector>

#include "number/budget.hpp"
#include "number/obstacles.hpp"

namespace ratecheck {
namespace {

// A sum or product of fractions is dominated by its gcds; one of integers needs none.
void charge_for(const Fraction& a, const Fraction& b) {
  if (a.is_small() && b.is_small()) {
    count_work(20);
    return;
  }
  const long larger = std::max(a.bits(), b.bits()) / 64 + 1;
  const long smaller = std::min(a.bits(), b.bits()) / 64 + 1;
  const auto root = static_cast<long>(std::sqrt(static_cast<double>(smaller)));
  count_work(60 + larger * root * (a.is_integer() && b.is_integer() ? 2 : 20));
}

fmpz* top(Fraction& a) { return fmpq_numref(a.raw()); }
const fmpz* top(const Fraction& a) { return fmpq_numref(a.raw()); }
fmpz* bottom(Fraction& a) { return fmpq_denref(a.raw()); }
const fmpz* bottom(const Fraction& a) { return fmpq_denref(a.raw()); }

using RationalOperation = void (*)(fmpq*, const fmpq*, const fmpq*);
using IntegerOperation = void (*)(fmpz*, const fmpz*, const fmpz*);

Fraction on_rationals(RationalOperation operation, const Fraction& a, const Fraction& b) {
  charge_for(a, b);
  Fraction result;
  operation(result.raw(), a.raw(), b.raw());
  return result;
}

Fraction on_integers(IntegerOperation operation, const fmpz* a, const fmpz* b) {
  Fraction result;
  operation(top(result), a, b);
  return result;
}

}  // namespace

Fraction::Fraction(long numerator, long denominator)
    : Fraction(Fraction(numerator) / Fraction(denominator)) {}

Fraction::Fraction(const Numeral& numeral) : Fraction() {
  fmpz_set_str(top(*this), numeral.numerator.c_str(), 10);
  fmpz_set_str(bottom(*this), numeral.denominator.c_str(), 10);
  fmpq_canonicalise(&value_);
}

Fraction Fraction::from_double(double finite) {
  int exponent = 0;
  const auto mantissa = static_cast<long>(std::ldexp(std::frexp(finite, &exponent), 53));
  return Fraction(mantissa) * power_of_two(exponent - 53);
}

Fraction Fraction::numerator() const {
  Fraction result;
  fmpz_set(top(result), top(*this));
  return result;
}

Fraction Fraction::denominator() const {
  Fraction result;
  fmpz_set(top(result), bottom(*this));
  return result;
}

long Fraction::bits() const {
  return static_cast<long>(fmpz_bits(top(*this)) + fmpz_bits(bottom(*this)));
}

std::optional<std::int64_t> Fraction::to_index() const {
  if (!is_integer() || fmpz_bits(top(*this)) > 60) return std::nullopt;
  return fmpz_get_si(top(*this));
}

double Fraction::approximate() const {
  slong above = 0;
  slong below = 0;
  const double quotient =
      fmpz_get_d_2exp(&above, top(*this)) / fmpz_get_d_2exp(&below, bottom(*this));
  return std::scalbln(quotient, above - below);
}

std::string Fraction::to_string() const {
  std::string text(fmpz_sizeinbase(top(*this), 10) + fmpz_sizeinbase(bottom(*this), 10) + 3, '\0');
  fmpq_get_str(text.data(), 10, &value_);
  text.resize(std::strlen(text.c_str()));
  return text;
}

void Fraction::append_key(std::string& key) const {
  for (const fmpz* part : {top(*this), bottom(*this)}) {
    std::vector<ulong> words(static_cast<std::size_t>(fmpz_size(part)) + 1);
    fmpz_get_signed_ui_array(words.data(), std::ssize(words), part);
    key += std::to_string(words.size()) + ":";
    key.append(reinterpret_cast<const char*>(words.data()), words.size() * sizeof(ulong));
  }
}

Fraction operator-(const Fraction& a) {
  Fraction result;
  fmpq_neg(result.raw(), a.raw());
  return result;
}

Fraction operator+(const Fraction& a, const Fraction& b) { return on_rationals(fmpq_add, a, b); }
// A point that a map leaves alone is often taken from its image, and that needs no gcd.
Fraction operator-(const Fraction& a, const Fraction& b) {
  if (COEFF_IS_MPZ(*bottom(a)) && fmpq_equal(a.raw(), b.raw()) != 0) {
    count_work(20 + a.bits() / 64);
    return 0;
  }
  return on_rationals(fmpq_sub, a, b);
}
Fraction operator*(const Fraction& a, const Fraction& b) { return on_rationals(fmpq_mul, a, b); }

Fraction operator/(const Fraction& a, const Fraction& b) {
  if (b.sign() == 0) throw Undefined("division by zero");
  return on_rationals(fmpq_div, a, b);
}

bool operator==(const Fraction& a, const Fraction& b) { return fmpq_equal(a.raw(), b.raw()) != 0; }

std::strong_ordering operator<=>(const Fraction& a, const Fraction& b) {
  return fmpq_cmp(a.raw(), b.raw()) <=> 0;
}

Fraction abs(const Fraction& a) { return a.sign() < 0 ? -a : a; }
Fraction floor(const Fraction& a) { return on_integers(fmpz_fdiv_q, top(a), bottom(a)); }
Fraction ceil(const Fraction& a) { return on_integers(fmpz_cdiv_q, top(a), bottom(a)); }

Fraction power(const Fraction& base, long exponent) {
  if (exponent < 0) return 1 / power(base, -exponent);
  Fraction result;
  fmpq_pow_si(result.raw(), base.raw(), exponent);
  count_work(20 + result.bits() / 4);
  return result;
}

Fraction power_of_two(long exponent) {
  Fraction result = 1;
  fmpz* shifted = exponent < 0 ? bottom(result) : top(result);
  fmpz_mul_2exp(shifted, shifted, static_cast<ulong>(std::abs(exponent)));
  return result;
}

std::optional<Fraction> exact_root(const Fraction& a, long degree) {
  count_work(40 + a.bits() / 8);
  if (degree == 2 && (fmpz_is_square(top(a)) == 0 || fmpz_is_square(bottom(a)) == 0)) {
    return std::nullopt;
  }
  Fraction root;
  fmpz_root(top(root), top(a), degree);
  fmpz_root(bottom(root), bottom(a), degree);
  fmpq_canonicalise(root.raw());
  if (power(root, degree) != a) return std::nullopt;
  return root;
}

Fraction ceil_sqrt(const Fraction& a) {
  const Fraction whole = ceil(a);
  Fraction root;
  fmpz_sqrt(top(root), top(whole));
  return root * root == whole ? root : root + 1;
}

Fraction gcd(const Fraction& a, const Fraction& b) {
  count_work(20 + std::min(a.bits(), b.bits()) * 2 + std::max(a.bits(), b.bits()) / 32);
  return on_integers(fmpz_gcd, top(a), top(b));
}

Fraction lcm(const Fraction& a, const Fraction& b) { return on_integers(fmpz_lcm, top(a), top(b)); }

Fraction divide_exactly(const Fraction& a, const Fraction& divisor) {
  charge_for(a, divisor);
  return on_integers(fmpz_divexact, top(a), top(divisor));
}

Fraction simplest_between(const Fraction& lower, const Fraction& upper) {
  Fraction result;
  fmpq_simplest_between(result.raw(), lower.raw(), upper.raw());
  return result;
}

}  // namespace ratecheck
