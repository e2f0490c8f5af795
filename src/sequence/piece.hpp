// A formula in n as algebra, on a run of integers over which that algebra does not change.
//
// Most sequences in the literature are rational functions of n, or roots of them, from some index
// on. Between the real roots of their differences every comparison keeps its answer, so finitely
// many points decide it for all n.
#pragma once

#include "eval/evaluator.hpp"
#include "sequence/rational_function.hpp"

namespace ratecheck {

// offset + the root of this degree of the radicand, with the radicand's sign.
struct Shape {
  RationalFunction offset;
  RationalFunction radicand;
  long degree = 1;

  [[nodiscard]] bool is_rational() const { return radicand.is_zero(); }
  [[nodiscard]] const RationalFunction& rational() const;  // throws NoShape if it is not
  Real operator()(const Fraction& n) const;
};

// Each function throws NoShape where it cannot go on. `evaluator` holds the other variables.
class Piece {
 public:
  // It starts at `first`, and each question may bring its end nearer.
  static Piece starting_at(const Fraction& first, Slot n, Evaluator& evaluator) {
    return {first, false, n, evaluator};
  }

  // It has no end, and each question may move its start further out. Its signs hold for the reals.
  static Piece final(Slot n, Evaluator& evaluator) { return {0, true, n, evaluator}; }

  [[nodiscard]] const Fraction& first() const { return first_; }
  [[nodiscard]] const std::optional<Fraction>& last() const { return last_; }
  void start_no_earlier(const Fraction& index);

  int sign(const RationalFunction& f);  // which has no pole on the piece then
  int compare(const Shape& a, const Shape& b);
  Shape size_of(const Shape& a);
  Shape scalar(const Term& term) { return shapes(term).front(); }
  bool holds(const Term& condition);

  // Each is at most the term.
  std::vector<Shape> lower_bounds(const Term& term);

  // Enters the definitions around a term.
  const Term& inside(const Term& term);

  // For a sum or a product from a constant to n + end: its terms from the index `from` on.
  struct Fold {
    Shape term;
    Fraction from;
    Fraction end;
  };
  Fold fold(const Term& term);
  Real before(const Term& fold, const Fraction& index);  // its value over the indices below this

 private:
  using Shapes = std::vector<Shape>;  // one, or one for each coordinate

  Piece(Fraction first, bool is_final, Slot n, Evaluator& evaluator);

  [[nodiscard]] bool varies(const Term& term) const;
  int sign(const Univariate& polynomial);
  Shapes shapes(const Term& term);
  Shapes operation(Op op, const Shapes& a, const Shapes& b);
  Shape product(const Shape& a, const Shape& b);
  Shape power(const Shape& base, const Fraction& exponent);
  Shape norm(const Shapes& entries);
  Shape telescoped(const Term& term);
  RationalFunction signed_power(const RationalFunction& f, long exponent);

  Fraction first_;
  std::optional<Fraction> last_;
  bool is_final_;
  Evaluator& evaluator_;
  std::map<Slot, Shapes> bound_;
};

}  // namespace ratecheck
