// Arithmetic that finds the affine function which a piecewise-affine formula equals near one point,
// so that a formula written for Real serves for that as it is.
#pragma once

#include <functional>

#include "number/norm.hpp"

namespace ratecheck {

// The inputs at which each max, min and abs so far goes the same way as at the point.
class Region {
 public:
  // Of an affine function at the point: its coefficients, and then its constant. It throws
  // Imprecise where the sign is not known.
  using Sign = std::function<int(const ExactVector&)>;

  Region(std::size_t inputs, Sign sign) : inputs_(inputs), sign_(std::move(sign)) {}

  [[nodiscard]] std::size_t inputs() const { return inputs_; }
  int side_of(const ExactVector& function);

  // They are at least 0 on the region.
  [[nodiscard]] const std::vector<ExactVector>& faces() const { return faces_; }

 private:
  std::size_t inputs_;
  Sign sign_;
  std::vector<ExactVector> faces_;
};

// An operation whose result is not affine throws Unavailable. The operations are friends, so that
// no call on other numbers finds them.
class Linearised {
 public:
  Linearised(Fraction constant = 0) : constant_(std::move(constant)) {}
  Linearised(int constant) : constant_(constant) {}
  Linearised(Region& region, ExactVector function);  // in the form of Region::Sign

  static Vector<Linearised> inputs_of(Region& region);

  [[nodiscard]] ExactVector function(std::size_t inputs) const;
  [[nodiscard]] int sign() const;  // at the point

  friend Linearised operator+(Linearised a, const Linearised& b) { return a += b; }
  friend Linearised operator-(const Linearised& a) { return a.times(-1); }
  friend Linearised operator-(Linearised a, const Linearised& b) { return a += -b; }
  friend Linearised operator*(const Linearised& a, const Linearised& b) {
    return a.slopes_.empty() ? b.times(a.constant_) : a.times(b.constant());
  }
  friend Linearised operator/(const Linearised& a, const Linearised& b) {
    return a.times(1 / b.constant());
  }
  friend Linearised max(const Linearised& a, const Linearised& b) {
    return (a - b).sign() >= 0 ? a : b;
  }
  friend Linearised min(const Linearised& a, const Linearised& b) { return -max(-a, -b); }
  friend Linearised abs(const Linearised& a) { return max(a, -a); }
  friend bool identical(const Linearised& a, const Linearised& b) {
    return a.slopes_.empty() && b.slopes_.empty() && a.constant_ == b.constant_;
  }
  friend Truth less_equal(const Linearised& a, const Linearised& b) {
    return truth_of((b - a).sign() >= 0);
  }

 private:
  Linearised& operator+=(const Linearised& other);
  [[nodiscard]] Linearised times(const Fraction& factor) const;
  [[nodiscard]] const Fraction& constant() const;

  Region* region_ = nullptr;
  ExactVector slopes_;  // empty if all are 0
  Fraction constant_;
};

using LinearisedVector = Vector<Linearised>;

LinearisedVector operator+(LinearisedVector a, const LinearisedVector& b);
LinearisedVector operator-(LinearisedVector a, const LinearisedVector& b);
LinearisedVector operator*(const Linearised& factor, LinearisedVector a);
Linearised dot(const LinearisedVector& a, const LinearisedVector& b);
Linearised norm(const LinearisedVector& a, Norm kind = Norm::l2);

}  // namespace ratecheck
