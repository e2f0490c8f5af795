// Formulas at all n from some index on, in closed form. Here n is a polynomial in b >= 0. Whatever
// has no such form throws Underivable.
#pragma once

#include "verify/rates/given_formula.hpp"
#include "verify/rates/polynomial.hpp"

namespace ratecheck::verifier {

struct Ratio {
  Polynomial top;
  Polynomial bottom = Real(1);  // positive for all b >= 0

  [[nodiscard]] bool is_zero() const { return top.is_zero(); }
  [[nodiscard]] bool is_nonnegative() const { return top.is_nonnegative(); }
  [[nodiscard]] bool is_exact() const { return top.is_exact() && bottom.is_exact(); }
  [[nodiscard]] bool never_rises() const;
  [[nodiscard]] Real operator()(const Real& b) const;
  [[nodiscard]] Ratio next() const;  // at b + 1

  // It is about leading() * b^degree().
  [[nodiscard]] int degree() const { return top.degree() - bottom.degree(); }
  [[nodiscard]] Real leading() const { return top.leading() / bottom.leading(); }
};

Ratio operator-(const Ratio& f);
Ratio operator+(const Ratio& f, const Ratio& g);
Ratio operator-(const Ratio& f, const Ratio& g);
Ratio operator*(const Ratio& f, const Ratio& g);
Ratio operator/(const Ratio& f, const Ratio& g);

// p + q sqrt(r), where r >= 0.
struct Surd {
  Ratio p;
  Ratio q;
  Ratio r;

  [[nodiscard]] const Ratio& rational() const;
};

Surd operator*(const Surd& x, const Surd& y);
Surd magnitude(const Surd& x);

class Tail {
 public:
  Tail(Evaluator& evaluator, Norm norm) : evaluator_(evaluator), norm_(norm) {}

  void bind(Slot slot, const Polynomial& n) { variables_[slot] = {{{n}}}; }
  const Term& within_lets(const Term& term);  // binds their variables
  [[nodiscard]] bool varies(const Term& term, Slot but = -1) const;

  Surd scalar(const Term& term) { return of(term).at(0); }
  bool holds(const Term& condition);  // at every b, or else at none

 private:
  using Surds = std::vector<Surd>;  // a vector, or one scalar

  Surds of(const Term& term);
  Surds of_arrays(const Term& term);
  Surd of_scalars(const Term& term);
  Surd power_of(const Term& term);
  Surd size_of(const Surds& vector) const;

  Evaluator& evaluator_;
  Norm norm_;
  std::map<Slot, Surds> variables_;
};

// The indices at which a tail may start. Those before it are taken one by one.
const std::vector<std::int64_t>& tail_starts();

// Whether the condition holds whenever the variable in `slot` is an integer from `first` on.
// Nothing if that is not known.
std::optional<bool> holds_from(const Term& condition, Slot slot, const Integer& first,
                               GivenFormula& owner, Norm norm);

}  // namespace ratecheck::verifier
