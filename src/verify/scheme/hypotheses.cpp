// Proofs of the entries of `let`. Each answer is nothing where the verifier can prove neither.
#include "verify/scheme/tail.hpp"
#include "verify/scheme/world.hpp"
#include "verify/spread.hpp"

namespace ratecheck::verifier {
namespace {

std::optional<bool> both(std::optional<bool> a, std::optional<bool> b) {
  if (a == false || b == false) return false;
  return a && b ? std::optional(true) : std::nullopt;
}

// The formula that says `smaller` <= `larger`. Both are terms of `layout`.
Formula comparison(const TermPointer& smaller, const TermPointer& larger, Layout layout) {
  TermPointer term = add_term({.op = Op::less_equal,
                               .type = Type::condition,
                               .arguments = {smaller, larger},
                               .spot = smaller->spot},
                              layout);
  return {std::move(term), layout};
}

}  // namespace

void SchemeWorld::test_hypotheses() {
  for (const Declaration& entry : given_.scheme->declarations) {
    try {
      prove(entry.text());
    } catch (const Underivable&) {
      continue;  // a result must then assume it
    } catch (const Exhausted&) {
      continue;
    }
  }
}

void SchemeWorld::derive(const std::string& hypothesis) {
  for (std::size_t i = 0; i < held_.size(); ++i) {
    const Declaration& entry = given_.scheme->declarations[i];
    if (entry.text() == hypothesis)
      require_proved(meets(entry, held_[i]),
                     "the hypothesis " + in_quotes(hypothesis) + " is false");
  }
}

Real SchemeWorld::scalar(const Syntax& formula) {
  GivenFormula own(*this, compile(formula, {}, given_));
  return own.evaluator().scalar(*own.formula.term);
}

std::optional<bool> SchemeWorld::meets(const Declaration& entry, const Held& own) {
  using Declared = Declaration::Kind;
  if (entry.is_point()) return is_point_of(entry, std::get<Vector>(*own.constant));
  if (entry.is_rate()) {
    if (own.is_least) {
      own.need->prepare();
      return true;
    }
    GivenFormula rate(*this, compile(entry.use(), {hidden_index}, given_));
    own.need->prove(rate, entry.name);
    return true;
  }
  std::optional<bool> all = true;
  switch (entry.kind) {
    case Declared::condition:
    case Declared::natural: {
      GivenFormula condition(*this, compile(entry.set, {}, given_, Type::condition));
      return decide(*condition.formula.term, condition);
    }
    case Declared::real:
    case Declared::sequence: return lies_between_ends(entry);
    case Declared::vector_sequence: return is_bounded(entry);
    case Declared::matrix:
      return std::get<Matrix>(*own.constant) == transpose(std::get<Matrix>(*own.constant));
    case Declared::map: return is_in_class(own.maps[0], entry.set);
    case Declared::family:
      for (const Map& map : own.maps) all = both(all, is_in_class(map, entry.set.children[0]));
      return all;
    case Declared::monotone:  // reading has shown all but its Lipschitz constant
      return entry.set.children.empty() ? true : is_in_class(own.maps[0], entry.set);
    case Declared::function:
      return entry.set.text == "convex" ||
             (own.function->has_curvature_between(scalar(entry.set.children[0]),
                                                  scalar(entry.set.children[1])) &&
              (entry.set.text != "quadratics" || own.maps[0].is_affine()));
    default: return true;  // reading has shown it
  }
}

std::optional<bool> SchemeWorld::decide(const Term& condition, GivenFormula& owner) {
  if (condition.op == Op::conjunction) {
    const std::optional<bool> first = decide(condition[0], owner);
    if (first) return *first ? decide(condition[1], owner) : first;
    try {
      return both(first, decide(condition[1], owner));
    } catch (const Valueless&) {
      return first;  // it may guard the second
    }
  }
  if (condition.op == Op::all && condition.binder->is_open()) {
    const Binder& binder = *condition.binder;
    return holds_from(condition[0], binder.slot, integer(owner.evaluator().first_integer(binder)),
                      owner, norm_);
  }
  bool holds = false;
  climb([&]() -> void { holds = owner.evaluator().holds(condition); });
  return holds;
}

std::optional<bool> SchemeWorld::lies_between_ends(const Declaration& entry) {
  std::optional<bool> all = true;
  for (std::size_t i = 0; i < entry.set.children.size(); ++i) {
    const Syntax& end = entry.set.children[i];
    if (is_missing_end(end, i == 1)) continue;
    const Formula sides =
        compile({{end, Type::scalar}, {entry.use(), Type::scalar}}, {hidden_index}, given_);
    GivenFormula own(
        *this, comparison(sides.term->arguments[i], sides.term->arguments[1 - i], sides.layout));
    const Term& condition = *own.formula.term;
    all =
        both(all, entry.kind == Declaration::Kind::real ? decide(condition, own)
                                                        : holds_from(condition, 0, 0, own, norm_));
  }
  return all;
}

std::optional<bool> SchemeWorld::is_bounded(const Declaration& entry) {
  Formula sides = compile({{entry.use("n"), Type::vector}, {entry.set.children[0], Type::scalar}},
                          {"n"}, given_);
  const TermPointer& e = sides.term->arguments[0];
  const TermPointer size =
      add_term({.op = Op::norm, .arguments = {e}, .spot = e->spot}, sides.layout);
  GivenFormula own(*this, comparison(size, sides.term->arguments[1], sides.layout));
  return holds_from(*own.formula.term, 0, 0, own, norm_);
}

std::optional<bool> SchemeWorld::is_in_class(const Map& map, const Syntax& set) {
  if (set.text == "projections") return is_projection(map);
  if (set.text == "firmly_nonexpansive") return is_firm(map);
  return is_lipschitz(map, set.children.empty() ? 1 : scalar(set.children[0]), norm_);
}

// A zero of one monotone operator is a fixed point of its resolvent. A zero of a sum minimises its
// functions plus <g, y>, where g is the value of its affine maps there.
std::optional<bool> SchemeWorld::is_point_of(const Declaration& entry, const Vector& point) {
  const bool is_fixed_point = entry.kind == Declaration::Kind::fixed_point;
  Function linear{
      .dimension = dimension_, .M = Real(0) * identity(dimension_), .b = Vector(dimension_)};
  std::vector<const Function*> functions{&linear};
  for (const Syntax& argument : entry.set.children) {
    const Signature& symbol = *given_.scheme->find(argument.text, true);
    if (entry.kind == Declaration::Kind::zero && entry.set.children.size() == 1)
      return equal(resolvent_of(symbol, 1)(point), point);
    if (held_.at(symbol.id).function) {
      functions.push_back(&function_of(symbol));
      continue;
    }
    for (const Map& map : maps_of(symbol)) {
      if (is_fixed_point && !equal(map(point), point)) return false;
      if (!is_fixed_point) linear.b = linear.b - map(point);
    }
  }
  return is_fixed_point ? true : is_minimiser(point, functions);
}

}  // namespace ratecheck::verifier
