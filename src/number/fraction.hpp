// The checker's exact number: FLINT's fmpq, which keeps small values in a machine word.
#pragma once

#include <compare>
#include <concepts>
#include <cstdint>
#include <optional>
#include <string>

#include "number/flint.hpp"
#include "text/numeral.hpp"

namespace ratecheck {

class Fraction {
 public:
  Fraction() { fmpq_init(&value_); }
  template <std::signed_integral Integer>
  Fraction(Integer value) : Fraction() {  // implicit, so that formulas read as in the paper
    fmpz_set_si(fmpq_numref(&value_), value);
  }
  Fraction(long numerator, long denominator);
  explicit Fraction(const Numeral& numeral);
  static Fraction from_size(std::size_t size) { return static_cast<long>(size); }
  static Fraction from_double(double finite);

  Fraction(const Fraction& other) : Fraction() { fmpq_set(&value_, &other.value_); }
  Fraction(Fraction&& other) noexcept : value_(other.value_) { fmpq_init(&other.value_); }
  Fraction& operator=(Fraction other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~Fraction() { fmpq_clear(&value_); }

  [[nodiscard]] int sign() const { return fmpq_sgn(&value_); }
  [[nodiscard]] bool is_integer() const { return fmpz_is_one(fmpq_denref(&value_)) != 0; }
  [[nodiscard]] bool is_small() const {  // each of its parts is one word
    return !COEFF_IS_MPZ(value_.num) && !COEFF_IS_MPZ(value_.den);
  }
  [[nodiscard]] Fraction numerator() const;
  [[nodiscard]] Fraction denominator() const;
  [[nodiscard]] long bits() const;  // of the numerator and the denominator together

  // An integer of at most 60 bits, so that sums of a few cannot overflow.
  [[nodiscard]] std::optional<std::int64_t> to_index() const;
  [[nodiscard]] double approximate() const;
  [[nodiscard]] std::string to_string() const;
  void append_key(std::string& key) const;  // bytes that no other fraction has, and quick to write

  [[nodiscard]] const fmpq* raw() const { return &value_; }
  fmpq* raw() { return &value_; }

 private:
  fmpq value_{};
};

Fraction operator-(const Fraction& a);
Fraction operator+(const Fraction& a, const Fraction& b);
Fraction operator-(const Fraction& a, const Fraction& b);
Fraction operator*(const Fraction& a, const Fraction& b);
Fraction operator/(const Fraction& a, const Fraction& b);  // throws Undefined for b = 0
inline Fraction& operator+=(Fraction& a, const Fraction& b) { return a = a + b; }
inline Fraction& operator-=(Fraction& a, const Fraction& b) { return a = a - b; }
inline Fraction& operator*=(Fraction& a, const Fraction& b) { return a = a * b; }
bool operator==(const Fraction& a, const Fraction& b);
std::strong_ordering operator<=>(const Fraction& a, const Fraction& b);

Fraction abs(const Fraction& a);
Fraction floor(const Fraction& a);
Fraction ceil(const Fraction& a);
Fraction power(const Fraction& base, long exponent);
Fraction power_of_two(long exponent);

// The root of a >= 0, where it is rational.
std::optional<Fraction> exact_root(const Fraction& a, long degree);
// The least natural number whose square is at least a >= 0.
Fraction ceil_sqrt(const Fraction& a);

// These take integers.
Fraction gcd(const Fraction& a, const Fraction& b);
Fraction lcm(const Fraction& a, const Fraction& b);
Fraction divide_exactly(const Fraction& a, const Fraction& divisor);

// The fraction with the least denominator in [lower, upper], for 0 <= lower <= upper.
Fraction simplest_between(const Fraction& lower, const Fraction& upper);

}  // namespace ratecheck
