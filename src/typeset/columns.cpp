#include "typeset/columns.hpp"

#include <algorithm>

#include "text/place.hpp"

namespace ratecheck {
namespace {

constexpr std::size_t deepest_indent = 48;

bool starts_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0) != 0x80; }

std::size_t columns_of(std::string_view text) {
  return static_cast<std::size_t>(std::count_if(text.begin(), text.end(), starts_character));
}

// The length in bytes of its first `columns` characters.
std::size_t bytes_of(std::string_view text, std::size_t columns) {
  std::size_t end = 0;
  while (end < text.size() && !(starts_character(text[end]) && columns-- == 0)) ++end;
  return end;
}

// The last space up to `end`, but not one within "k = 9" if there is another.
std::size_t last_break(std::string_view text, std::size_t end) {
  const std::size_t last = text.rfind(' ', end);
  for (std::size_t space = last; space != std::string_view::npos && space > 0;
       space = text.rfind(' ', space - 1)) {
    if (text[space - 1] != '=' && !text.substr(space).starts_with(" =")) return space;
  }
  return last;
}

}  // namespace

std::ptrdiff_t lines_in(std::string_view text) {
  return std::count(text.begin(), text.end(), '\n');
}

std::string wrapped(const std::string& lead, std::string_view text, std::size_t most_lines) {
  const std::string safe = printable(text);
  const std::string indent(std::min(columns_of(lead), deepest_indent), ' ');
  std::string result;
  std::string_view rest = trim(safe);
  for (std::size_t line = 1; line == 1 || !rest.empty(); ++line) {
    const std::string& start = line == 1 ? lead : indent;
    const std::size_t room = line_width - std::min(columns_of(start), line_width - 10);
    std::size_t end = bytes_of(rest, room);
    const bool is_bounded = most_lines != SIZE_MAX;
    if (end < rest.size() && line == most_lines)
      return result + start + std::string(rest.substr(0, bytes_of(rest, room - 3))) + "...\n";
    if (end < rest.size()) {
      const std::size_t space = last_break(rest, end);
      if (space != std::string_view::npos || !is_bounded)
        end = space != std::string_view::npos ? space : std::min(rest.find(' '), rest.size());
    }
    result += start + std::string(rest.substr(0, end));
    result.erase(result.find_last_not_of(' ') + 1);
    result += '\n';
    rest = trim(rest.substr(end));
  }
  return result;
}

std::vector<std::string> filled(const std::vector<std::string>& items, std::size_t width,
                                std::string_view separator) {
  std::vector<std::string> lines;
  for (const std::string& item : items) {
    if (!lines.empty()) lines.back() += separator;
    if (lines.empty() || columns_of(lines.back()) + columns_of(item) + 1 > width)
      lines.emplace_back();
    lines.back() += item;
  }
  return lines;
}

}  // namespace ratecheck
