// Quantifiers, sums and the other forms that bring in a variable.
#include "claim/elaborator.hpp"

namespace ratecheck {
namespace {

using Domain = Binder::Domain;

const std::string& variable_name(const Syntax& syntax) {
  if (syntax.kind != Syntax::Kind::name) {
    fail(syntax.spot, "a variable belongs here; write a name, such as i");
  }
  return syntax.text;
}

}  // namespace

Slot Elaborator::variable(const std::string& name, Type type, const Spot& spot, Scope& scope) {
  const Slot slot = slots_++;
  scope.bind_value(name, {finish({Op::variable, type, {}, {slot}}, spot)});
  return slot;
}

void Elaborator::domain(const Syntax& syntax, const Scope& scope, Binder& binder) {
  static const std::map<std::string, Domain> domains{
      {">=", Domain::from},   {">", Domain::above},           {"..", Domain::range},
      {"{}", Domain::set},    {"interval", Domain::interval}, {"=", Domain::value},
      {"ball", Domain::ball}, {"space", Domain::space}};
  const auto found = domains.find(syntax.text);
  if (found == domains.end()) {
    fail(syntax.spot, "a counterfunction cannot be bound here; put it in the claim's 'for'");
  }
  binder.domain = found->second;
  if (binder.domain == Domain::interval) require_arguments(syntax, 2, "interval(0, 1)");
  if (binder.domain == Domain::ball) require_arguments(syntax, 2, "ball(p, K)");
  if (binder.domain == Domain::ball || binder.domain == Domain::space) binder.type = Type::vector;
  const bool listed = binder.domain == Domain::set || binder.domain == Domain::value;
  for (const Syntax& item : syntax.children) {
    if (listed && binder.data.empty()) {
      binder.data.push_back(term(item, scope));
      binder.type = binder.data[0]->type;
    } else {
      const bool is_radius = binder.domain == Domain::ball && !binder.data.empty();
      binder.data.push_back(term(item, scope, is_radius ? Type::scalar : binder.type));
    }
  }
  if (binder.type == Type::matrix || binder.type == Type::condition) {
    fail(syntax.spot, "a variable cannot be " + type_name(binder.type) + "; name it in [define]");
  }
}

Binder Elaborator::binder(const Syntax& syntax, Scope& scope) {
  Binder result{.name = syntax.text, .spot = syntax.spot};
  domain(syntax.children[0], scope, result);
  if (syntax.children.size() > 1) {
    const Syntax& samples = syntax.children[1];
    result.sampling = samples.text == "at" ? Binder::Sampling::only : Binder::Sampling::also;
    if (samples.text == "..") {
      if (!result.is_integer()) fail(samples.spot, "only integers take 'at a..b'; write at {a, b}");
      result.sampling = Binder::Sampling::only_range;
    }
    for (const Syntax& sample : samples.children) {
      result.samples.push_back(term(sample, scope, result.type));
    }
  }
  result.slot = variable(result.name, result.type, syntax.spot, scope);
  return result;
}

// Null if the call is not one of these forms.
TermPointer Elaborator::binding_form(const Syntax& syntax, const Scope& scope) {
  const std::string& form = syntax.text;
  const std::vector<Syntax>& parts = syntax.children;
  if (form == "all" || form == "any") return quantifier(syntax, scope);
  if (form == "sum" || form == "prod" || form == "iterate") return fold(syntax, scope);
  if (form == "running_max") {
    require_arguments(syntax, 2, "running_max(f, n)");
    return running_max(parts[0], term(parts[1], scope, Type::scalar), scope);
  }
  Scope inner(&scope);
  if (form == "settled") {
    require_arguments(syntax, 2, "settled(n, norm(x(n)) <= 1)");
    const Slot n = variable(variable_name(parts[0]), Type::scalar, syntax.spot, inner);
    return finish({Op::settled, Type::scalar, {term(parts[1], inner, Type::condition)}, {n}},
                  syntax.spot);
  }
  if (form != "metastable") return nullptr;
  require_arguments(syntax, 2, "metastable(f, 1/(k+1))");
  const Slot start = variable("#N", Type::scalar, syntax.spot, inner);
  const TermPointer end = running_max(parts[0], inner.value("#N")->term, scope);
  return finish({Op::metastable, Type::scalar, {term(parts[1], scope, Type::scalar), end}, {start}},
                syntax.spot);
}

TermPointer Elaborator::quantifier(const Syntax& syntax, const Scope& scope) {
  const bool has_proof = trusted_ && syntax.text == "all" && syntax.children.size() == 3;
  if (!has_proof) require_arguments(syntax, 2, syntax.text + "(i in 0..5, x(i)[0] <= 1)");
  Scope inner(&scope);
  Term result{.op = syntax.text == "all" ? Op::all : Op::any, .type = Type::condition};
  result.binder = std::make_shared<const Binder>(binder(syntax.children[0], inner));
  result.slots = {result.binder->slot};
  result.arguments.push_back(term(syntax.children[1], inner, Type::condition));
  if (has_proof) result.arguments.push_back(term(syntax.children[2], scope, Type::condition));
  return finish(std::move(result), syntax.spot);
}

TermPointer Elaborator::fold(const Syntax& syntax, const Scope& scope) {
  const bool iterates = syntax.text == "iterate";
  require_arguments(
      syntax, 4,
      iterates ? "iterate(m, start, times, 2*m + 1)" : syntax.text + "(i, 0, n, alpha(i))");
  const std::vector<Syntax>& parts = syntax.children;
  Term result{.op = syntax.text == "sum" ? Op::sum : Op::product};
  if (iterates) result.op = Op::iterate;
  result.arguments = {term(parts[1], scope, Type::scalar), term(parts[2], scope, Type::scalar)};
  Scope inner(&scope);
  result.slots = {variable(variable_name(parts[0]), Type::scalar, syntax.spot, inner)};
  const TermPointer body = iterates ? term(parts[3], inner, Type::scalar) : term(parts[3], inner);
  result.type = body->type;
  if (body->type == Type::condition || (result.op == Op::product && body->type == Type::vector)) {
    fail(parts[3].spot,
         in_quotes(syntax.text) + " cannot take " + type_name(body->type) + "; give it a scalar");
  }
  result.arguments.push_back(body);
  return finish(std::move(result), syntax.spot);
}

TermPointer Elaborator::running_max(const Syntax& function, TermPointer end, const Scope& scope) {
  if (function.kind != Syntax::Kind::name) {
    fail(function.spot, "the name of a function belongs here; define one, such as \"f(j)\"");
  }
  Scope inner(&scope);
  const Slot j = variable("#j", Type::scalar, function.spot, inner);  // no user's name has a #
  const Syntax at_j{
      Syntax::Kind::call, function.text, {{.text = "#j", .spot = function.spot}}, function.spot};
  return finish(
      {Op::running_max, Type::scalar, {std::move(end), term(at_j, inner, Type::scalar)}, {j}},
      function.spot);
}

}  // namespace ratecheck
