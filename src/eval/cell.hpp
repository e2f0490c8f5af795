// Evaluates a condition on a whole cell of the real line at once: one point, or an open interval.
//
// Each scalar is a ball over the cell. Where it is also a quotient of polynomials in the variable,
// or the square root of one, its sign comes from their exact roots, and that decides ties.
#pragma once

#include <map>

#include "eval/evaluator.hpp"
#include "number/roots.hpp"

namespace ratecheck {

struct LineCell {
  std::optional<Algebraic> left;  // nothing: there is no end
  std::optional<Algebraic> right;

  [[nodiscard]] bool is_point() const { return left && right && *left == *right; }
  // Of an open interval: a short fraction well inside it.
  [[nodiscard]] Fraction middle() const;
};

// Thrown where a polynomial has roots inside the cell. Each part then gets a turn of its own.
struct RootsInside {
  std::vector<Algebraic> roots;  // ascending
};

class CellEvaluator {
 public:
  // `evaluator` holds the other variables.
  CellEvaluator(Evaluator& evaluator, Slot variable) : evaluator_(evaluator), variable_(variable) {}

  void enter(const LineCell& cell);
  // What holds at every point of the cell, each of which has a value. Unknown if nothing does.
  Answer answer(const Term& condition) { return std::get<Answer>(shape(condition).value); }
  Truth lies_in(const Binder& binder);

 private:
  struct Form {
    Univariate top;
    Univariate bottom{1};  // it has no root in the cell
    bool is_root = false;  // the number is sqrt(top/bottom)
  };
  struct Shape {
    Value value;
    std::vector<Form> forms;  // one for a scalar and one for each entry of a vector, or none
  };

  Shape shape(const Term& term);
  Shape operation(Op op, const Shape& a, const Shape& b);
  Shape root_of(const Shape& radicand);
  Shape power_of(const Shape& base, const Shape& exponent);
  Answer connective(const Term& term);
  Shape unrolled(const Term& term);
  Truth compare(Op op, const Shape& a, const Shape& b);
  std::optional<Form> combine(Op op, const Form& a, const Form& b);
  int sign(const Univariate& polynomial);
  int sign(const Form& form) { return sign(form.top) * sign(form.bottom); }
  void bind(Slot slot, Shape shape);
  [[nodiscard]] bool varies(const Term& term) const;
  static Shape constant(Value value);
  static Form squared(const Form& form);

  Evaluator& evaluator_;
  Slot variable_;
  const LineCell* cell_ = nullptr;
  std::map<Slot, Shape> bound_;  // the variable, and whatever has been bound under it
  std::vector<std::pair<Univariate, std::vector<Algebraic>>> known_roots_;
};

}  // namespace ratecheck
