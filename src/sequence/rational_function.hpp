// A quotient of polynomials in lowest terms.
#pragma once

#include <optional>
#include "number/obstacles.hpp"
#include "number/univariate.hpp"

namespace ratecheck {

class RationalFunction {
 public:
  RationalFunction(const Fraction& constant = 0) : top_(constant) {}
  RationalFunction(int constant) : top_(constant) {}
  explicit RationalFunction(const Univariate& top, const Univariate& bottom = Univariate(1));
  static RationalFunction variable() { return RationalFunction(Univariate::variable()); }

  [[nodiscard]] const Univariate& top() const { return top_; }
  [[nodiscard]] const Univariate& bottom() const { return bottom_; }  // monic
  [[nodiscard]] bool is_zero() const { return top_.degree() < 0; }
  [[nodiscard]] bool is_polynomial() const { return bottom_.degree() == 0; }

  // Far out it is about leading * t^degree. That of 0 is below every other.
  [[nodiscard]] long degree() const {
    return is_zero() ? INT32_MIN : top_.degree() - bottom_.degree();
  }
  [[nodiscard]] Fraction leading() const { return top_.leading(); }

  Fraction operator()(const Fraction& t) const { return top_(t) / bottom_(t); }
  [[nodiscard]] RationalFunction after(const RationalFunction& inner) const;
  [[nodiscard]] RationalFunction shifted(const Fraction& by) const;  // t -> this(t + by)
  [[nodiscard]] RationalFunction derivative() const;
  [[nodiscard]] RationalFunction to_the(long exponent) const;

  // These throw NoShape where the result would be too large.
  friend RationalFunction operator+(const RationalFunction& a, const RationalFunction& b) {
    return RationalFunction(a.top_ * b.bottom_ + b.top_ * a.bottom_, a.bottom_ * b.bottom_);
  }
  friend RationalFunction operator-(const RationalFunction& a, const RationalFunction& b) {
    return a + b * -1;
  }
  friend RationalFunction operator*(const RationalFunction& a, const RationalFunction& b) {
    return RationalFunction(a.top_ * b.top_, a.bottom_ * b.bottom_);
  }
  friend RationalFunction operator/(const RationalFunction& a, const RationalFunction& b) {
    return RationalFunction(a.top_ * b.bottom_, a.bottom_ * b.top_);
  }

 private:
  Univariate top_;
  Univariate bottom_{1};
};

// A formula is beyond the algebra of this folder. Nothing follows about it.
class NoShape : public Obstacle {
 public:
  NoShape() : Obstacle("the formula has no closed form") {}
};

// S with R(t) = S(t + 1)/S(t), if there is a rational one.
std::optional<RationalFunction> telescoped_product(RationalFunction R);

// G and a remainder with e(t) = G(t + 1) - G(t) + harmonic/(t + shift) + remainder(t). The
// remainder is 0 if the rest telescopes, and otherwise falls much faster than it.
struct Antidifference {
  RationalFunction G;
  Fraction harmonic;
  Fraction shift;
  RationalFunction remainder;
};

Antidifference antidifference(const RationalFunction& e);

}  // namespace ratecheck
