#include "verify/fraction.hpp"

#include <cmath>
#include <numeric>

namespace ratecheck::verifier {
namespace {

std::int64_t words(const Integer& a) { return static_cast<std::int64_t>(a.backend().size()); }

void pay_for_quotient(const Integer& a, const Integer& b) {
  spend(100 + 8 * std::max<std::int64_t>(words(a) - words(b) + 1, 1) * words(a));
}

Integer times(const Integer& a, const Integer& b) {
  spend(30 + 2 * words(a) * words(b));
  return a * b;
}

Integer over(const Integer& a, const Integer& divisor) {
  if (divisor == 1) return a;
  pay_for_quotient(a, divisor);
  return a / divisor;
}

// Euclid's algorithm, for b > 0. Along an orbit, one of the two is short or they share most
// factors.
Integer common_divisor(const Integer& any, const Integer& positive) {
  spend(60);
  if (positive == 1) return 1;
  Integer a = abs(any);
  Integer b = positive;
  while (length(a) > 64 || length(b) > 64) {
    if (b.is_zero()) return a;
    spend(150 +
          8 * (words(b) == 1 ? 1 : std::max<std::int64_t>(words(a) - words(b) + 1, 1)) * words(a));
    a %= b;
    a.swap(b);
  }
  return std::gcd(a.convert_to<std::uint64_t>(), b.convert_to<std::uint64_t>());
}

}  // namespace

unsigned length(const Integer& a) {
  if (a.is_zero()) return 0;
  return static_cast<unsigned>(a.sign() < 0 ? msb(-a) : msb(a)) + 1;
}

void pay_for_product(const Integer& a, const Integer& b) { spend(250 + 4 * words(a) * words(b)); }

Integer floor_ratio(const Integer& a, const Integer& b) {
  pay_for_product(a, b);
  return a >= 0 ? a / b : -((b - 1 - a) / b);
}

// Newton's iteration falls from any start above the root until it reaches the root's floor.
Integer floor_sqrt(const Integer& a) {
  if (a < 2) return a;
  const unsigned half = length(a) / 4;
  Integer root = half < 13 ? Integer(std::lround(std::sqrt(a.convert_to<double>())) + 1)
                           : (floor_sqrt(a >> (2 * half)) + 1) << half;
  while (root * root > a) root = (root + floor_ratio(a, root)) >> 1;
  return root;
}

Fraction::Fraction(const Integer& top, const Integer& bottom) {
  const Integer common = common_divisor(top, bottom);
  top_ = over(top, common);
  bottom_ = over(bottom, common);
}

Fraction Fraction::coprime(Integer top, Integer bottom) {
  Fraction result(std::move(top));
  if (!result.is_zero()) result.bottom_ = std::move(bottom);
  return result;
}

std::string Fraction::str() const { return top_.str() + (bottom_ == 1 ? "" : "/" + bottom_.str()); }

Fraction Fraction::operator-() const { return coprime(-top_, bottom_); }

Fraction Fraction::inverse() const { return coprime(sign() * bottom_, abs(top_)); }

// With g = gcd(b, d), a/b + c/d = (a d/g + c b/g) / (b d/g), and only factors of g can still
// cancel.
Fraction Fraction::operator+(const Fraction& other) const {
  const Integer g = common_divisor(bottom_, other.bottom_);
  const Integer share = over(bottom_, g);
  const Integer top = times(top_, over(other.bottom_, g)) + times(other.top_, share);
  const Integer common = common_divisor(top, g);
  return coprime(over(top, common), times(share, over(other.bottom_, common)));
}

Fraction Fraction::operator*(const Fraction& other) const {
  const Integer g = common_divisor(top_, other.bottom_);
  const Integer h = common_divisor(other.top_, bottom_);
  return coprime(times(over(top_, g), over(other.top_, h)),
                 times(over(bottom_, h), over(other.bottom_, g)));
}

}  // namespace ratecheck::verifier
