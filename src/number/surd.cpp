#include "number/surd.hpp"

#include "number/arithmetic.hpp"
#include "number/budget.hpp"

namespace ratecheck {
namespace {

constexpr std::size_t few_surd_terms = 8;  // a new term is tried against each known one

}  // namespace

Surd::Surd(const Fraction& rational) { add({rational, 1}); }

// sqrt(p/q) = sqrt(p q) / q
Surd Surd::root_of(const Fraction& nonnegative) {
  Surd root;
  root.add({1 / nonnegative.denominator(), nonnegative.numerator() * nonnegative.denominator()});
  return root;
}

void Surd::add(Term term) {
  if (term.coefficient.sign() == 0) return;
  if (term.radicand != 1) {
    if (const std::optional<Fraction> root = exact_root(term.radicand, 2)) {
      add({term.coefficient * *root, 1});
      return;
    }
  }
  for (auto known = terms_.begin(); known != terms_.end(); ++known) {
    if (known->radicand == term.radicand) {
      known->coefficient += term.coefficient;
    } else if (const std::optional<Fraction> root =
                   exact_root(known->radicand * term.radicand, 2)) {
      // sqrt(s) = (sqrt(r s) / r) sqrt(r)
      known->coefficient += term.coefficient * *root / known->radicand;
    } else {
      continue;
    }
    if (known->coefficient.sign() == 0) terms_.erase(known);
    return;
  }
  terms_.push_back(std::move(term));
}

std::optional<Fraction> Surd::to_fraction() const {
  if (terms_.empty()) return Fraction(0);
  if (terms_.size() == 1 && terms_[0].radicand == 1) return terms_[0].coefficient;
  return std::nullopt;
}

Ball Surd::to_ball() const {
  Ball sum;
  for (const Term& term : terms_) sum = sum + Ball(term.coefficient) * sqrt(Ball(term.radicand));
  return sum;
}

int Surd::sign() const {
  if (terms_.empty()) return 0;
  for (long bits = 64;; bits *= 4) {
    const ArithmeticScope scope(with_bits(bits));
    const Ball value = to_ball();
    if (value.is_positive()) return 1;
    if ((-value).is_positive()) return -1;
    spend(bits);
  }
}

// 1 / (a + b) = (a - b) / (a^2 - b^2), and both squares are rational.
std::optional<Surd> Surd::reciprocal() const {
  if (terms_.empty() || terms_.size() > 2) return std::nullopt;
  Surd conjugate = *this;
  conjugate.terms_.back().coefficient *= -1;
  const std::optional<Fraction> product = (*this * conjugate).to_fraction();
  if (!product) return std::nullopt;
  return conjugate * Surd(1 / *product);
}

Surd Surd::operator-() const {
  Surd negated = *this;
  for (Term& term : negated.terms_) term.coefficient = -term.coefficient;
  return negated;
}

Surd Surd::operator+(const Surd& other) const {
  Surd sum = *this;
  for (const Term& term : other.terms_) {
    if (sum.terms_.size() > few_surd_terms) spend(0);
    sum.add(term);
  }
  return sum;
}

Surd Surd::operator*(const Surd& other) const {
  Surd product;
  for (const Term& a : terms_) {
    for (const Term& b : other.terms_) {
      if (product.terms_.size() > few_surd_terms) spend(0);
      // sqrt(r) sqrt(s) = g sqrt((r/g) (s/g)) keeps the radicands small.
      const Fraction common = gcd(a.radicand, b.radicand);
      product.add({a.coefficient * b.coefficient * common,
                   divide_exactly(a.radicand, common) * divide_exactly(b.radicand, common)});
    }
  }
  return product;
}

}  // namespace ratecheck
