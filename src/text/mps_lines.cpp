#include "text/mps_lines.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "text/encoding.hpp"
#include "text/place.hpp"

namespace ratecheck {
namespace {

// Text that was pasted from a page has no-break spaces.
std::string plain_spaces(std::string_view line) {
  std::string plain(line);
  for (std::size_t at = 0; (at = plain.find("\u00A0", at)) != std::string::npos;)
    plain.replace(at, 2, 1, ' ');
  return plain;
}

// A lone $ starts a comment.
std::vector<std::string> words_of(std::string_view text) {
  std::vector<std::string> words;
  for (text = trim(text); !text.empty(); text = trim(text.substr(words.back().size()))) {
    const std::string_view word = text.substr(0, text.find_first_of(" \t"));
    if (word == "$") break;
    words.emplace_back(word);
  }
  return words;
}

// Those that are read, and those that are refused by name.
const std::vector<std::string>& mps_sections() {
  static const std::vector<std::string> sections{
      "name",    "objsense", "objsens",    "objname",  "rows",     "columns",  "rhs", "ranges",
      "bounds",  "quadobj",  "qmatrix",    "qsection", "endata",   "qcmatrix", "sos", "sets",
      "gencons", "pwlobj",   "indicators", "csection", "lazycons", "usercuts"};
  return sections;
}

// In the free format a data line may start in the first column, and its first name may be RHS. So
// once a section was opened by its word alone, that word with one more is data.
std::string section_of(const MpsLine& line, const std::set<std::string>& opened_plainly,
                       bool is_first) {
  std::string word = lower_case(line.words[0]);
  if (std::count(mps_sections().begin(), mps_sections().end(), word) == 0) return "";
  if (line.words.size() == 1 || is_first) return word;
  const bool takes_name = word == "qsection" || word == "objname" ||
                          (word == "name" && !opened_plainly.contains("rows"));
  if (takes_name && line.text.starts_with(line.words[0])) return word;
  // Gurobi may write a level of laziness.
  if (word == "lazycons" && line.words.size() == 2 && !opened_plainly.contains("columns"))
    return word;
  const bool has_number = plain_symbols(line.words[1]).find_first_of("+-.0123456789") == 0;
  return line.words.size() == 2 && !has_number && !opened_plainly.contains(word) ? word : "";
}

// A $ that is joined to a word starts a comment too, but a name may also start with one. So it is a
// comment only where no name can stand: in a file without such rows and columns, nearly everywhere.
class DollarComments {
 public:
  void strip(MpsLine& line) {
    std::vector<std::string>& words = line.words;
    const std::string keyword = lower_case(words[0]);
    const bool is_keyword = std::count(mps_sections().begin(), mps_sections().end(), keyword) > 0;
    if (keyword == "objname" || (section_ == "objname" && !is_keyword)) return;
    if (keyword == "name" && section_ != "columns") return;
    // A line of data that starts with a name also has a number.
    if (is_marked(line.text) && !has_such_names_ &&
        std::none_of(words.begin(), words.end(), is_value))
      return words.clear();
    const std::size_t name = !is_keyword && declares_rows(section_) ? 1 : 0;
    const bool declares = declares_rows(section_) || section_ == "columns";
    if (declares && name < words.size() && is_marked(words[name])) has_such_names_ = true;
    std::size_t first = is_keyword ? 1 : 2;
    if (has_such_names_ && !declares_rows(section_)) first = 5;
    for (std::size_t i = first; i < words.size(); ++i) {
      if (is_marked(words[i])) words.resize(i);
    }
  }

  void enter(const std::string& section) { section_ = section; }

 private:
  static bool is_marked(const std::string& word) { return word.starts_with('$'); }
  static bool is_value(const std::string& word) {
    const std::string plain = lower_case(plain_symbols(word));
    return plain.find_first_of("+-.0123456789'") == 0 || plain == "inf" || plain == "infinity";
  }

  std::string section_;
  bool has_such_names_ = false;
};

// The byte at which each character starts, and the end.
std::vector<std::size_t> character_starts(const std::string& text) {
  std::vector<std::size_t> starts;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if ((static_cast<unsigned char>(text[i]) & 0xC0) != 0x80) starts.push_back(i);
  }
  starts.push_back(text.size());
  return starts;
}

}  // namespace

bool declares_rows(const std::string& section) {
  return section == "rows" || section == "lazycons" || section == "usercuts";
}

std::vector<MpsLine> mps_lines(std::string_view text) {
  std::vector<MpsLine> lines;
  std::set<std::string> opened_plainly;
  DollarComments comments;
  for (int number = 1; !text.empty(); ++number) {
    const std::size_t end = std::min(text.find('\n'), text.size());
    MpsLine line{number, plain_spaces(text.substr(0, end))};
    text.remove_prefix(std::min(end + 1, text.size()));
    line.words = words_of(line.text);
    if (line.words.empty() || line.text.starts_with('*') || line.words[0] == "*") continue;
    comments.strip(line);
    if (line.words.empty()) continue;
    line.section = section_of(line, opened_plainly, lines.empty());
    if (!line.section.empty()) comments.enter(line.section);
    if (line.words.size() == 1) opened_plainly.insert(line.section);
    lines.push_back(std::move(line));
  }
  return lines;
}

std::optional<std::vector<std::string>> fixed_fields(const MpsLine& line) {
  // The format's columns, counted from 0. A number may run on into the gap behind it.
  constexpr std::array<std::pair<std::size_t, std::size_t>, 6> spans{
      {{1, 3}, {4, 12}, {14, 22}, {24, 38}, {39, 47}, {49, std::string::npos}}};
  const std::vector<std::size_t> starts = character_starts(line.text);
  const auto between = [&](std::size_t first, std::size_t last) -> std::string_view {
    const std::size_t from = starts[std::min(first, starts.size() - 1)];
    return trim(
        std::string_view(line.text).substr(from, starts[std::min(last, starts.size() - 1)] - from));
  };
  std::vector<std::string> fields;
  std::size_t done = 0;
  for (const auto& [first, last] : spans) {
    if (!between(done, first).empty()) return std::nullopt;
    const std::string_view field = between(first, last);
    if (field.starts_with('$') && (first == spans[2].first || first == spans[4].first)) break;
    if (!field.empty()) fields.emplace_back(field);
    done = last;
  }
  return fields;
}

}  // namespace ratecheck
