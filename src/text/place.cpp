#include "text/place.hpp"

#include <algorithm>
#include <cctype>

#include "ratecheck/error.hpp"

namespace ratecheck {
namespace {

// Swapping two neighbours counts as one edit.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::vector<std::size_t>> cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      cost[i][j] = i + j;
      if (i == 0 || j == 0) continue;
      cost[i][j] = std::min({cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1),
                             cost[i - 1][j] + 1, cost[i][j - 1] + 1});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
    }
  }
  return cost.back().back();
}

}  // namespace

void fail(const Place& place, const std::string& message) {
  std::string where = printable(place.file);
  if (place.line > 0) where += ":" + std::to_string(place.line);
  throw InputError(where.empty() ? message : where + ": " + message);
}

std::string printable(std::string_view text) {
  std::string shown;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    const bool c1_control =
        byte == 0xC2 && i + 1 < text.size() && static_cast<unsigned char>(text[i + 1]) < 0xA0;
    if (c1_control) ++i;
    if (byte == '\n' || byte == '\t') {
      shown += ' ';
    } else if (byte < 0x20 || byte == 0x7F || c1_control) {
      shown += "\uFFFD";
    } else {
      shown += text[i];
    }
  }
  return shown;
}

std::string in_quotes(std::string_view text) {
  std::size_t end = std::min<std::size_t>(text.size(), 60);
  while (end < text.size() && (static_cast<unsigned char>(text[end]) & 0xC0) == 0x80) ++end;
  return "'" + printable(text.substr(0, end)) + (end < text.size() ? "...'" : "'");
}

std::string shell_word(std::string_view text) {
  const auto is_plain = [](unsigned char letter) -> bool {
    return std::isalnum(letter) != 0 || letter == '.' || letter == '/' || letter == '_' ||
           letter == '-';
  };
  if (!text.empty() && std::all_of(text.begin(), text.end(), is_plain)) return std::string(text);
  std::string word = "'";
  for (const char letter : printable(text))
    word += letter == '\'' ? std::string("'\\''") : std::string{letter};
  return word + "'";
}

std::string suggest(std::string_view wrong, const std::vector<std::string>& choices) {
  const std::string folded = lower_case(wrong.substr(0, 60));
  const std::string* best = nullptr;
  std::size_t least = folded.size() <= 3 ? 2 : 3;
  for (const std::string& choice : choices) {
    const std::size_t distance = edit_distance(folded, lower_case(choice));
    if (distance < least && distance < std::max(folded.size(), choice.size())) {
      least = distance;
      best = &choice;
    }
  }
  if (best != nullptr) return "did you mean " + in_quotes(*best) + "?";
  if (choices.size() > 24) return "check its spelling";
  return "use one of: " + printable(join(choices, ", "));
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  std::string joined;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (i > 0) joined += separator;
    joined += parts[i];
  }
  return joined;
}

std::string_view trim(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t\r\n");
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(" \t\r\n") - first + 1);
}

std::string lower_case(std::string_view text) {
  std::string lowered(text);
  for (char& letter : lowered) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lowered;
}

void replace_all(std::string& text, std::string_view from, std::string_view to) {
  std::size_t found = text.find(from);
  if (found == std::string::npos) return;
  std::string result;
  std::size_t done = 0;
  for (; found != std::string::npos; found = text.find(from, done)) {
    result.append(text, done, found - done).append(to);
    done = found + from.size();
  }
  text = result.append(text, done);
}

}  // namespace ratecheck
