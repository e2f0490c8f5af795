#include "text/document_writer.hpp"

#include <algorithm>

namespace ratecheck {
namespace {

// The escapes that JSON and TOML share.
std::string string_literal(const std::string& text) {
  std::string literal = "\"";
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    if (byte < 0x20 || byte == 0x7F) {
      literal +=
          std::string("\\u00") + "0123456789abcdef"[byte / 16] + "0123456789abcdef"[byte % 16];
    } else {
      literal += letter == '"' || letter == '\\' ? std::string{'\\', letter} : std::string{letter};
    }
  }
  return literal + "\"";
}

bool consists_of(std::string_view text, std::string_view letters) {
  return !text.empty() && text.find_first_not_of(letters) == std::string_view::npos;
}

std::string toml_key(const std::string& key) {
  return consists_of(key, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_")
             ? key
             : string_literal(key);
}

std::string toml_value(const Node& node) {
  if (node.kind == Node::Kind::text) {
    const std::string_view digits =
        std::string_view(node.text).substr(node.text.starts_with('-') ? 1 : 0);
    const bool is_short_integer = consists_of(digits, "0123456789") && digits.size() < 18 &&
                                  (digits[0] != '0' || node.text == "0");
    return is_short_integer ? node.text : string_literal(node.text);
  }
  std::vector<std::string> parts;
  for (const Node& item : node.items)
    parts.push_back((node.kind == Node::Kind::table ? toml_key(item.key) + " = " : "") +
                    toml_value(item));
  return node.kind == Node::Kind::list ? "[" + join(parts, ", ") + "]"
                                       : "{ " + join(parts, ", ") + " }";
}

std::string toml_lines(const Node& table) {
  std::string lines;
  for (const Node& item : table.items)
    lines += toml_key(item.key) + " = " + toml_value(item) + "\n";
  return lines;
}

bool is_table(const Node& node) { return node.kind == Node::Kind::table; }

}  // namespace

std::string to_json_text(const Node& document) {
  if (document.kind == Node::Kind::text) return string_literal(document.text);
  std::vector<std::string> parts;
  for (const Node& item : document.items)
    parts.push_back((is_table(document) ? string_literal(item.key) + ": " : "") +
                    to_json_text(item));
  return is_table(document) ? "{" + join(parts, ", ") + "}" : "[" + join(parts, ", ") + "]";
}

std::string to_toml_text(const Node& document) {
  Node plain;
  std::string sections;
  for (const Node& item : document.items) {
    if (is_table(item)) {
      sections += "\n[" + toml_key(item.key) + "]\n" + toml_lines(item);
    } else if (!item.items.empty() && std::all_of(item.items.begin(), item.items.end(), is_table)) {
      for (const Node& table : item.items)
        sections += "\n[[" + toml_key(item.key) + "]]\n" + toml_lines(table);
    } else {
      plain.items.push_back(item);
    }
  }
  return toml_lines(plain) + sections;
}

}  // namespace ratecheck
