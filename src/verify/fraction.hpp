// Fractions of Boost's integers, in lowest terms. cpp_rational would do, but in Boost 1.74 each of
// its operations takes quadratic time in the longer operand, even where the other is 1.
#pragma once

#include <boost/multiprecision/cpp_int.hpp>

#include "verify/work.hpp"

namespace ratecheck::verifier {

// Up to 256 bits it needs no heap, and that holds the products of the first tier.
using Integer = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<256>,
                                              boost::multiprecision::et_off>;

// Never ++: Boost 1.74's takes -2^64 - 1 to +2^64.
inline Integer successor(const Integer& a) { return a + Integer(1); }

unsigned length(const Integer& a);  // in bits
void pay_for_product(const Integer& a, const Integer& b);
Integer floor_ratio(const Integer& a, const Integer& b);  // b > 0
Integer floor_shift(const Integer& a, unsigned bits);     // of a / 2^bits
Integer floor_sqrt(const Integer& a);                     // a >= 0

class Fraction {
 public:
  Fraction(std::int64_t whole = 0) : top_(whole) {}
  Fraction(Integer whole) : top_(std::move(whole)) {}
  Fraction(const Integer& top, const Integer& bottom);  // bottom > 0

  [[nodiscard]] const Integer& top() const { return top_; }
  [[nodiscard]] const Integer& bottom() const { return bottom_; }
  [[nodiscard]] int sign() const { return top_.sign(); }
  [[nodiscard]] bool is_zero() const { return top_.is_zero(); }
  [[nodiscard]] unsigned size() const { return length(top_) + length(bottom_); }
  [[nodiscard]] std::string str() const;

  bool operator==(const Fraction& other) const = default;
  bool operator<=(const Fraction& other) const;
  Fraction operator-() const;
  Fraction operator+(const Fraction& other) const;
  Fraction operator*(const Fraction& other) const;
  [[nodiscard]] Fraction inverse() const;  // of one that is not 0

 private:
  static Fraction coprime(Integer top, Integer bottom);
  static Fraction reduced(std::int64_t top, std::int64_t bottom);

  Integer top_;
  Integer bottom_ = 1;
};

}  // namespace ratecheck::verifier
