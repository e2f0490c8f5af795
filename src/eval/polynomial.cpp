#include "eval/polynomial.hpp"

#include <algorithm>

namespace ratecheck {

Polynomial Polynomial::variable(std::size_t which) {
  Polynomial result;
  result.add(which == 0 ? Powers{1, 0} : Powers{0, 1}, 1);
  return result;
}

void Polynomial::add(Powers powers, const Fraction& coefficient) {
  terms_[powers] += coefficient;
  if (terms_[powers] == 0) terms_.erase(powers);
}

Polynomial Polynomial::operator+(const Polynomial& other) const {
  Polynomial sum = *this;
  for (const auto& [powers, coefficient] : other.terms_) sum.add(powers, coefficient);
  return sum;
}

Polynomial Polynomial::operator-(const Polynomial& other) const {
  return *this + other * Polynomial(-1);
}

Polynomial Polynomial::operator*(const Polynomial& other) const {
  Polynomial product;
  for (const auto& [p, a] : terms_) {
    for (const auto& [q, b] : other.terms_) product.add({p[0] + q[0], p[1] + q[1]}, a * b);
  }
  return product;
}

Polynomial Polynomial::to_the(long exponent) const {
  Polynomial result(1);
  for (long i = 0; i < exponent; ++i) result = result * *this;
  return result;
}

Polynomial Polynomial::shifted(const std::array<Fraction, 2>& by) const {
  const Polynomial x = variable(0) + Polynomial(by[0]);
  const Polynomial y = variable(1) + Polynomial(by[1]);
  Polynomial result;
  for (const auto& [powers, coefficient] : terms_) {
    result = result + Polynomial(coefficient) * x.to_the(powers[0]) * y.to_the(powers[1]);
  }
  return result;
}

long Polynomial::degree() const {
  long highest = 0;
  for (const auto& [powers, coefficient] : terms_)
    highest = std::max(highest, powers[0] + powers[1]);
  return highest;
}

Fraction Polynomial::coefficient(long i, long j) const {
  const auto found = terms_.find({i, j});
  return found != terms_.end() ? found->second : Fraction(0);
}

Fraction Polynomial::common_denominator() const {
  Fraction common = 1;
  for (const auto& [powers, coefficient] : terms_) common = lcm(common, coefficient.denominator());
  return common;
}

bool Polynomial::has_no_negative_coefficient() const {
  return std::all_of(
      terms_.begin(), terms_.end(),
      [](const std::pair<const Powers, Fraction>& term) -> bool { return term.second.sign() > 0; });
}

}  // namespace ratecheck
