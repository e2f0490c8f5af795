#include "verify/rates/polynomial.hpp"

#include <algorithm>

namespace ratecheck::verifier {
namespace {

Polynomial monomial(int i, int j) {
  Polynomial f;
  f.coefficients[{i, j}] = 1;
  return f;
}

bool has_only(const Polynomial& f, bool (*passes)(const Real&)) {
  return std::all_of(f.coefficients.begin(), f.coefficients.end(),
                     [&](const std::pair<const std::pair<int, int>, Real>& term) -> bool {
                       return passes(term.second);
                     });
}

}  // namespace

Polynomial Polynomial::a() { return monomial(1, 0); }
Polynomial Polynomial::b() { return monomial(0, 1); }

Polynomial operator+(Polynomial f, const Polynomial& g) {
  spend(100 * std::ssize(f.coefficients));
  for (const auto& [powers, value] : g.coefficients) {
    Real& own = f.coefficients[powers];
    own = own + value;
  }
  return f;
}

Polynomial operator-(const Polynomial& f, const Polynomial& g) { return f + Real(-1) * g; }

Polynomial operator*(const Polynomial& f, const Polynomial& g) {
  Polynomial result;
  for (const auto& [left, c] : f.coefficients) {
    for (const auto& [right, d] : g.coefficients) {
      if (c.is_zero() || d.is_zero()) continue;
      const std::pair powers(left.first + right.first, left.second + right.second);
      if (std::max(powers.first, powers.second) > greatest_degree)
        throw Underivable("the degree of a formula is too high");
      result.coefficients[powers] = result.coefficients[powers] + c * d;
    }
  }
  return result;
}

Polynomial to_the(const Polynomial& f, std::int64_t exponent) {
  if (exponent > greatest_degree) throw Underivable("the degree of a formula is too high");
  return exponent == 0 ? Polynomial(1) : f * to_the(f, exponent - 1);
}

Real Polynomial::coefficient(int i, int j) const {
  const auto found = coefficients.find({i, j});
  return found == coefficients.end() ? Real(0) : found->second;
}

bool Polynomial::is_zero() const {
  return has_only(*this, [](const Real& c) -> bool { return c.is_zero(); });
}

bool Polynomial::is_nonnegative() const {
  return has_only(*this, [](const Real& c) -> bool { return at_most(0, c) == true; });
}

bool Polynomial::is_positive() const {
  return is_nonnegative() && at_most(coefficient(0, 0), 0) == false;
}

bool Polynomial::is_exact() const {
  return has_only(*this, [](const Real& c) -> bool { return c.is_exact(); });
}

int Polynomial::degree() const {
  int highest = 0;
  for (const auto& [powers, c] : coefficients) highest = c.is_zero() ? highest : powers.second;
  return highest;
}

Polynomial Polynomial::at(const Polynomial& value) const {
  Polynomial result;
  for (int j = degree(); j >= 0; --j) result = result * value + coefficient(0, j);
  return result;
}

Polynomial Polynomial::derivative() const {
  Polynomial result;
  for (int j = 1; j <= degree(); ++j) result.coefficients[{0, j - 1}] = j * coefficient(0, j);
  return result;
}

}  // namespace ratecheck::verifier
