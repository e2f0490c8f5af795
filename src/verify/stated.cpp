#include "verify/stated.hpp"

#include <algorithm>

#include "claim/glossary.hpp"
#include "verify/verifier.hpp"

namespace ratecheck::verifier {
namespace {

std::string without_spaces(std::string text) {
  std::erase(text, ' ');
  return text;
}

std::string on_one_line(const Syntax& syntax) {
  std::string line = printable(syntax.formula());
  const auto both_blank = [](char a, char b) -> bool { return a == ' ' && b == ' '; };
  line.erase(std::unique(line.begin(), line.end(), both_blank), line.end());
  return std::string(trim(line));
}

Node definition_node(const Definition& definition) {
  const std::string head =
      definition.name +
      (definition.parameters.empty() ? "" : "(" + join(definition.parameters, ", ") + ")");
  if (definition.kind == Definition::Kind::formula)
    return text_node(head, on_one_line(*definition.body));
  Node parts = table_node(head);
  if (definition.first) parts.items.push_back(text_node("first", on_one_line(*definition.first)));
  if (definition.entries)
    parts.items.push_back(text_node("head", on_one_line(*definition.entries)));
  if (definition.body)
    parts.items.push_back(
        text_node(definition.first ? "next" : "formula", on_one_line(*definition.body)));
  return parts;
}

const std::vector<Node> no_items;

}  // namespace

Node text_node(const std::string& key, const std::string& text) {
  return {Node::Kind::text, key, text};
}

Node list_node(const std::string& key, std::vector<Node> items) {
  return {Node::Kind::list, key, "", std::move(items)};
}

Node table_node(const std::string& key, std::vector<Node> items) {
  return {Node::Kind::table, key, "", std::move(items)};
}

const std::vector<Node>& table_at(const Node& parent, const std::string& key) {
  const Node* node = parent.find(key);
  return node != nullptr ? node->as_table() : no_items;
}

const std::vector<Node>& list_at(const Node& parent, const std::string& key) {
  const Node* node = parent.find(key);
  return node != nullptr ? node->as_list() : no_items;
}

Value read_value(const Node& node) {
  const auto is_enclosure = [](const Node& entry) -> bool {
    return entry.kind == Node::Kind::table;
  };
  if (is_enclosure(node) || std::any_of(node.items.begin(), node.items.end(), is_enclosure))
    throw Underivable("the value of " + in_quotes(node.key) + " is only enclosed");
  return node.kind == Node::Kind::list ? Value(read_vector(node)) : Value(read_number(node));
}

bool describes(const Node& node, const Value& value) {
  if (const auto* vector = std::get_if<Vector>(&value)) {
    return node.kind == Node::Kind::list && std::equal(node.items.begin(), node.items.end(),
                                                       vector->begin(), vector->end(), describes);
  }
  const auto* number = std::get_if<Real>(&value);
  if (number == nullptr || node.kind == Node::Kind::list) return false;
  if (node.kind == Node::Kind::text) return read_number(node) == *number;
  node.allow_only({"lower", "upper"});
  const Node& lower = node.require("lower", "\"0.1\"");
  const Node& upper = node.require("upper", "\"0.2\"");
  return (lower.as_text() == "-inf" || read_number(lower) <= *number) &&
         (upper.as_text() == "inf" || *number <= read_number(upper));
}

bool same(const Node& a, const Node& b) {
  if (a.kind != b.kind || a.items.size() != b.items.size()) return false;
  if (a.kind == Node::Kind::text) return without_spaces(a.text) == without_spaces(b.text);
  if (a.kind == Node::Kind::list)
    return std::equal(a.items.begin(), a.items.end(), b.items.begin(), same);
  return std::all_of(a.items.begin(), a.items.end(), [&](const Node& item) -> bool {
    const Node* other = b.find(item.key);
    return other != nullptr && same(item, *other);
  });
}

Node statement_of(const Claim& claim, const Given& given) {
  Node required = list_node("requires");
  Node variables = list_node("for");
  Node assumptions = list_node("assume");
  Node definitions = list_node("define");
  for (const std::string& name : claim.required) required.items.push_back(text_node("", name));
  for (const Syntax& variable : claim.variables)
    variables.items.push_back(text_node("", on_one_line(variable)));
  for (const Assumption& assumption : claim.assumptions)
    assumptions.items.push_back(text_node("", on_one_line(assumption.condition)));
  for (const Gloss& gloss : glossary(claim, {.supplied = supplied_names(claim, given)}))
    definitions.items.push_back(table_node("", {definition_node(*gloss.definition)}));
  return table_node(
      "statement",
      {required, variables, assumptions,
       text_node(claim.is_limit ? "limit" : "show", on_one_line(claim.conclusion)), definitions});
}

}  // namespace ratecheck::verifier
