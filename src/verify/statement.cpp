#include "verify/statement.hpp"

#include <algorithm>

#include "claim/glossary.hpp"
#include "claim/unfolding.hpp"
#include "claim/variables.hpp"
#include "verify/stated.hpp"
#include "verify/world.hpp"

namespace ratecheck::verifier {
namespace {

std::string head_of(const std::string& name, const Definition& definition) {
  return name +
         (definition.parameters.empty() ? "" : "(" + join(definition.parameters, ", ") + ")");
}

// `owner` is a definition, or its symbol.
template <class Owner>
std::vector<Node> formulas_of(const Owner& owner) {
  std::vector<Node> parts;
  if (owner.first) parts.push_back(text_node("first", text_of(*owner.first)));
  if (owner.entries) parts.push_back(text_node("head", text_of(*owner.entries)));
  if (owner.body)
    parts.push_back(text_node(owner.first ? "next" : "formula", text_of(*owner.body)));
  return parts;
}

// What the names of a scheme's claim mean, beside `let`.
Node scheme_node(const Scheme& scheme) {
  Node rules = table_node("iteration");
  for (const Sequence& sequence : scheme.sequences) {
    for (std::size_t m = 0; m < sequence.first_terms.size(); ++m)
      rules.items.push_back(text_node(sequence.name + "(" + std::to_string(m) + ")",
                                      text_of(sequence.first_terms[m])));
    rules.items.push_back(text_node(sequence.head(), text_of(sequence.rule)));
  }
  Node definitions = table_node("define");
  for (const std::map<std::string, Definition>* kind :
       {&scheme.definitions->constants, &scheme.definitions->functions}) {
    for (const auto& [name, definition] : *kind)
      definitions.items.push_back(definition_node(definition));
  }
  return table_node(
      "scheme", {text_node("space", scheme.is_normed ? "normed" : "hilbert"), rules, definitions});
}

}  // namespace

Node symbol_node(const std::string& name, const Symbol& symbol) {
  Node node = table_node("", formulas_of(symbol));
  // A list that goes on with its last value has that value for its formula.
  if (symbol.entries && symbol.body && symbol.body->spot.source == symbol.entries->spot.source)
    node.items.back().text = printed(*symbol.body);
  node.items.insert(node.items.begin(), text_node("name", head_of(name, *symbol.definition)));
  node.items.push_back(text_node("from", name_of(symbol.home)));
  return node;
}

Node definition_node(const Definition& definition) {
  const Node parts = table_node(head_of(definition.name, definition), formulas_of(definition));
  return definition.kind == Definition::Kind::formula ? text_node(parts.key, parts.items[0].text)
                                                      : parts;
}

Node statement_of(const Claim& claim, const Given& given) {
  const ResolvedClaim resolved(claim, given);
  const std::vector<std::string> required = hypotheses_behind(claim, compile(claim, given).front());
  std::vector<std::string> variables;
  std::vector<std::string> kinds;
  std::vector<std::string> assumptions;
  Node pins = list_node("at");
  Node definitions = list_node("define");
  for (const auto& [binder, pin] : resolved.variables) {
    variables.push_back(text_of(binder));
    if (pin != nullptr) pins.items.push_back(symbol_node(binder.text, *pin));
  }
  for (const ClaimVariable& variable : variables_of(claim))
    kinds.push_back(variable.name + ": " + name_of(variable.kind));
  for (std::size_t i = 0; i < resolved.assumptions.size(); ++i) {
    const auto& [label, condition] = claim.assumptions[i];
    assumptions.push_back((label == condition.formula() ? "" : on_one_line(label) + ": ") +
                          text_of(resolved.assumptions[i]));
  }
  for (const auto& [symbol, indirect] : glossary(resolved)) {
    const auto pins_it = [own = symbol](const ResolvedClaim::Variable& variable) -> bool {
      return variable.pin == own;
    };
    if (!symbol->is_hidden ||
        std::none_of(resolved.variables.begin(), resolved.variables.end(), pins_it))
      definitions.items.push_back(symbol_node(qualified_name(*symbol), *symbol));
  }
  Node statement = table_node(
      "statement",
      {texts_node("requires", required), texts_node("for", variables), texts_node("kinds", kinds),
       pins, texts_node("assume", assumptions),
       text_node(claim.is_limit ? "limit" : "show", text_of(resolved.conclusion)), definitions});
  if (claim.scheme) statement.items.insert(statement.items.begin(), scheme_node(*claim.scheme));
  return statement;
}

std::optional<Reading> require_statement(const Node& stated, Format format, const Claim& claim,
                                         const Given& given) {
  const std::string missing = missing_data(claim, given);
  require(missing.empty(), missing);
  const std::string otherwise = std::string("the statement is not that of the ") +
                                (claim.builtin ? "built-in" : "enclosed") + " claim with this id";
  if (format == Format::first) return require_first_format(stated, claim, given, otherwise);
  require(same(stated, statement_of(claim, given)), otherwise);
  return std::nullopt;
}

}  // namespace ratecheck::verifier
