#include "eval/cell.hpp"

#include <algorithm>

#include "number/budget.hpp"
#include "number/obstacles.hpp"
#include "ratecheck/error.hpp"

namespace ratecheck {
namespace {

// Past these a formula is left to the balls.
constexpr long highest_cell_degree = 64;
constexpr long longest_coefficient = 20'000;
constexpr long longest_unrolling = 256;

// The fraction with the least denominator in [lower, upper].
Fraction simplest_within(const Fraction& lower, const Fraction& upper) {
  if (upper < 0) return -simplest_between(-upper, -lower);
  return lower <= 0 ? Fraction(0) : simplest_between(lower, upper);
}

}  // namespace

Fraction LineCell::middle() const {
  if (!left && !right) return 0;
  if (!left) return right->low() > 0 ? Fraction(0) : 2 * floor(right->low()) - 1;
  if (!right) return left->high() < 0 ? Fraction(0) : 2 * ceil(left->high()) + 1;
  static_cast<void>(*left < *right);  // now their enclosures are apart
  const Fraction gap = right->low() - left->high();
  left->narrow_to(gap / 8);
  right->narrow_to(gap / 8);
  const Fraction third = (right->low() - left->high()) / 3;
  return simplest_within(left->high() + third, right->low() - third);
}

void CellEvaluator::enter(const LineCell& cell) {
  cell_ = &cell;
  Real t = Real::anything();
  if (cell.is_point()) {
    t = cell.left->value();
  } else if (cell.left && cell.right) {
    static_cast<void>(cell.middle());  // it narrows the ends
    t = hull(Ball(cell.left->low()), Ball(cell.right->high()));
  } else if (cell.left) {
    t = Real::at_least(cell.left->low());
  }
  bound_.clear();
  bind(variable_, {t, {{Univariate::variable()}}});
}

void CellEvaluator::bind(Slot slot, Shape shape) {
  evaluator_.assign(slot, shape.value);
  bound_[slot] = std::move(shape);
}

bool CellEvaluator::varies(const Term& term) const {
  return std::any_of(term.free.begin(), term.free.end(),
                     [&](Slot slot) -> bool { return bound_.contains(slot); });
}

// Between two roots a polynomial keeps its sign.
int CellEvaluator::sign(const Univariate& polynomial) {
  if (polynomial.degree() < 1) return polynomial.coefficient(0).sign();
  if (cell_->is_point()) return cell_->left->sign_of(polynomial);
  auto known =
      std::find_if(known_roots_.begin(), known_roots_.end(),
                   [&](const std::pair<Univariate, std::vector<Algebraic>>& entry) -> bool {
                     return entry.first == polynomial;
                   });
  if (known == known_roots_.end())
    known = known_roots_.emplace(known, polynomial, Algebraic::roots_of(polynomial));
  RootsInside inside;
  for (const Algebraic& root : known->second) {
    if ((!cell_->left || *cell_->left < root) && (!cell_->right || root < *cell_->right))
      inside.roots.push_back(root);
  }
  if (!inside.roots.empty()) throw std::move(inside);
  return polynomial(cell_->middle()).sign();
}

CellEvaluator::Shape CellEvaluator::constant(Value value) {
  Shape shape{std::move(value)};
  const auto* scalar = std::get_if<Real>(&shape.value);
  const auto* vector = std::get_if<RealVector>(&shape.value);
  if (scalar != nullptr && scalar->surd() != nullptr && less(0, *scalar) == Truth::yes) {
    if (const Real square = *scalar * *scalar; square.fraction() != nullptr)
      shape.forms.push_back({Univariate(*square.fraction()), Univariate(1), true});
  } else if (scalar != nullptr || vector != nullptr) {
    const std::optional<ExactVector> exact =
        to_exact(vector != nullptr ? *vector : RealVector{*scalar});
    for (const Fraction& entry : exact.value_or(ExactVector()))
      shape.forms.push_back({Univariate(entry)});
  }
  return shape;
}

CellEvaluator::Form CellEvaluator::squared(const Form& form) {
  if (form.is_root) return {form.top, form.bottom};
  return {form.top * form.top, form.bottom * form.bottom};
}

std::optional<CellEvaluator::Form> CellEvaluator::combine(Op op, const Form& a, const Form& b) {
  const bool is_sum = op == Op::add || op == Op::subtract;
  if (op == Op::divide && sign(b) == 0) throw Undefined("a division by zero");
  if (a.is_root || b.is_root) {
    // c sqrt(r) = sqrt(c^2 r) for c >= 0
    if (is_sum || sign(a) < 0 || sign(b) < 0) return std::nullopt;
    std::optional<Form> square = combine(op, squared(a), squared(b));
    if (square) square->is_root = true;
    return square;
  }
  Form result{a.top * (op == Op::multiply ? b.top : b.bottom),
              a.bottom * (op == Op::divide ? b.top : b.bottom)};
  if (is_sum && a.bottom == b.bottom) result = a;
  if (is_sum) {
    const Univariate other = a.bottom == b.bottom ? b.top : b.top * a.bottom;
    result.top = op == Op::add ? result.top + other : result.top - other;
  }
  if (std::max(result.top.degree(), result.bottom.degree()) > highest_cell_degree ||
      std::max(result.top.bits(), result.bottom.bits()) > longest_coefficient)
    return std::nullopt;
  return result;
}

Truth CellEvaluator::compare(Op op, const Shape& a, const Shape& b) {
  const Truth by_balls = std::get<Answer>(ratecheck::apply(op, a.value, b.value)).truth;
  if (by_balls != Truth::unknown || a.forms.empty() || b.forms.empty()) return by_balls;
  Truth all = Truth::yes;
  for (std::size_t i = 0; i < a.forms.size(); ++i) {
    const Form& left = a.forms[i];
    const Form& right = b.forms[i];
    // A root is not negative, and squares keep the order of numbers that are not negative.
    const bool has_root = left.is_root || right.is_root;
    int order = has_root && sign(left) < 0 ? -1 : (has_root && sign(right) < 0 ? 1 : 0);
    if (order == 0) {
      const std::optional<Form> gap = has_root
                                          ? combine(Op::subtract, squared(left), squared(right))
                                          : combine(Op::subtract, left, right);
      if (!gap) return Truth::unknown;
      order = sign(*gap);
    }
    all = both(all, truth_of(op == Op::equal ? order == 0 : order < (op == Op::less ? 0 : 1)));
  }
  return all;
}

Truth CellEvaluator::lies_in(const Binder& binder) {
  if (binder.data.empty()) return Truth::yes;
  const Shape t = bound_.at(variable_);
  return both(compare(Op::less_equal, shape(*binder.data[0]), t),
              compare(Op::less_equal, t, shape(*binder.data[1])));
}

// The exact sign lets a ball that reaches below 0 have a root all the same.
CellEvaluator::Shape CellEvaluator::root_of(const Shape& radicand) {
  const Real& value = std::get<Real>(radicand.value);
  if (radicand.forms.empty()) return {sqrt(value)};
  const Form& form = radicand.forms[0];
  if (sign(form) < 0) throw Undefined("the square root of a negative number");
  if (form.is_root) return {sqrt_of_nonnegative(value)};
  return {sqrt_of_nonnegative(value), {{form.top, form.bottom, true}}};
}

CellEvaluator::Shape CellEvaluator::power_of(const Shape& base, const Shape& exponent) {
  const Fraction* rational = std::get<Real>(exponent.value).fraction();
  if (rational != nullptr && rational->denominator() == 2)
    return power_of(root_of(base), constant(Real(rational->numerator())));
  Shape result{ratecheck::apply(Op::power, base.value, exponent.value)};
  const std::optional<std::int64_t> count =
      rational != nullptr ? rational->to_index() : std::nullopt;
  if (!count || base.forms.empty() || std::abs(*count) > highest_cell_degree) return result;
  const bool pairs_roots = base.forms[0].is_root && *count % 2 == 0;
  const Form factor = pairs_roots ? squared(base.forms[0]) : base.forms[0];
  std::optional<Form> form = Form{Univariate(1)};
  for (std::int64_t i = 0; form && i < std::abs(*count); i += pairs_roots ? 2 : 1)
    form = combine(*count < 0 ? Op::divide : Op::multiply, *form, factor);
  if (form) result.forms.push_back(std::move(*form));
  return result;
}

// A sum, difference, product, quotient or inner product, of scalars or vectors.
CellEvaluator::Shape CellEvaluator::operation(Op op, const Shape& a, const Shape& b) {
  Shape result{ratecheck::apply(op, a.value, b.value)};  // it also compares the sizes
  if (a.forms.empty() || b.forms.empty()) return result;
  for (std::size_t i = 0; i < std::max(a.forms.size(), b.forms.size()); ++i) {
    std::optional<Form> entry = combine(op == Op::dot ? Op::multiply : op,
                                        a.forms[i % a.forms.size()], b.forms[i % b.forms.size()]);
    if (entry && op == Op::dot && i > 0) entry = combine(Op::add, result.forms[0], *entry);
    if (!entry) return {result.value};
    if (op == Op::dot) result.forms.clear();
    result.forms.push_back(std::move(*entry));
  }
  return result;
}

// As in the evaluator, the second operand need have no value where the first settles it.
Answer CellEvaluator::connective(const Term& term) {
  const bool is_or = term.op == Op::disjunction;
  const Answer first = mirrored(answer(term[0]), is_or);
  return mirrored(first.is_fully(Truth::no) ? first : both(first, mirrored(answer(term[1]), is_or)),
                  is_or);
}

// A sum, a product or a quantifier over a few points that are the same throughout the cell.
CellEvaluator::Shape CellEvaluator::unrolled(const Term& term) {
  const auto is_varying = [&](const TermPointer& part) -> bool { return varies(*part); };
  Extent points;
  if (!term.binder && !varies(term[0]) && !varies(term[1])) {
    points.least = points.first = exact_integer(evaluator_.scalar(term[0]), "the first index");
    points.greatest = points.last = exact_integer(evaluator_.scalar(term[1]), "the last index");
  } else if (term.binder && term.binder->sampling == Binder::Sampling::standard &&
             (term.binder->is_listed() || term.binder->domain == Binder::Domain::range) &&
             std::none_of(term.binder->data.begin(), term.binder->data.end(), is_varying)) {
    points = evaluator_.extent(*term.binder, 0, false);
  }
  if (!points.is_complete() || points.last - points.first > longest_unrolling)
    return {evaluator_.value(term)};
  for (Fraction i = points.first; i <= points.last; i += 1) points.listed.emplace_back(Real(i));
  if (points.listed.empty()) return constant(evaluator_.value(term));
  std::optional<Shape> total;
  Answer so_far(Truth::yes, Emptiness::empty);
  for (std::size_t i = 0; i < points.listed.size() && !so_far.is_fully(Truth::no); ++i) {
    evaluator_.assign(term.slots[0], points.listed[i]);
    const Shape item = shape(term[term.binder ? 0 : 2]);
    if (term.binder) {
      so_far = both(so_far, mirrored(std::get<Answer>(item.value), term.op == Op::any));
    } else {
      total = total ? operation(term.op == Op::sum ? Op::add : Op::multiply, *total, item) : item;
    }
  }
  return total.value_or(Shape{mirrored(so_far, term.op == Op::any)});
}

CellEvaluator::Shape CellEvaluator::shape(const Term& term) {
  spend(300);
  if (!varies(term)) return constant(evaluator_.value(term));
  switch (term.op) {
    case Op::variable: return bound_.at(term.slots[0]);
    case Op::let: bind(term.slots[0], shape(term[0])); return shape(term[1]);
    case Op::negation: return {negation(answer(term[0]))};
    case Op::conjunction:
    case Op::disjunction: return {connective(term)};
    case Op::choice: {
      const Truth test = answer(term[0]).truth;
      if (test != Truth::yes && test != Truth::no) throw Imprecise("an 'if' changes within a cell");
      return shape(term[test == Truth::yes ? 1 : 2]);
    }
    case Op::sum:
    case Op::product:
    case Op::all:
    case Op::any: return unrolled(term);
    default: break;
  }
  const auto is_matrix = [](const TermPointer& part) -> bool { return part->type == Type::matrix; };
  if (term.type == Type::matrix ||
      std::any_of(term.arguments.begin(), term.arguments.end(), is_matrix))
    return {evaluator_.value(term)};
  const auto negated = [&](const Shape& a) -> Shape {
    return operation(Op::multiply, constant(Real(-1)), a);
  };
  switch (term.op) {
    case Op::negate: return negated(shape(term[0]));
    case Op::sqrt: return root_of(shape(term[0]));
    case Op::norm: {
      const Shape vector = shape(term[0]);
      if (const Norm kind = evaluator_.world().norm_kind(); kind != Norm::l2)
        return {norm_of(vector.value, kind)};
      Shape square = operation(Op::dot, vector, vector);
      return square.forms.empty() ? Shape{ratecheck::apply(Op::norm, vector.value)}
                                  : root_of(square);
    }
    case Op::abs: {
      const Shape a = shape(term[0]);
      if (a.forms.empty()) return {ratecheck::apply(Op::abs, a.value)};
      return sign(a.forms[0]) < 0 ? negated(a) : a;
    }
    case Op::list: {
      std::vector<Value> entries;
      std::vector<Form> forms;
      for (const TermPointer& argument : term.arguments) {
        const Shape entry = shape(*argument);
        entries.push_back(entry.value);
        forms.insert(forms.end(), entry.forms.begin(), entry.forms.end());
      }
      return {make_list(entries), forms.size() == entries.size() ? forms : std::vector<Form>()};
    }
    case Op::add:
    case Op::subtract:
    case Op::multiply:
    case Op::divide:
    case Op::dot:
    case Op::power:
    case Op::min:
    case Op::max:
    case Op::less:
    case Op::less_equal:
    case Op::equal: break;
    default: return constant(evaluator_.value(term));  // exact where it is constant, as floor(t) is
  }
  const Shape a = shape(term[0]);
  const Shape b = shape(term[1]);
  if (term.type == Type::condition) return {Answer(compare(term.op, a, b))};
  if (term.op == Op::power) return power_of(a, b);
  if (term.op != Op::min && term.op != Op::max) return operation(term.op, a, b);
  const Truth order = compare(Op::less_equal, a, b);
  if (order == Truth::unknown) return {ratecheck::apply(term.op, a.value, b.value)};
  return (order == Truth::yes) == (term.op == Op::min) ? a : b;
}

}  // namespace ratecheck
