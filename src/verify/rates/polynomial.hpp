// Polynomials in two variables a, b >= 0. Their signs are read from their coefficients.
#pragma once

#include <map>

#include "verify/real.hpp"

namespace ratecheck::verifier {

constexpr int greatest_degree = 32;

struct Polynomial {
  std::map<std::pair<int, int>, Real> coefficients;  // of a^i b^j, by (i, j)

  Polynomial(const Real& constant = 0) : coefficients{{{0, 0}, constant}} {}
  static Polynomial a();
  static Polynomial b();

  [[nodiscard]] Real coefficient(int i, int j) const;

  // False means "not proved".
  [[nodiscard]] bool is_zero() const;
  [[nodiscard]] bool is_nonnegative() const;
  [[nodiscard]] bool is_positive() const;
  [[nodiscard]] bool is_exact() const;  // no coefficient is an enclosure

  // Of one in b alone.
  [[nodiscard]] int degree() const;
  [[nodiscard]] Real leading() const { return coefficient(0, degree()); }
  [[nodiscard]] Polynomial at(const Polynomial& value) const;
  [[nodiscard]] Polynomial derivative() const;
};

Polynomial operator+(Polynomial f, const Polynomial& g);
Polynomial operator-(const Polynomial& f, const Polynomial& g);
Polynomial operator*(const Polynomial& f, const Polynomial& g);
Polynomial to_the(const Polynomial& f, std::int64_t exponent);

}  // namespace ratecheck::verifier
