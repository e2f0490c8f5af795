#include "api/access.hpp"
#include "claim/catalog.hpp"
#include "claim/glossary.hpp"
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

void add_lines(const Definition& definition, std::vector<std::string>& lines) {
  std::vector<std::string> parameters = definition.parameters;
  const auto write = [&](const std::optional<Syntax>& formula) -> void {
    if (!formula) return;
    const std::string arguments = parameters.empty() ? "" : "(" + join(parameters, ", ") + ")";
    lines.push_back(definition.name + arguments + " = " + on_one_line(formula->formula()));
  };
  if (definition.first) parameters.back() = "0";
  write(definition.first);
  if (definition.first) parameters.back() = definition.parameters.back() + "+1";
  write(definition.entries);
  write(definition.body);
}

Statement describe(const Claim& claim) {
  Statement statement{claim.id,     claim.title,    claim.place.file,
                      claim.method, claim.required, claim.given};
  for (const Syntax& variable : claim.variables)
    statement.variables.push_back(on_one_line(variable.formula()));
  for (const Assumption& assumption : claim.assumptions) {
    const std::string condition = on_one_line(assumption.condition.formula());
    const std::string name = on_one_line(assumption.name);
    statement.assumptions.push_back(name == condition ? condition : name + ": " + condition);
  }
  statement.conclusion =
      on_one_line(claim.conclusion.formula()) + (claim.is_limit ? " tends to 0" : "");
  for (const Gloss& gloss : glossary(claim)) add_lines(*gloss.definition, statement.definitions);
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
