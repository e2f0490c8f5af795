#include <algorithm>
#include <set>

#include "api/access.hpp"
#include "claim/catalog.hpp"
#include "claim/given.hpp"
#include "ratecheck/check.hpp"

namespace ratecheck {
namespace {

std::string on_one_line(const std::string& text) {
  std::string line;
  for (const char letter : printable(text)) {
    if (letter != ' ' || !line.ends_with(' ')) line += letter;
  }
  return line;
}

// The definitions that a claim reaches, in the order in which a reader meets them.
class Glossary {
 public:
  explicit Glossary(const Claim& claim)
      : scopes_{&claim.local, claim.definitions.get(), &paper_definitions()} {
    for (const Syntax& variable : claim.variables) bound_.insert(variable.text);
    if (claim.given.empty()) return;
    for (const std::string& key : keys_of_section(claim.given)) bound_.insert(key);
  }

  // `depth` is the scope in which the syntax stands. It cannot see the scopes inside that one.
  void visit(const Syntax& syntax, std::size_t depth,
             const std::vector<std::string>& parameters = {}) {
    const bool named = syntax.kind == Syntax::Kind::name || syntax.kind == Syntax::Kind::call;
    const bool is_bound = std::count(parameters.begin(), parameters.end(), syntax.text) > 0 ||
                          (depth == 0 && bound_.contains(syntax.text));
    for (std::size_t i = depth; named && !is_bound && i < scopes_.size(); ++i) {
      const Definition* found = find(*scopes_[i], syntax);
      if (found == nullptr) continue;
      if (seen_.insert(found).second) add(*found, i);
      break;
    }
    for (const Syntax& child : syntax.children) visit(child, depth, parameters);
  }

  std::vector<std::string> take() { return std::move(lines_); }

 private:
  static const Definition* find(const Definitions& scope, const Syntax& use) {
    const auto constant = scope.constants.find(use.text);
    if (use.kind == Syntax::Kind::name && constant != scope.constants.end())
      return &constant->second;
    const auto function = scope.functions.find(use.text);
    return function != scope.functions.end() ? &function->second : nullptr;
  }

  void add(const Definition& definition, std::size_t depth) {
    std::vector<std::string> parameters = definition.parameters;
    const auto write = [&](const std::optional<Syntax>& formula) -> void {
      if (!formula) return;
      const std::string arguments = parameters.empty() ? "" : "(" + join(parameters, ", ") + ")";
      lines_.push_back(definition.name + arguments + " = " + on_one_line(formula->formula()));
    };
    if (definition.first) parameters.back() = "0";
    write(definition.first);
    if (definition.first) parameters.back() = definition.parameters.back() + "+1";
    write(definition.entries);
    write(definition.body);
    if (definition.body) visit(*definition.body, depth, definition.parameters);
  }

  std::vector<const Definitions*> scopes_;
  std::set<std::string> bound_;
  std::set<const Definition*> seen_;
  std::vector<std::string> lines_;
};

Statement describe(const Claim& claim) {
  Statement statement{claim.id,     claim.title,    claim.place.file,
                      claim.method, claim.required, claim.given};
  Glossary glossary(claim);
  for (const Syntax& variable : claim.variables) {
    statement.variables.push_back(on_one_line(variable.formula()));
    glossary.visit(variable, 0);
  }
  for (const Assumption& assumption : claim.assumptions) {
    const std::string condition = on_one_line(assumption.condition.formula());
    const std::string name = on_one_line(assumption.name);
    statement.assumptions.push_back(name == condition ? condition : name + ": " + condition);
    glossary.visit(assumption.condition, 0);
  }
  statement.conclusion =
      on_one_line(claim.conclusion.formula()) + (claim.is_limit ? " tends to 0" : "");
  glossary.visit(claim.conclusion, 0);
  statement.definitions = glossary.take();
  statement.erratum = claim.erratum;
  statement.counterexample = claim.counterexample;
  statement.repair = claim.repair;
  return statement;
}

}  // namespace

std::vector<Statement> statements(const std::vector<std::string>& ids, const Claims& claims) {
  std::vector<Statement> all;
  for (const Claim* claim : choose_claims(ids, Access::file(claims).claims))
    all.push_back(describe(*claim));
  return all;
}

}  // namespace ratecheck
