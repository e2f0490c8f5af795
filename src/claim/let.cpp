#include "claim/let.hpp"

#include <algorithm>

namespace ratecheck {
namespace {

using Declared = Declaration::Kind;

struct LetClass {
  std::string_view example;  // its name, and its arguments if it has any
  Declared kind;
  bool needs_dot = false;

  [[nodiscard]] std::string name() const {
    return std::string(example.substr(0, example.find('(')));
  }
  [[nodiscard]] std::size_t arguments() const {
    return example.ends_with(')')
               ? 1 + static_cast<std::size_t>(std::count(example.begin(), example.end(), ','))
               : 0;
  }
};

constexpr std::array<LetClass, 22> let_classes{{
    {"space", Declared::vector},
    {"reals", Declared::real},
    {"interval(0, 1)", Declared::real},
    {"symmetric_matrices", Declared::matrix},
    {"sequences(0, 1)", Declared::sequence},
    {"vector_sequences(1/(n+1)^2)", Declared::vector_sequence},
    {"nonexpansive", Declared::map},
    {"firmly_nonexpansive", Declared::map, true},
    {"lipschitz(L)", Declared::map},
    {"projections", Declared::map, true},
    {"families(nonexpansive)", Declared::family},
    {"monotone", Declared::monotone, true},
    {"lipschitz_monotone(L)", Declared::monotone, true},
    {"convex", Declared::function, true},
    {"smooth_convex(mu, L)", Declared::function, true},
    {"quadratics(mu, L)", Declared::function, true},
    {"fixed_points(T)", Declared::fixed_point},
    {"zeros(F)", Declared::zero, true},
    {"minimisers(f)", Declared::minimiser, true},
    {"convergence_rates(n, a(n))", Declared::convergence_rate},
    {"cauchy_moduli(i, a(i))", Declared::cauchy_modulus},
    {"divergence_rates(i, a(i))", Declared::divergence_rate},
}};

Declared kind_of_class(Syntax& set, bool is_normed) {
  if (set.text == "minimizers") set.text = "minimisers";
  const auto is_it = [&](const LetClass& own) -> bool { return own.name() == set.text; };
  const auto* const found = std::find_if(let_classes.begin(), let_classes.end(), is_it);
  if (found == let_classes.end()) {
    std::vector<std::string> names;
    for (const LetClass& own : let_classes) names.push_back(own.name());
    if (set.kind == Syntax::Kind::list)
      fail(set.spot, "this is no class; for a real number between two ends write interval(a, b)");
    fail(set.spot, "unknown class " + in_quotes(set.text) + "; " + suggest(set.text, names));
  }
  if (Declaration{found->kind}.is_point() ? set.children.empty()
                                          : set.children.size() != found->arguments())
    fail(set.spot, in_quotes(set.text) + " has the wrong number of arguments; write it as " +
                       std::string(found->example));
  if (is_normed && found->needs_dot) {
    fail(set.spot,
         in_quotes(set.text) +
             " needs an inner product, which a normed space lacks; write space = \"hilbert\"");
  }
  if (found->kind == Declared::family && kind_of_class(set.children[0], is_normed) != Declared::map)
    fail(set.children[0].spot, "a family holds maps; write a class such as nonexpansive");
  if (found->kind >= Declared::convergence_rate && set.children[0].kind != Syntax::Kind::name)
    fail(set.children[0].spot, "the index belongs here; write " + std::string(found->example));
  return found->kind;
}

}  // namespace

Syntax Declaration::use(const std::string& index) const {
  const Spot start{set.spot.source, 0};
  if (kind == Kind::real) return {Syntax::Kind::name, name, {}, start};
  return {Syntax::Kind::call, name, {{Syntax::Kind::name, index, {}, start}}, start};
}

Declaration read_declaration(const std::string& text, const Place& place,
                             const std::vector<std::string>& known, bool is_normed) {
  Syntax entry = parse_declaration(text, place);
  if (entry.kind == Syntax::Kind::binder) {
    const Declared kind = kind_of_class(entry.children[0], is_normed);
    return {kind, entry.text, std::move(entry.children[0])};
  }
  const bool is_bound =
      entry.kind == Syntax::Kind::operation && (entry.text == ">=" || entry.text == ">");
  if (!is_bound || entry.children[0].kind != Syntax::Kind::name)
    return {Declared::condition, "", std::move(entry)};
  std::string name = entry.children[0].text;

  // With a subscript it may be a known name, as x_0 is x0.
  std::string joined = name;
  std::erase(joined, '_');
  const auto is_known = [&](const std::string& own) -> bool {
    return own == name || own == joined;
  };
  if (std::any_of(known.begin(), known.end(), is_known))
    return {Declared::condition, "", std::move(entry)};
  return {Declared::natural, std::move(name), std::move(entry)};
}

bool is_missing_end(const Syntax& end, bool is_upper) {
  if (is_upper) return end.kind == Syntax::Kind::name && end.text == "inf";
  return end.text == "-" && end.children.size() == 1 && is_missing_end(end.children[0], true);
}

Signature signature_of(const Declaration& declaration, std::size_t id) {
  constexpr Type S = Type::scalar;
  constexpr Type V = Type::vector;
  const auto row = [id](const std::string& name, std::vector<Type> parameters, Type result,
                        Role role, Sort sort = {}) -> Signature {
    return {name, std::move(parameters), result, Op::datum, role, sort, id};
  };
  const auto with = [](Signature own, std::vector<Signature> derived) -> Signature {
    own.derived = std::move(derived);
    return own;
  };
  const std::string& name = declaration.name;
  if (declaration.is_rate()) return row(name, {S}, S, Role::rate, Sort::natural());
  switch (declaration.kind) {
    case Declared::real: return row(name, {}, S, Role::constant);
    case Declared::natural: return row(name, {}, S, Role::constant, Sort::natural());
    case Declared::matrix: return row(name, {}, Type::matrix, Role::constant);
    case Declared::sequence: return row(name, {S}, S, Role::given);
    case Declared::vector_sequence: return row(name, {S}, V, Role::given);
    case Declared::map: return row(name, {V}, V, Role::map);
    case Declared::family:
      return with(row(name, {S, V}, V, Role::map),
                  {row("length", {}, S, Role::constant, Sort::natural())});
    case Declared::monotone:
      return with(row(name, {V}, V, declaration.set.children.empty() ? Role::other : Role::map),
                  {row("resolvent", {S, V}, V, Role::resolvent)});
    case Declared::function: {
      Signature f =
          with(row(name, {V}, S, Role::function), {row("prox", {S, V}, V, Role::resolvent)});
      if (declaration.set.text != "convex") f.derived.push_back(row("grad", {V}, V, Role::map));
      return f;
    }
    default: return row(name, {}, V, Role::constant);
  }
}

}  // namespace ratecheck
