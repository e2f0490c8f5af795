#include "verify/stated.hpp"

#include <algorithm>

namespace ratecheck::verifier {
namespace {

const std::vector<Node> no_items;

}  // namespace

Node text_node(const std::string& key, const std::string& text) {
  return {Node::Kind::text, key, text};
}

Node list_node(const std::string& key, std::vector<Node> items) {
  return {Node::Kind::list, key, "", std::move(items)};
}

Node texts_node(const std::string& key, const std::vector<std::string>& texts) {
  Node list = list_node(key);
  for (const std::string& text : texts) list.items.push_back(text_node("", text));
  return list;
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
  if (a.kind == Node::Kind::text) return reads_alike(a.text, b.text);
  if (a.kind == Node::Kind::list)
    return std::equal(a.items.begin(), a.items.end(), b.items.begin(), same);
  return std::all_of(a.items.begin(), a.items.end(), [&](const Node& item) -> bool {
    const Node* other = b.find(item.key);
    return other != nullptr && same(item, *other);
  });
}

}  // namespace ratecheck::verifier
