// A real number, as well as it is known: exactly, within a ball, or only from below. Operations
// stay exact while they can, and otherwise enclose the true result. In exact arithmetic a ball also
// keeps its closed form while that is small, which decides ties.
#pragma once

#include <variant>

#include "number/ball.hpp"
#include "number/closed_form.hpp"
#include "number/surd.hpp"

namespace ratecheck {

class Real {
 public:
  Real() = default;
  template <std::signed_integral Integer>
  Real(Integer value) : value_(Fraction(value)) {}
  Real(Fraction value) : value_(std::move(value)) {}
  Real(Surd value);
  Real(Ball value);
  // `form` is that of the number in `value`, or null. It becomes an integer if it provably is one.
  Real(Ball value, Form form);

  // Some finite number that is at least `bound`. Rates such as Omega are too large even for a
  // ball's exponent, but a lower bound still decides N <= Omega.
  static Real at_least(const Real& bound);
  static Real anything() { return Ball::anything(); }

  // The value of an indicator outside its set. It compares as usual, and its ball says nothing.
  static Real infinite(int sign);
  [[nodiscard]] int infinite_sign() const;  // 0 unless it is known to be infinite

  [[nodiscard]] const Fraction* fraction() const { return std::get_if<Fraction>(&value_); }
  [[nodiscard]] const Surd* surd() const { return std::get_if<Surd>(&value_); }
  [[nodiscard]] const Form* form() const { return std::get_if<Form>(&value_); }
  [[nodiscard]] bool is_exact() const { return fraction() != nullptr || surd() != nullptr; }
  [[nodiscard]] bool is_point() const {  // a ball without a radius
    return std::holds_alternative<Ball>(value_) && std::get<Ball>(value_).is_point();
  }
  [[nodiscard]] bool is_unbounded() const { return std::holds_alternative<HalfLine>(value_); }

  [[nodiscard]] Ball ball() const;   // not finite if the number is unbounded
  [[nodiscard]] Ball lower() const;  // a point at or below the number
  [[nodiscard]] double approximate() const;

  // Outside exact arithmetic, a long fraction gives way to a ball so that loops stay cheap.
  [[nodiscard]] Real shortened() const;

 private:
  struct HalfLine {
    Ball start;
  };

  struct Infinity {
    int sign;
  };
  std::variant<Fraction, Surd, Ball, Form, HalfLine, Infinity> value_;
};

Real operator-(const Real& a);
Real operator+(const Real& a, const Real& b);
Real operator-(const Real& a, const Real& b);
Real operator*(const Real& a, const Real& b);
Real operator/(const Real& a, const Real& b);

// These throw Undefined where the argument is certainly outside the domain.
Real abs(const Real& a);
Real max(const Real& a, const Real& b);
Real min(const Real& a, const Real& b);
Real floor(const Real& a);
Real ceil(const Real& a);
Real sqrt(const Real& a);
Real sqrt_of_nonnegative(const Real& a);  // for a value that is known to be >= 0
Real ln(const Real& a);
Real exp(const Real& a);
Real power(const Real& base, const Real& exponent);

Truth less(const Real& a, const Real& b);
Truth less_equal(const Real& a, const Real& b);
Truth equal(const Real& a, const Real& b);

// Whether both are exact and written alike. Cheap, and never true for different numbers.
bool identical(const Real& a, const Real& b);

// A natural number at or below max(a, 0), and at most `cap`.
Fraction natural_below(const Real& a, const Fraction& cap);

}  // namespace ratecheck
