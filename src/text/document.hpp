// A TOML or JSON file as one kind of tree, in which each number keeps its source text.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "text/place.hpp"

namespace ratecheck {

struct Node {
  enum class Kind { text, list, table };  // numbers and booleans are text

  Kind kind = Kind::table;
  std::string key;  // within its table; the items of a list carry the list's key
  std::string text;
  std::vector<Node> items;  // of a list or a table, in file order
  Place place;

  [[nodiscard]] const Node* find(std::string_view name) const;

  // These throw an InputError that names the key and the line.
  [[nodiscard]] const Node& require(std::string_view name, const std::string& example) const;
  [[nodiscard]] const std::string& as_text() const;
  [[nodiscard]] const std::vector<Node>& as_list() const;
  [[nodiscard]] const std::vector<Node>& as_table() const;
  void allow_only(const std::vector<std::string>& keys) const;
};

// `bytes` may be in any encoding that `decode` reads. Text that opens with a brace is JSON.
Node parse_document(std::string_view bytes, const std::string& file);
Node read_document(const std::string& path);

// The keyword that `node` holds, in lower case and without spaces, hyphens or underscores.
std::string read_keyword(const Node& node, const std::vector<std::string>& choices);

// Refuses a file whose optional `format` key names a version that this release does not know.
void require_known_format(const Node& document);

}  // namespace ratecheck
