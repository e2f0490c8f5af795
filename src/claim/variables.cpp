#include "claim/variables.hpp"

#include <algorithm>
#include <set>

#include "claim/glossary.hpp"
#include "claim/unfolding.hpp"

namespace ratecheck {
namespace {

using VariableKind = ClaimVariable::Kind;

void add_once(std::vector<ClaimVariable>& variables, ClaimVariable variable) {
  const auto is_same = [&](const ClaimVariable& known) -> bool {
    return known.name == variable.name && known.kind == variable.kind;
  };
  if (std::none_of(variables.begin(), variables.end(), is_same))
    variables.push_back(std::move(variable));
}

VariableKind kind_of(const Binder& binder) {
  if (binder.type == Type::vector) return VariableKind::vector;
  return binder.sort().whole ? VariableKind::integer : VariableKind::real;
}

VariableKind kind_of(const Syntax& binder) {
  const std::string& domain = binder.children[0].text;
  if (domain == ">=" || domain == ">" || domain == "..") return VariableKind::integer;
  if (domain == "interval" || domain == "reals") return VariableKind::real;
  if (domain == "ball" || domain == "space") return VariableKind::vector;
  return is_counterfunction(binder) ? VariableKind::function : VariableKind::listed;
}

void add_inner(const Term& term, std::vector<ClaimVariable>& variables) {
  if (term.binder) add_once(variables, {term.binder->name, kind_of(*term.binder)});
  for (const TermPointer& argument : term.arguments) add_inner(*argument, variables);
}

void collect_binders(const Syntax& syntax, std::vector<Syntax>& binders) {
  if (syntax.kind == Syntax::Kind::binder) binders.push_back(syntax);
  for (const Syntax& child : syntax.children) collect_binders(child, binders);
}

std::vector<Syntax> inner_binders(const Claim& claim) {
  std::vector<Syntax> binders;
  for (const Syntax& variable : claim.variables) collect_binders(variable.children[0], binders);
  for (const Assumption& assumption : claim.assumptions)
    collect_binders(assumption.condition, binders);
  collect_binders(claim.conclusion, binders);
  const ResolvedClaim resolved(claim, {});
  for (const Gloss& gloss : glossary(resolved)) {
    const Definition* definition = gloss.symbol->definition;
    if (definition == nullptr) continue;
    for (const std::optional<Syntax>* formula :
         {&definition->first, &definition->entries, &definition->body}) {
      if (*formula) collect_binders(**formula, binders);
    }
  }
  return binders;
}

// A constant is more often real than a variable is. A natural one is seldom bounded by >, and only
// a count is bounded by 0.
bool may_be_meant_real(const Declaration& natural) {
  static const std::set<std::string> names{"L", "c", "h", "sigma"};
  const bool is_count = std::string_view("ijklmnN").find(natural.name[0]) != std::string_view::npos;
  return natural.set.text == ">" || names.contains(natural.name) || sounds_real(natural.name) ||
         (printed(natural.set.children[1]) == "0" && !is_count);
}

// A short end is shown, where it is a number or a name.
std::string end_of(const Syntax& end) { return end.children.empty() ? end.text : "..."; }

std::string real_form(const Syntax& binder, bool is_inner) {
  const std::string& name = binder.text;
  const Syntax& domain = binder.children[0];
  const std::string start = end_of(domain.children[0]);
  if (domain.text == "..")
    return "'" + name + " in interval(" + start + ", " + end_of(domain.children[1]) + ")'";
  const std::string bound = name + " " + domain.text + " " + start;
  return is_inner ? "'" + name + " in reals', with '" + bound + "' in the condition"
                  : "for = \"" + name + " in reals\" with assume = \"" + bound + "\"";
}

}  // namespace

bool sounds_real(const std::string& name) {
  static const std::set<std::string> names{
      "t",     "eps", "epsilon", "varepsilon", "delta", "lambda", "lam", "alpha", "beta",
      "gamma", "eta", "theta",   "kappa",      "mu",    "rho",    "tau", "xi",    "tol"};
  return names.contains(name.substr(0, name.find_first_of("_0123456789")));
}

std::vector<ClaimVariable> variables_of(const Claim& claim, const Program& program,
                                        const Given& given) {
  std::vector<ClaimVariable> variables;
  for (const auto& [binder, pin] : program.variables) {
    variables.push_back(
        {binder.name, kind_of(binder),
         pin ? on_one_line(given.pins.at(binder.name).definition.body->formula()) : ""});
  }
  for (const Program::Function& function : program.functions)
    variables.push_back({function.name, VariableKind::function,
                         function.pinned ? function.formula : "", function.parameter});
  add_inner(*program.conclusion, variables);
  for (const Program::Condition& assumption : program.assumptions) {
    if (!claim.builtin) add_inner(*assumption.term, variables);
  }
  return variables;
}

std::vector<ClaimVariable> variables_of(const Claim& claim) {
  std::vector<ClaimVariable> variables;
  for (const Syntax& binder : claim.variables) add_once(variables, {binder.text, kind_of(binder)});
  for (const Syntax& binder : inner_binders(claim))
    add_once(variables, {binder.text, kind_of(binder)});
  return variables;
}

std::string name_of(ClaimVariable::Kind kind) {
  switch (kind) {
    case VariableKind::integer: return "integer";
    case VariableKind::real: return "real";
    case VariableKind::vector: return "vector";
    case VariableKind::function: return "function";
    case VariableKind::listed: break;
  }
  return "listed";
}

std::string kinds_of(const std::vector<ClaimVariable>& variables) {
  std::vector<std::string> parts;
  for (const VariableKind kind : {VariableKind::integer, VariableKind::real}) {
    std::vector<std::string> names;
    for (const ClaimVariable& variable : variables) {
      if (variable.kind == kind) names.push_back(variable.name);
    }
    if (!names.empty())
      parts.push_back(name_of(kind) + (names.size() > 1 ? "s " : " ") + join(names, ", "));
  }
  return join(parts, "; ");
}

std::string pins_of(const std::vector<ClaimVariable>& variables) {
  std::vector<std::string> pins;
  for (const auto& [name, kind, pin, parameter] : variables) {
    if (!pin.empty())
      pins.push_back(name + (kind == VariableKind::function ? "(" + parameter + ") = " : " = ") +
                     on_one_line(pin));
  }
  return join(pins, ", ");
}

std::vector<std::string> integer_warnings(const Scheme& scheme) {
  std::vector<std::string> warnings;
  for (const Declaration& own : scheme.declarations) {
    if (own.kind == Declaration::Kind::natural && may_be_meant_real(own)) {
      warnings.push_back(in_quotes(own.text()) + " makes " + own.name +
                         " a natural number; for a real one put '" + own.name +
                         " in reals' before it");
    }
    std::vector<Syntax> binders;
    collect_binders(own.set, binders);
    for (const Syntax& binder : binders) {
      if (kind_of(binder) == VariableKind::integer && sounds_real(binder.text))
        warnings.push_back(in_quotes(binder.text) +
                           " ranges over the integers only; for a real number write " +
                           real_form(binder, true));
    }
  }
  return warnings;
}

std::vector<std::string> integer_warnings(const Claim& claim) {
  std::vector<std::string> warnings;
  const auto consider = [&](const Syntax& binder, bool is_inner) -> void {
    const std::string stem = binder.text.substr(0, binder.text.rfind('_'));
    const bool is_like_term =
        stem != binder.text && (claim.local.functions.contains(stem) ||
                                (claim.definitions && claim.definitions->functions.contains(stem)));
    if (kind_of(binder) != VariableKind::integer || !(is_like_term || sounds_real(binder.text)))
      return;
    const std::string warning =
        in_quotes(binder.text) + (is_like_term
                                      ? " is a new integer, and no term of " + in_quotes(stem) +
                                            "; a condition goes in 'assume'"
                                      : " ranges over the integers only; for a real number write " +
                                            real_form(binder, is_inner));
    if (std::count(warnings.begin(), warnings.end(), warning) == 0) warnings.push_back(warning);
  };
  if (claim.builtin) return warnings;
  for (const Syntax& binder : claim.variables) consider(binder, false);
  for (const Syntax& binder : inner_binders(claim)) consider(binder, true);
  return warnings;
}

}  // namespace ratecheck
