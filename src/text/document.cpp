#include "text/document.hpp"

#include <algorithm>

#include "text/dialects.hpp"
#include "text/encoding.hpp"

namespace ratecheck {

const Node* Node::find(std::string_view name) const {
  for (const Node& item : as_table()) {
    if (item.key == name) return &item;
  }
  return nullptr;
}

const Node& Node::require(std::string_view name, const std::string& example) const {
  if (const Node* found = find(name)) return *found;
  fail(place,
       in_quotes(name) + " is missing; add it, as in " + std::string(name) + " = " + example);
}

const std::string& Node::as_text() const {
  if (kind != Kind::text) {
    fail(place, in_quotes(key) + " has a list or table where one value belongs; give one value");
  }
  return text;
}

const std::vector<Node>& Node::as_list() const {
  if (kind != Kind::list) fail(place, in_quotes(key) + " must be a list; put it in [ ]");
  return items;
}

const std::vector<Node>& Node::as_table() const {
  if (kind != Kind::table) {
    fail(place, in_quotes(key) + " must be a table; write [" + printable(key) +
                    "] with its keys on the lines below");
  }
  return items;
}

void Node::allow_only(const std::vector<std::string>& keys) const {
  for (const Node& item : as_table()) {
    if (std::find(keys.begin(), keys.end(), item.key) != keys.end()) continue;
    std::string message = "unknown key " + in_quotes(item.key);
    if (!key.empty()) message += " in " + in_quotes(key);
    message += "; " + suggest(item.key, keys);
    if (!key.empty()) message += " (a top-level key must stand above the first [table])";
    fail(item.place, message);
  }
}

Node parse_document(std::string_view bytes, const std::string& file) {
  const std::string text = decode(bytes, file);
  if (trim(text).starts_with('{'))
    return parse_json(quote_numbers(text, Dialect::json, file), file);
  return parse_toml(quote_numbers(text, Dialect::toml, file), file);
}

Node read_document(const std::string& path) { return parse_document(read_bytes(path), path); }

std::string read_keyword(const Node& node, const std::vector<std::string>& choices) {
  std::string word = lower_case(trim(plain_symbols(node.as_text())));
  std::erase_if(
      word, [](char letter) -> bool { return letter == ' ' || letter == '-' || letter == '_'; });
  if (std::find(choices.begin(), choices.end(), word) == choices.end()) {
    fail(node.place,
         "unknown " + node.key + " " + in_quotes(node.text) + "; " + suggest(word, choices));
  }
  return word;
}

void require_known_format(const Node& document) {
  const Node* format = document.find("format");
  if (format != nullptr && trim(format->as_text()) != "1") {
    fail(format->place,
         "this release reads format 1, not " + in_quotes(format->text) + "; use a newer ratecheck");
  }
}

}  // namespace ratecheck
