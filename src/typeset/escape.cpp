#include "typeset/escape.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>

#include "text/greek.hpp"

namespace ratecheck {
namespace {

struct Character {
  char32_t code = 0xFFFD;
  std::string_view bytes = "\uFFFD";
};

// Controls, what XML forbids, and the marks that reorder the text around them.
bool is_unprintable(char32_t code) {
  return code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069) || (code >= 0xD800 && code < 0xE000) ||
         (code & 0xFFFE) == 0xFFFE || code > 0x10FFFF;
}

// Removes the first character from `text`.
Character take(std::string_view& text) {
  static constexpr std::array<char32_t, 5> least_code{0, 0, 0x80, 0x800, 0x10000};
  const auto byte = [&text](std::size_t i) -> unsigned char {
    return i < text.size() ? static_cast<unsigned char>(text[i]) : 0;
  };
  const auto ones = static_cast<std::size_t>(std::countl_one(byte(0)));
  bool valid = ones != 1 && ones <= 4;
  char32_t code = byte(0) & (0x7FU >> ones);
  for (std::size_t i = 1; valid && i < ones; ++i) {
    valid = (byte(i) & 0xC0) == 0x80;
    code = code << 6 | (byte(i) & 0x3FU);
  }
  valid = valid && code >= least_code.at(ones);
  const std::string_view bytes = text.substr(0, valid && ones > 0 ? ones : 1);
  text.remove_prefix(bytes.size());
  if (valid && (code == '\n' || code == '\t')) return {' ', " "};
  return valid && !is_unprintable(code) ? Character{code, bytes} : Character();
}

constexpr std::array<Spelling, 8> signs{{{"leq", "≤"},
                                         {"geq", "≥"},
                                         {"neq", "≠"},
                                         {"infty", "∞"},
                                         {"to", "→"},
                                         {"in", "∈"},
                                         {"times", "×"},
                                         {"Vert", "‖"}}};

// Those that LaTeX can set in its default font encoding.
constexpr std::string_view known_letters =
    "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ"
    "ĂăĆćČčĎďĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŢţŤťŮůŰűŹźŻżŽž–—‘’“”";

std::string latex_of(const Character& character) {
  const std::string bytes(character.bytes);
  const auto is_among = [&](std::string_view set) -> bool {
    return set.find(character.bytes) != std::string_view::npos;
  };
  if (is_among("#%&_")) return "\\" + bytes;
  // The typewriter font has these at their ASCII places in every encoding.
  if (is_among("\\{}$^~<>|\""))
    return fmt::format("\\texttt{{\\char{}}}", static_cast<unsigned>(character.code));
  // These could form a ligature, or be taken for an argument of the command before them.
  if (is_among("-`'[]*")) return "{" + bytes + "}";
  if (character.code < 0x80 || is_among(known_letters)) return std::string(character.bytes);
  const auto is_it = [&](const Spelling& known) -> bool { return known.second == character.bytes; };
  const Spelling* found = std::find_if(greek.begin(), greek.end(), is_it);
  if (found == greek.end()) {
    found = std::find_if(signs.begin(), signs.end(), is_it);
    if (found == signs.end())
      return fmt::format("{{[U+{:04X}]}}", static_cast<unsigned>(character.code));
  }
  return fmt::format("\\ensuremath{{\\{}}}", found->first);
}

}  // namespace

std::string xml_escaped(std::string_view text) {
  std::string escaped;
  while (!text.empty()) {
    const Character character = take(text);
    switch (character.code) {
      case '&': escaped += "&amp;"; break;
      case '<': escaped += "&lt;"; break;
      case '>': escaped += "&gt;"; break;
      case '"': escaped += "&quot;"; break;
      case '\'': escaped += "&#39;"; break;
      default: escaped += character.bytes;
    }
  }
  return escaped;
}

std::string xml_escaped_lines(std::string_view text) {
  std::string escaped;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    escaped += xml_escaped(line) + "\n";
    text.remove_prefix(std::min(line.size() + 1, text.size()));
  }
  return escaped;
}

std::string latex_escaped(std::string_view text) {
  constexpr int longest_word = 30;
  constexpr int longest_line = 500;  // TeX reads a line at a time, into a buffer of fixed size
  std::string escaped;
  for (int word = 0, line = 0; !text.empty();) {
    const Character character = take(text);
    word = character.code == ' ' ? 0 : word + 1;
    if (word > longest_word) {
      escaped += "\\allowbreak{}";
      word = 0;
    }
    if (++line > longest_line && character.code != ' ') {
      escaped += "%\n";
      line = 0;
    }
    escaped += latex_of(character);
  }
  return escaped;
}

std::string greek_letter(std::string_view name) {
  for (const auto& [command, letter] : greek) {
    if (command == name) return std::string(letter);
  }
  return "";
}

}  // namespace ratecheck
