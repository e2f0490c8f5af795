// Quantifiers, sums and the other forms that bring in a variable.
#include <algorithm>

#include "claim/elaborator.hpp"

namespace ratecheck {
namespace {

using Domain = Binder::Domain;

const Symbol* bound_symbol(const Syntax& syntax) {
  if (syntax.kind != Syntax::Kind::name) {
    fail(syntax.spot, "a variable belongs here; write a name, such as i");
  }
  return syntax.as_value;
}

void require_parts(const Syntax& call, std::size_t count, const std::string& example) {
  require_arguments(call.text, call.children.size(), count, example, call.spot);
}

}  // namespace

void Elaborator::domain(const Syntax& syntax, const Environment& around, Binder& binder) {
  static const std::map<std::string, Domain> domains{
      {">=", Domain::from},     {">", Domain::above},           {"..", Domain::range},
      {"{}", Domain::set},      {"interval", Domain::interval}, {"=", Domain::value},
      {"reals", Domain::reals}, {"ball", Domain::ball},         {"space", Domain::space}};
  const auto found = domains.find(syntax.text);
  if (found == domains.end()) {
    fail(syntax.spot, "a counterfunction cannot be bound here; put it in the claim's 'for'");
  }
  binder.domain = found->second;
  if (binder.domain == Domain::interval) require_parts(syntax, 2, "interval(0, 1)");
  if (binder.domain == Domain::ball) require_parts(syntax, 2, "ball(p, K)");
  if (binder.domain == Domain::ball || binder.domain == Domain::space) binder.type = Type::vector;
  for (const Syntax& item : syntax.children) {
    if (binder.is_listed() && binder.data.empty()) {
      binder.data.push_back(term(item, around));
      binder.type = binder.data[0]->type;
    } else {
      const bool is_radius = binder.domain == Domain::ball && !binder.data.empty();
      binder.data.push_back(term(item, around, is_radius ? Type::scalar : binder.type));
    }
  }
  if (binder.type == Type::matrix || binder.type == Type::condition) {
    fail(syntax.spot, "a variable cannot be " + type_name(binder.type) + "; name it in [define]");
  }
}

Binder Elaborator::binder(const Syntax& syntax, Environment& around) {
  Binder result{.name = syntax.text, .spot = syntax.spot};
  domain(syntax.children[0], around, result);
  if (syntax.children.size() > 1) {
    const Syntax& samples = syntax.children[1];
    result.sampling = samples.text == "at" ? Binder::Sampling::only : Binder::Sampling::also;
    if (samples.text == "..") {
      if (!result.is_integer()) fail(samples.spot, "only integers take 'at a..b'; write at {a, b}");
      result.sampling = Binder::Sampling::only_range;
    }
    for (const Syntax& sample : samples.children) {
      result.samples.push_back(term(sample, around, result.type));
    }
    // No result states a constructed value, so none may be left out.
    if (result.domain == Binder::Domain::value) result.sampling = Binder::Sampling::also;
  }
  const TermPointer own = variable(result.type, result.sort(), syntax.spot);
  around.values[syntax.as_value] = own;
  result.slot = own->slots[0];
  return result;
}

TermPointer Elaborator::binding_form(const Syntax& syntax, const Environment& around) {
  const std::string& form = syntax.text;
  const std::vector<Syntax>& parts = syntax.children;
  if (form == "all" || form == "any") return quantifier(syntax, around);
  if (form == "sum" || form == "prod" || form == "iterate") return fold(syntax, around);
  if (form == "metastable") return metastable(syntax, around);
  if (is_derived_name(form)) return derived(syntax, around);
  if (form == "running_max") {
    require_parts(syntax, 2, "running_max(f, n)");
    return running_max(parts[0], term(parts[1], around, Type::scalar), around);
  }
  const TermPointer n = variable(Type::scalar, Sort::natural(), syntax.spot);
  require_parts(syntax, 2, "settled(n, norm(x(n)) <= 1)");
  const Environment inner{&around, {{bound_symbol(parts[0]), n}}};
  return finish({Op::settled, Type::scalar, {term(parts[1], inner, Type::condition)}, n->slots},
                syntax.spot);
}

TermPointer Elaborator::metastable(const Syntax& syntax, const Environment& around) {
  const std::vector<Syntax>& parts = syntax.children;
  if (parts.size() != 3) require_parts(syntax, 2, "metastable(f, 1/(k+1))");
  const TermPointer n = variable(Type::scalar, Sort::natural(), syntax.spot);
  const TermPointer end = running_max(parts[0], n, around);
  const Signature* sequence = syntax.as_function->signature;
  if (parts.size() == 3) {
    const bool is_name = parts[2].kind == Syntax::Kind::name;
    sequence = is_name ? function(*parts[2].as_function, parts[2].spot, around).symbol->signature
                       : nullptr;
  }
  if (sequence == nullptr || sequence->role != Role::term) {
    fail(parts.size() == 3 ? parts[2].spot : syntax.spot,
         "'metastable' needs a sequence of [iteration]; name one, as in metastable(f, 1/(k+1), y)");
  }
  return finish({.op = Op::metastable,
                 .arguments = {term(parts[1], around, Type::scalar), end},
                 .slots = n->slots,
                 .datum = sequence},
                syntax.spot);
}

// prox(f, t, y) is the row `prox` of f at (t, y).
TermPointer Elaborator::derived(const Syntax& syntax, const Environment& around) {
  static const std::map<std::string, std::pair<std::string, std::string>> uses{
      {"grad", {"grad(f, y)", "smooth_convex(mu, L) or quadratics(mu, L)"}},
      {"prox", {"prox(f, t, y)", "convex, smooth_convex(mu, L) or quadratics(mu, L)"}},
      {"resolvent", {"resolvent(F, t, y)", "monotone or lipschitz_monotone(L)"}},
      {"length", {"length(T)", "families(...)"}}};
  const auto& [example, classes] = uses.at(syntax.text);
  require_parts(syntax,
                1 + static_cast<std::size_t>(std::count(example.begin(), example.end(), ',')),
                example);
  const Syntax& head = syntax.children[0];
  const Signature* owner = head.kind == Syntax::Kind::name
                               ? function(*head.as_function, head.spot, around).symbol->signature
                               : nullptr;
  const Signature* row =
      owner != nullptr ? find_signature(owner->derived, syntax.text, syntax.children.size() > 1)
                       : nullptr;
  if (row == nullptr)
    fail(head.spot, in_quotes(syntax.text) +
                        " cannot take this; give it a name that 'let' declares in " + classes);
  std::vector<TermPointer> arguments;
  for (std::size_t i = 1; i < syntax.children.size(); ++i)
    arguments.push_back(term(syntax.children[i], around, row->parameters[i - 1]));
  return declared(*row, std::move(arguments), syntax.spot);
}

// A witness names its variables, so one that hides another is reported with a prime.
TermPointer Elaborator::quantifier(const Syntax& syntax, const Environment& around) {
  const bool has_proof =
      syntax.spot.source.get() == trusted_ && syntax.text == "all" && syntax.children.size() == 3;
  if (!has_proof) require_parts(syntax, 2, syntax.text + "(i in 0..5, x(i)[0] <= 1)");
  Environment inner{&around};
  Binder own = binder(syntax.children[0], inner);
  while (std::count(enclosing_.begin(), enclosing_.end(), own.name) > 0) own.name += "'";
  Term result{.op = syntax.text == "all" ? Op::all : Op::any, .type = Type::condition};
  result.slots = {own.slot};
  enclosing_.push_back(own.name);
  result.binder = std::make_shared<const Binder>(std::move(own));
  result.arguments.push_back(term(syntax.children[1], inner, Type::condition));
  enclosing_.pop_back();
  if (has_proof) result.arguments.push_back(term(syntax.children[2], around, Type::condition));
  return finish(std::move(result), syntax.spot);
}

// By induction: the variable is of a sort if its start is, and if the step keeps that sort.
std::pair<TermPointer, TermPointer> Elaborator::loop(
    const Term& start, const std::function<TermPointer(TermPointer)>& step) {
  for (Sort sort = start.sort;;) {
    const TermPointer held = variable(start.type, sort, start.spot);
    const TermPointer next = step(held);
    if (common(sort, next->sort) == sort) return {held, next};
    sort = common(sort, next->sort);
  }
}

TermPointer Elaborator::fold(const Syntax& syntax, const Environment& around) {
  const bool iterates = syntax.text == "iterate";
  require_parts(
      syntax, 4,
      iterates ? "iterate(m, start, times, 2*m + 1)" : syntax.text + "(i, 0, n, alpha(i))");
  const std::vector<Syntax>& parts = syntax.children;
  Term result{.op = syntax.text == "sum" ? Op::sum : Op::product};
  if (iterates) result.op = Op::iterate;
  result.arguments = {term(parts[1], around, Type::scalar), term(parts[2], around, Type::scalar)};
  const auto body_at = [&](TermPointer own) -> TermPointer {
    const Environment inner{&around, {{bound_symbol(parts[0]), std::move(own)}}};
    return iterates ? term(parts[3], inner, Type::scalar) : term(parts[3], inner);
  };
  TermPointer own;
  TermPointer body;
  if (iterates) {
    std::tie(own, body) = loop(result[0], body_at);
  } else {
    body = body_at(own = variable(Type::scalar, {true, result[0].sort.nonnegative}, syntax.spot));
  }
  result.slots = own->slots;
  result.type = body->type;
  if (body->type == Type::condition || (result.op == Op::product && body->type == Type::vector)) {
    fail(parts[3].spot,
         in_quotes(syntax.text) + " cannot take " + type_name(body->type) + "; give it a scalar");
  }
  result.arguments.push_back(body);
  return finish(std::move(result), syntax.spot);
}

TermPointer Elaborator::running_max(const Syntax& name, TermPointer end,
                                    const Environment& around) {
  if (name.kind != Syntax::Kind::name) {
    fail(name.spot, "the name of a function belongs here; define one, such as \"f(j)\"");
  }
  const TermPointer j = variable(Type::scalar, Sort::natural(), name.spot);
  const TermPointer body =
      apply(function(*name.as_function, name.spot, around), {{j, {}, name.spot}}, name.spot);
  if (body->type != Type::scalar)
    fail(name.spot, "this is " + type_name(body->type) + ", not a scalar; write a scalar here");
  return finish({Op::running_max, Type::scalar, {std::move(end), body}, j->slots}, name.spot);
}

}  // namespace ratecheck
