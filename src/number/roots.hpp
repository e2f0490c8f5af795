// The real roots of rational polynomials, exactly. Sturm's theorem isolates them, one budgeted step
// at a time, where FLINT's own method cannot be interrupted.
#pragma once

#include "number/real.hpp"
#include "number/univariate.hpp"

namespace ratecheck {

class Algebraic {
 public:
  explicit Algebraic(const Fraction& value);
  // Ascending, and each once. The polynomial is not 0.
  static std::vector<Algebraic> roots_of(const Univariate& polynomial);

  // Exact up to degree 2, and otherwise a narrow ball.
  [[nodiscard]] Real value() const;
  // It lies between these. They close in as it is compared.
  [[nodiscard]] const Fraction& low() const { return low_; }
  [[nodiscard]] const Fraction& high() const { return high_; }
  void narrow_to(const Fraction& width) const;

  [[nodiscard]] int sign_of(const Univariate& polynomial) const;  // at this number

  bool operator==(const Algebraic& other) const;
  // Where the two differ, their enclosures are disjoint afterwards.
  bool operator<(const Algebraic& other) const;

 private:
  Algebraic(Univariate minimal, long index, Fraction low, Fraction high);
  void halve() const;

  Univariate minimal_;
  long index_ = 0;        // among the real roots of `minimal_`
  mutable Fraction low_;  // equal if it is rational; otherwise no other root lies between them
  mutable Fraction high_;
};

}  // namespace ratecheck
