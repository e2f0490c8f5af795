#include "api/access.hpp"
#include "api/library_call.hpp"
#include "claim/catalog.hpp"
#include "claim/glossary.hpp"
#include "claim/variables.hpp"
#include "ratecheck/check.hpp"

namespace ratecheck {
namespace {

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
  statement.conclusion = claim.conclusion_text();
  const ResolvedClaim resolved(claim, {});
  for (const Gloss& gloss : glossary(resolved)) {
    if (gloss.symbol->definition != nullptr)
      add_lines(*gloss.symbol->definition, statement.definitions);
  }
  statement.erratum = claim.erratum;
  statement.counterexample = claim.counterexample;
  statement.repair = claim.repair;
  statement.status = claim.status();
  statement.open = claim.open;
  statement.kinds = variables_of(claim);
  if (!claim.scheme) return statement;
  for (const Declaration& entry : claim.scheme->declarations) statement.let.push_back(entry.text());
  for (const Sequence& sequence : claim.scheme->sequences) {
    for (std::size_t m = 0; m < sequence.first_terms.size(); ++m)
      statement.iteration.push_back(sequence.name + "(" + std::to_string(m) +
                                    ") = " + on_one_line(sequence.first_terms[m].formula()));
    statement.iteration.push_back(sequence.head() + " = " + on_one_line(sequence.rule.formula()));
  }
  return statement;
}

}  // namespace

std::vector<Statement> statements(const std::vector<std::string>& ids, const Claims& claims) {
  const LibraryCall call;
  std::vector<Statement> all;
  for (const Claim* claim : choose_claims(ids, Access::claims_for(ids, claims)))
    all.push_back(describe(*claim));
  return all;
}

std::vector<std::string> Claims::warnings() const {
  const LibraryCall call;
  std::vector<std::string> all;
  if (const std::shared_ptr<const Scheme>& scheme = Access::file(*this).scheme) {
    for (const std::string& warning : integer_warnings(*scheme))
      all.push_back(printable(scheme->place.file) + ": in 'let', " + warning);
  }
  for (const Claim& claim : Access::file(*this).claims) {
    for (const std::string& warning : integer_warnings(claim))
      all.push_back(printable(claim.place.file) + ": in " + in_quotes(claim.id) + ", " + warning);
  }
  return all;
}

}  // namespace ratecheck
