#include "verify/fraction.hpp"

#include <bit>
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

// A fraction whose parts are below 2^31, so that a sum of two products of parts fits a word.
struct Short {
  std::int64_t top;
  std::int64_t bottom;
};

std::optional<Short> as_short(const Fraction& a) {
  if (length(a.top()) > 31 || length(a.bottom()) > 31) return std::nullopt;
  spend(20);
  return Short{a.top().convert_to<std::int64_t>(), a.bottom().convert_to<std::int64_t>()};
}

}  // namespace

unsigned length(const Integer& a) {
  using Limb = boost::multiprecision::limb_type;
  const auto lower = static_cast<unsigned>(a.backend().size()) - 1;
  return lower * std::numeric_limits<Limb>::digits +
         static_cast<unsigned>(std::bit_width(a.backend().limbs()[lower]));
}

void pay_for_product(const Integer& a, const Integer& b) { spend(250 + 4 * words(a) * words(b)); }

Integer floor_ratio(const Integer& a, const Integer& b) {
  if (length(b) == 1) return a;
  pay_for_product(a, b);
  return a.sign() >= 0 ? a / b : -((b - 1 - a) / b);
}

Integer floor_shift(const Integer& a, unsigned bits) {
  return a.sign() >= 0 ? a >> bits : -((-a - 1) >> bits) - 1;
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

Fraction Fraction::reduced(std::int64_t top, std::int64_t bottom) {
  const std::int64_t common = bottom == 1 ? 1 : std::gcd(top % bottom, bottom);
  return coprime(top / common, bottom / common);
}

std::string Fraction::str() const { return top_.str() + (bottom_ == 1 ? "" : "/" + bottom_.str()); }

Fraction Fraction::operator-() const { return coprime(-top_, bottom_); }

Fraction Fraction::inverse() const { return coprime(sign() * bottom_, abs(top_)); }

// With g = gcd(b, d), a/b + c/d = (a d/g + c b/g) / (b d/g), and only factors of g can still
// cancel.
Fraction Fraction::operator+(const Fraction& other) const {
  if (const std::optional<Short> a = as_short(*this), b = as_short(other); a && b)
    return reduced(a->top * b->bottom + b->top * a->bottom, a->bottom * b->bottom);
  const Integer g = common_divisor(bottom_, other.bottom_);
  const Integer share = over(bottom_, g);
  const Integer top = times(top_, over(other.bottom_, g)) + times(other.top_, share);
  const Integer common = common_divisor(top, g);
  return coprime(over(top, common), times(share, over(other.bottom_, common)));
}

bool Fraction::operator<=(const Fraction& other) const {
  if (const std::optional<Short> a = as_short(*this), b = as_short(other); a && b)
    return a->top * b->bottom <= b->top * a->bottom;
  pay_for_product(top_, other.bottom_);
  return top_ * other.bottom_ <= other.top_ * bottom_;
}

Fraction Fraction::operator*(const Fraction& other) const {
  if (const std::optional<Short> a = as_short(*this), b = as_short(other); a && b)
    return reduced(a->top * b->top, a->bottom * b->bottom);
  const Integer g = common_divisor(top_, other.bottom_);
  const Integer h = common_divisor(other.top_, bottom_);
  return coprime(times(over(top_, g), over(other.top_, h)),
                 times(over(bottom_, h), over(other.bottom_, g)));
}

}  // namespace ratecheck::verifier
