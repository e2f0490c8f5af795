#include "claim/xu_symbols.hpp"

#include <algorithm>

#include "text/invariant.hpp"

namespace ratecheck {
namespace {

Signature xu_row(const std::string& name, Datum datum, Sort sort = {}, Role role = Role::constant,
                 std::vector<Type> parameters = {}, Type result = Type::scalar) {
  return {name, std::move(parameters),          result, Op::datum, role,
          sort, static_cast<std::size_t>(datum)};
}

void add_theory(std::vector<Signature>& table) {
  constexpr Type S = Type::scalar;
  constexpr Type V = Type::vector;
  const Sort natural = Sort::natural();
  const std::map<std::string, Datum> declared{
      {"I", Datum::I},         {"dim", Datum::dim}, {"A", Datum::A}, {"gamma", Datum::gamma},
      {"T", Datum::T},         {"p", Datum::p},     {"u", Datum::u}, {"x0", Datum::x0},
      {"alpha", Datum::alpha}, {"x", Datum::x}};
  for (Signature& row : table) {
    row.id = static_cast<std::size_t>(declared.at(row.name));
    if (row.name == "gamma" || row.name == "alpha") row.sort.nonnegative = true;
    if (row.name == "T") row.derived = {xu_row(std::string(only_member), Datum::only_map, natural)};
  }
  table.insert(table.end(),
               {
                   xu_row("xstar", Datum::xstar, {}, Role::other, {}, V),
                   xu_row("l", Datum::l, natural),
                   xu_row("K", Datum::K, natural),
                   xu_row("Q", Datum::Q, natural),
                   xu_row("bA", Datum::bA, natural),
                   xu_row("bU", Datum::bU, natural),
                   xu_row("bp", Datum::bp, natural),
                   xu_row("harmonic_from", Datum::harmonic_from, natural),
                   xu_row("has_multipliers", Datum::has_multipliers, {}, Role::constant, {},
                          Type::condition),
                   xu_row("multiplier_bound", Datum::multiplier_bound),
                   xu_row("Ttilde", Datum::Ttilde, {}, Role::cycle, {S, V}, V),
                   xu_row("sigma1", Datum::sigma1, natural, Role::rate, {S}),
                   xu_row("sigma2", Datum::sigma2, natural, Role::rate, {S}),
                   xu_row("sigma2star", Datum::sigma2star, natural, Role::rate, {S, S}),
                   xu_row("sigma3", Datum::sigma3, natural, Role::rate, {S}),
                   xu_row("sigma4", Datum::sigma4, natural, Role::rate, {S}),
                   xu_row("tau", Datum::tau, natural, Role::rate, {S}),
                   xu_row("step_sum", Datum::step_sum, {}, Role::partial_sum, {S, S}),
                   xu_row("step_product", Datum::step_product, {}, Role::other, {S, S}),
               });
}

}  // namespace

const std::shared_ptr<const Scheme>& xu_scheme() {
  static const std::shared_ptr<const Scheme> scheme = []() -> std::shared_ptr<Scheme> {
    std::shared_ptr<Scheme> own = read_scheme(
        parse_document(embedded_xu_scheme().front().text, "proofs-checks/xu/scheme.toml"));
    own->is_builtin = true;
    add_theory(own->symbols);
    return own;
  }();
  return scheme;
}

std::vector<Datum> data_of(const std::vector<TermPointer>& terms, bool with_windows) {
  std::vector<const Signature*> rows;
  for (const TermPointer& term : terms) collect_data(*term, rows, with_windows);
  std::vector<Datum> data;
  for (const Signature* row : rows) data.push_back(datum_of(*row));
  return data;
}

const Signature& signature_of(Datum datum) {
  if (datum == Datum::only_map) return signature_of(Datum::T).derived.front();
  const std::vector<Signature>& table = xu_scheme()->symbols;
  const auto found =
      std::find_if(table.begin(), table.end(),
                   [datum](const Signature& row) -> bool { return datum_of(row) == datum; });
  invariant(found != table.end(), "each of Xu's symbols has a row");
  return *found;
}

bool is_predefined(const std::string& name, bool function) {
  return xu_scheme()->find(name, function) != nullptr || is_of_language(name, function);
}

const std::vector<std::string>& hypothesis_names() {
  static const std::vector<std::string> names{
      "C1q", "C2q",      "C2qstar",    "C3q",      "C4q",         "tau",         "C1",
      "C2",  "C3_or_C4", "fixed_sets", "harmonic", "paper_steps", "paper_rates", "rational_orbit"};
  return names;
}

std::string hypothesis_label(const std::string& name) {
  if (name == "C3_or_C4") return "(C3) or (C4)";
  if (name == "tau") return "the modulus τ";
  if (name == "C2qstar") return "(C2q*)";
  return name.starts_with('C') ? "(" + name + ")" : name;
}

std::string formula_behind(const std::string& symbol) {
  if (symbol == "step_sum") return "step_sum(a, b) == sum(i, a, b, alpha(i))";
  return symbol == "step_product" ? "step_product(a, b) == prod(i, a, b, 1 - gamma*alpha(i))" : "";
}

std::string condition_behind(const std::string& hypothesis) {
  static const std::map<std::string, std::string> conditions{
      {"C1q", "all(n >= sigma1(k), alpha(n) <= 1/(k + 1))"},
      {"C2q", "sum(i, 0, sigma2(k), alpha(i)) >= k"},
      {"C2qstar", "prod(i, m, sigma2star(m, k), 1 - gamma*alpha(i)) <= 1/(k + 1)"},
      {"C3q", "all(n >= sigma3(k), abs(alpha(n)/alpha(n + l) - 1) <= 1/(k + 1))"},
      {"C4q", "all(n >= 0, sum(i, sigma4(k) + 1, n, abs(alpha(i) - alpha(i + l))) <= 1/(k + 1))"}};
  const auto found = conditions.find(hypothesis);
  return found != conditions.end() ? found->second : "";
}

}  // namespace ratecheck
