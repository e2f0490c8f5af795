// A polynomial in one variable with rational coefficients: FLINT's fmpq_poly.
#pragma once

#include <vector>

#include "number/fraction.hpp"

#include <flint/fmpq_poly.h>

namespace ratecheck {

class Univariate {
 public:
  Univariate() { fmpq_poly_init(&value_); }
  explicit Univariate(const Fraction& constant);
  static Univariate variable();

  Univariate(const Univariate& other) : Univariate() { fmpq_poly_set(&value_, &other.value_); }
  Univariate(Univariate&& other) noexcept : Univariate() { std::swap(value_, other.value_); }
  Univariate& operator=(Univariate other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~Univariate() { fmpq_poly_clear(&value_); }

  [[nodiscard]] long degree() const { return fmpq_poly_degree(&value_); }  // -1 for 0
  [[nodiscard]] long bits() const;  // of its longest coefficient, over their common denominator
  [[nodiscard]] Fraction coefficient(long power) const;
  Fraction operator()(const Fraction& t) const;

  bool operator==(const Univariate& other) const;
  Univariate operator+(const Univariate& other) const;
  Univariate operator-(const Univariate& other) const;
  Univariate operator*(const Univariate& other) const;
  Univariate operator%(const Univariate& divisor) const;          // which is not 0
  Univariate operator/(const Univariate& divisor) const;          // the quotient that goes with it
  [[nodiscard]] Univariate gcd(const Univariate& other) const;    // monic
  [[nodiscard]] Univariate after(const Univariate& inner) const;  // t -> this(inner(t))
  [[nodiscard]] Fraction leading() const { return coefficient(std::max(degree(), 0L)); }
  [[nodiscard]] Univariate derivative() const;

  // Monic and irreducible, each once. A constant has none.
  [[nodiscard]] std::vector<Univariate> factors() const;

 private:
  using Operation = void (*)(fmpq_poly_struct*, const fmpq_poly_struct*, const fmpq_poly_struct*);
  [[nodiscard]] Univariate combined(Operation operation, const Univariate& other) const;

  fmpq_poly_struct value_{};
};

}  // namespace ratecheck
