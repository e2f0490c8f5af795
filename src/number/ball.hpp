// An Arb ball: a real number known to lie within a radius of a midpoint.
#pragma once

#include <string>

#include "number/fraction.hpp"
#include "number/truth.hpp"

namespace ratecheck {

class Ball {
 public:
  Ball() { arb_init(&value_); }
  explicit Ball(const Fraction& value);
  static Ball from_double(double value);
  static Ball anything();  // carries no information, not even that a value exists
  static Ball pi();

  Ball(const Ball& other) : Ball() { arb_set(&value_, &other.value_); }
  Ball(Ball&& other) noexcept : value_(other.value_) { arb_init(&other.value_); }
  Ball& operator=(Ball other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~Ball() { arb_clear(&value_); }

  [[nodiscard]] bool is_finite() const { return arb_is_finite(&value_) != 0; }
  [[nodiscard]] bool is_point() const { return is_finite() && arb_is_exact(&value_) != 0; }
  [[nodiscard]] bool is_positive() const { return is_finite() && arb_is_positive(&value_) != 0; }
  [[nodiscard]] bool is_nonnegative() const;

  // Each of these is a single point. The two ends are rounded outwards.
  [[nodiscard]] Ball midpoint() const;
  [[nodiscard]] Ball radius() const;
  [[nodiscard]] Ball lower() const;
  [[nodiscard]] Ball upper() const;

  // This ball with every point within |error| of it.
  [[nodiscard]] Ball widened(const Ball& error) const;

  // An e with |midpoint| < 2^e, saturated far inside the range of long.
  [[nodiscard]] long magnitude() const;
  // The midpoint, exactly. The ball must be finite and its magnitude fit in memory.
  [[nodiscard]] Fraction to_fraction() const;
  [[nodiscard]] double approximate() const;
  [[nodiscard]] double upper_double() const;  // >= every point; infinity if there is no such double

  [[nodiscard]] const arb_struct* raw() const { return &value_; }
  arb_struct* raw() { return &value_; }

 private:
  arb_struct value_{};
};

Ball operator-(const Ball& a);
Ball operator+(const Ball& a, const Ball& b);
Ball operator-(const Ball& a, const Ball& b);
Ball operator*(const Ball& a, const Ball& b);
Ball operator/(const Ball& a, const Ball& b);

Ball abs(const Ball& a);
Ball max(const Ball& a, const Ball& b);
Ball min(const Ball& a, const Ball& b);
Ball hull(const Ball& a, const Ball& b);
Ball floor(const Ball& a);
Ball sqrt(const Ball& a);
Ball sqrt_of_nonnegative(const Ball& a);  // for a value that is known to be >= 0
Ball ln(const Ball& a);
Ball exp(const Ball& a);
Ball power(const Ball& base, const Ball& exponent);
Ball log_gamma(const Ball& a);
Ball digamma(const Fraction& a);
Ball hurwitz_zeta(const Ball& s, const Ball& a);

Truth less(const Ball& a, const Ball& b);

}  // namespace ratecheck
