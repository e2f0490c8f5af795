#include <toml++/toml.h>

#include <algorithm>

#include "text/dialects.hpp"

namespace ratecheck {
namespace {

Node convert(const toml::node& source, const std::string& key, const std::string& file) {
  Node node;
  node.key = key;
  node.place = {file, static_cast<int>(source.source().begin.line)};
  if (const toml::table* table = source.as_table()) {
    for (const auto& [name, value] : *table) {
      node.items.push_back(convert(value, std::string(name.str()), file));
    }
    std::stable_sort(
        node.items.begin(), node.items.end(),
        [](const Node& a, const Node& b) -> bool { return a.place.line < b.place.line; });
  } else if (const toml::array* array = source.as_array()) {
    node.kind = Node::Kind::list;
    for (const toml::node& item : *array) node.items.push_back(convert(item, key, file));
  } else {
    node.kind = Node::Kind::text;
    if (source.is_boolean()) {
      node.text = source.value_or(false) ? "true" : "false";
    } else if (source.is_string()) {
      node.text = source.value_or(std::string());
    } else {
      fail(node.place, "cannot read the value of " + in_quotes(key) + "; put it in quotes");
    }
  }
  return node;
}

}  // namespace

Node parse_toml(const std::string& text, const std::string& file) {
  try {
    return convert(toml::parse(text), "", file);
  } catch (const toml::parse_error& error) {
    fail({file, static_cast<int>(error.source().begin.line)},
         "this is not valid TOML (" + printable(error.description()) +
             "); write each key once, as key = value, with words and formulas in quotes");
  }
}

}  // namespace ratecheck
