#include "smtlib/translator.hpp"

#include <algorithm>

#include "claim/signatures.hpp"
#include "smtlib/operators.hpp"

namespace ratecheck::smtlib {

using verifier::Integer;
using verifier::Real;
using verifier::Value;

void Translator::bind(Slot slot, const Value& value, Expressions symbols) {
  evaluator_.assign(slot, value);
  bindings_[slot] = {nullptr, std::move(symbols)};
}

Expressions Translator::of(const Value& value) {
  if (const auto* scalar = std::get_if<Real>(&value)) return {script_.number(*scalar)};
  if (const auto* vector = std::get_if<verifier::Vector>(&value)) return script_.numbers(*vector);
  return {verifier::truth_of(value) ? "true" : "false"};
}

Integer Translator::whole(const Term& term) {
  Integer value = integer(evaluator_.scalar(term));
  const Expression formula = one(term);
  if (formula != script_.number(value)) script_.assume(call("=", {formula, script_.number(value)}));
  return value;
}

std::optional<bool> Translator::truth(const Term& term) {
  try {
    return evaluator_.holds(term);
  } catch (const verifier::Underivable&) {
    return std::nullopt;
  }
}

Expression Translator::settled(const Expression& condition, bool holds) {
  script_.assume(holds ? condition : call("not", {condition}));
  return condition;
}

Expressions Translator::of(const Term& term) {
  const auto is_matrix = [](const TermPointer& operand) -> bool {
    return operand->type == Type::matrix;
  };
  if (term.op == Op::multiply && is_matrix(term.arguments[0]))
    return times(term[0], script_.share(of(term[1])));
  if (term.op != Op::let && std::any_of(term.arguments.begin(), term.arguments.end(), is_matrix))
    return of(evaluator_.value(term));
  switch (term.op) {
    case Op::variable: {
      Binding& binding = bindings_.at(term.slots[0]);
      if (binding.pending == nullptr) return binding.symbols;
      const Expressions value = of(*binding.pending);
      binding = {nullptr, script_.share(value, term.type == Type::condition)};
      return binding.symbols;
    }
    case Op::let:
      evaluator_.assign(term.slots[0], evaluator_.value(term[0]));
      bindings_[term.slots[0]] = {&term[0]};
      return of(term[1]);
    case Op::datum: return datum(term);
    case Op::natural: {
      const Value value = evaluator_.value(term);
      return evaluator_.scalar(term[0]).is_integer() ? of(term[0]) : of(value);
    }
    case Op::power: return {power(term)};
    case Op::ceil:
    case Op::floor: return {rounding(term)};
    case Op::negation: return {call("not", of(term[0]))};
    case Op::conjunction:
    case Op::disjunction: return {connective(term)};
    case Op::choice: {
      const bool first = evaluator_.holds(term[0]);
      settled(one(term[0]), first);
      return of(term[first ? 1 : 2]);
    }
    case Op::all:
    case Op::any: return {quantifier(term)};
    case Op::sum:
    case Op::product:
    case Op::recurrence: return loop(term);
    case Op::metastable: return {metastable(term)};
    case Op::entry:
      static_cast<void>(evaluator_.value(term));
      return {of(term[0]).at(whole(term[1]).convert_to<std::size_t>())};
    case Op::list: {
      Expressions entries;
      for (const TermPointer& entry : term.arguments) entries.push_back(one(*entry));
      return entries;
    }
    case Op::number:
    case Op::pi:
    case Op::ln:
    case Op::exp:
    case Op::mod:
    case Op::table:
    case Op::iterate:
    case Op::running_max:
    case Op::settled: return of(evaluator_.value(term));
    default: return arithmetic(term);
  }
}

Expressions Translator::arithmetic(const Term& term) {
  const Expressions a = script_.share(of(term[0]));
  if (term.op == Op::negate) return scaled("(- 1)", a);
  if (term.op == Op::norm || term.op == Op::abs) return {script_.norm(a, world_.norm())};
  if (term.op == Op::sqrt) return {script_.root(a[0])};
  const Expressions b = script_.share(of(term[1]));
  switch (term.op) {
    case Op::add: return each("+", a, b);
    case Op::subtract: return each("-", a, b);
    case Op::multiply: return term[0].type == Type::scalar ? scaled(a[0], b) : scaled(b[0], a);
    case Op::divide:
      // SMT-LIB lets a quotient by 0 be anything.
      if (b[0] == "0" || term[1].op != Op::number) script_.assume(call("distinct", {b[0], "0"}));
      return each("/", a, Expressions(a.size(), b[0]));
    case Op::dot: return {dot(a, b)};
    case Op::min:
    case Op::max:
      return {call("ite", {call(term.op == Op::min ? "<" : ">", {a[0], b[0]}), a[0], b[0]})};
    case Op::less: return each("<", a, b);
    case Op::less_equal: return each("<=", a, b);
    case Op::equal: return {call("and", each("=", a, b))};
    default: throw verifier::Underivable("an operation has no translation");
  }
}

// Sums and multiples of matrices are left to the solver.
Expressions Translator::times(const Term& matrix, const Expressions& x) {
  if (matrix.op == Op::add || matrix.op == Op::subtract)
    return each(matrix.op == Op::add ? "+" : "-", times(matrix[0], x), times(matrix[1], x));
  if (matrix.op == Op::multiply && matrix[0].type == Type::scalar)
    return scaled(script_.share(of(matrix[0]))[0], times(matrix[1], x));
  if (matrix.op == Op::datum && matrix.datum->role == Role::identity &&
      x.size() == world_.dimension())
    return x;
  return script_.times(std::get<verifier::Matrix>(Value(evaluator_.value(matrix))), x);
}

Expressions Translator::datum(const Term& term) {
  const Signature& symbol = *term.datum;
  switch (symbol.role) {
    case Role::term: return sequences_.term(symbol, verifier::index(whole(term[0])));
    case Role::map: {
      const Integer i = term.arguments.size() == 2 ? verifier::natural(whole(term[0])) : 0;
      return image(script_, world_.map_of(symbol, i), of(*term.arguments.back()));
    }
    case Role::cycle: {
      const Integer n = verifier::natural(whole(term[0]));
      Expressions y = of(term[1]);
      for (std::size_t i = 1; i <= world_.maps_of(symbol).size(); ++i)
        y = image(script_, world_.map_of(symbol, n + i), y);
      return y;
    }
    case Role::resolvent: {
      const Expressions y = of(term[1]);
      const Real t = evaluator_.scalar(term[0]);
      script_.assume(call("=", {one(term[0]), script_.number(t)}));
      return image(script_, world_.resolvent_of(symbol, t), y);
    }
    case Role::function: return {function_value(term)};
    default: return held(term);
  }
}

Expression Translator::function_value(const Term& term) {
  const verifier::Function& f = world_.function_of(*term.datum);
  const Expressions y = script_.share(of(term[0]));
  const bool is_finite = f.is_finite_at(std::get<verifier::Vector>(evaluator_.value(term[0])));
  if (f.kind == verifier::Function::Kind::indicator)
    settled(is_fixed(script_, f.projection, y), is_finite);
  return is_finite ? finite_value(script_, f, y) : of(evaluator_.value(term))[0];
}

Expressions Translator::held(const Term& term) {
  const Value value = evaluator_.value(term);
  if (term.type != Type::scalar || is_derived_name(term.datum->name)) return of(value);
  std::string name = term.datum->name;
  for (const TermPointer& argument : term.arguments) {
    if (!evaluator_.scalar(*argument).is_integer()) return of(value);
    name += "(" + whole(*argument).str();
  }
  return {script_.constant(name, [&]() -> Expression { return of(value)[0]; })};
}

Expression Translator::power(const Term& term) {
  const Real twice = 2 * evaluator_.scalar(term[1]);
  if (!twice.is_integer() || 128 < abs(twice)) return of(evaluator_.value(term))[0];
  const bool halves = integer(twice) % 2 != 0;
  if (term[1].op != Op::number)
    script_.assume(call("=", {one(term[1]), script_.number(twice / 2)}));
  const Expression base = script_.share(of(term[0]))[0];
  const auto count = static_cast<std::size_t>(verifier::index(abs(twice)) / (halves ? 1 : 2));
  const Expression product = call("*", Expressions(count, halves ? script_.root(base) : base));
  if (twice < 0) script_.assume(call("distinct", {base, "0"}));
  return twice < 0 ? call("/", {"1", product}) : product;
}

Expression Translator::rounding(const Term& term) {
  const Real value = evaluator_.scalar(term);
  Expression rounded = script_.number(value);
  if (!value.is_integer()) return rounded;
  const Expression argument = script_.share(of(term[0]))[0];
  const bool up = term.op == Op::ceil;
  script_.assume(
      call("and", {call(up ? "<=" : ">=", {argument, rounded}),
                   call(up ? ">" : "<", {argument, script_.number(value + (up ? -1 : 1))})}));
  return rounded;
}

// An operand that settles it may be the guard without which the other has no value.
Expression Translator::connective(const Term& term) {
  const bool settling = term.op == Op::disjunction;
  const std::optional<bool> first = truth(term[0]);
  if (first == settling) return settled(one(term[0]), settling);
  if (!first && truth(term[1]) == settling) return settled(one(term[1]), settling);
  return call(settling ? "or" : "and", {one(term[0]), one(term[1])});
}

Expression Translator::membership(const Binder& binder, const Expressions& point) {
  using Domain = Binder::Domain;
  Expressions parts;
  if (binder.is_listed()) {
    for (const TermPointer& member : binder.data)
      parts.push_back(call("and", each("=", point, of(*member))));
    return call("or", parts);
  }
  if (binder.domain == Domain::reals) return "true";
  if (binder.domain == Domain::space) return point.size() == world_.dimension() ? "true" : "false";
  if (binder.domain == Domain::ball)
    return call("<=", {script_.norm(each("-", point, of(*binder.data[0])), world_.norm()),
                       one(*binder.data[1])});
  parts.push_back(
      call(binder.domain == Domain::above ? "<" : "<=", {one(*binder.data[0]), point[0]}));
  if (!binder.is_open()) parts.push_back(call("<=", {point[0], one(*binder.data[1])}));
  return call("and", parts);
}

Expression Translator::quantifier(const Term& term) {
  const Binder& binder = *term.binder;
  const bool is_any = term.op == Op::any;
  if (const auto witness = evaluator_.witnesses.find(binder.slot);
      witness != evaluator_.witnesses.end()) {
    const Value value = witness->second;
    if (!evaluator_.contains(binder, value)) return settled("false", true);
    bind(binder.slot, value, of(value));
    script_.assume(membership(binder, of(value)));
    return settled(one(term[0]), is_any);
  }
  Expressions instances;
  if (binder.is_listed()) {
    for (const TermPointer& member : binder.data) {
      bind(binder.slot, Value(evaluator_.value(*member)), script_.share(of(*member)));
      instances.push_back(one(term[0]));
    }
  } else if (binder.domain == Binder::Domain::range) {
    const Integer first = integer(evaluator_.first_integer(binder));
    const Integer last = integer(*evaluator_.last_integer(binder));
    script_.assume(call(">", {one(*binder.data[0]), script_.number(Integer(first - 1))}));
    script_.assume(call("<", {one(*binder.data[1]), script_.number(Integer(last + 1))}));
    if (first <= last) {
      script_.assume(membership(binder, {script_.number(first)}));
      script_.assume(membership(binder, {script_.number(last)}));
    }
    for (Integer i = first; i <= last; i = verifier::successor(i)) {
      bind(binder.slot, Real(i), {script_.number(i)});
      instances.push_back(one(term[0]));
    }
  } else {
    throw verifier::Underivable("no finite formula covers every " + in_quotes(binder.name));
  }
  return call(is_any ? "or" : "and", instances);
}

Expressions Translator::loop(const Term& term) {
  const bool recurs = term.op == Op::recurrence;
  const Integer first = recurs ? Integer(0) : whole(term[0]);
  const Integer last = recurs ? Integer(verifier::natural(whole(term[0])) - 1) : whole(term[1]);
  if (!recurs && last < first) return of(evaluator_.value(term));
  const bool is_condition = term.type == Type::condition;
  Expressions total = recurs ? script_.share(of(term[1]), is_condition) : Expressions();
  Value previous = recurs ? evaluator_.value(term[1]) : Value();
  for (Integer i = first; i <= last; i = verifier::successor(i)) {
    bind(term.slots[0], Real(i), {script_.number(i)});
    if (recurs) bind(term.slots[1], previous, total);
    const Expressions item = of(term[2]);
    total = script_.share(
        recurs || i == first ? item : each(term.op == Op::sum ? "+" : "*", total, item),
        is_condition);
    if (recurs) previous = evaluator_.value(term[2]);
  }
  return total;
}

// The window from N has no far pair, and each earlier window has one.
Expression Translator::metastable(const Term& term) {
  const std::int64_t N = verifier::index(evaluator_.scalar(term));
  const Expression diameter = script_.share(of(term[0]))[0];
  for (std::int64_t start = 0; start <= N; ++start) {
    bind(term.slots[0], Real(start), {std::to_string(start)});
    const std::int64_t end = verifier::index(max(floor(evaluator_.scalar(term[1])), 0));
    Expressions far;
    for (std::int64_t i = start; i < end; ++i) {
      for (std::int64_t j = i + 1; j <= end; ++j) {
        const Expressions later = sequences_.term(*term.datum, j);
        far.push_back(script_.exceeds(each("-", sequences_.term(*term.datum, i), later), diameter,
                                      world_.norm()));
      }
    }
    script_.comment("The window " + std::to_string(start) + ".." + std::to_string(end) +
                    (start < N ? " is too wide" : " is narrow enough"));
    settled(call("or", far), start < N);
  }
  return std::to_string(N);
}

}  // namespace ratecheck::smtlib
