#include "claim/citation.hpp"

#include <algorithm>
#include <array>

#include "text/encoding.hpp"
#include "text/place.hpp"

namespace ratecheck {
namespace {

struct StatementKind {
  std::string_view name;
  std::string_view prefix;        // of its ids
  std::string_view abbreviation;  // any start of its name with three letters does too
};

constexpr std::array<StatementKind, 5> statement_kinds{{{"Theorem", "theorem", "thm"},
                                                        {"Proposition", "prop", "prop"},
                                                        {"Lemma", "lemma", "lem"},
                                                        {"Corollary", "corollary", "cor"},
                                                        {"Remark", "remark", "rmk"}}};

constexpr std::string_view digits = "0123456789";

}  // namespace

std::string Citation::text() const {
  return (is_repair ? "repaired " : "") + kind + " " + std::to_string(number);
}

std::optional<Citation> citation_of(const std::string& id) {
  const std::size_t start = id.find_first_of(digits);
  const std::size_t end = std::min(id.find_first_not_of(digits, start), id.size());
  const std::size_t point = id.find('.');
  for (const StatementKind& kind : statement_kinds) {
    if (start == std::string::npos || end > start + 4 || id.substr(0, start) != kind.prefix)
      continue;
    return Citation{std::string(kind.name), std::stoi(id.substr(start, end - start)),
                    id.substr(end).starts_with("-fixed"),
                    point == std::string::npos ? "" : id.substr(point + 1)};
  }
  return std::nullopt;
}

std::string id_of_citation(const std::string& text) {
  const std::string plain = lower_case(trim(plain_symbols(text)));
  const std::size_t start = plain.find_first_of(digits);
  if (start == std::string::npos) return text;
  std::string word = plain.substr(0, start);
  word.erase(word.find_last_not_of(" .~") + 1);
  const bool is_repair = word.starts_with("repaired ");
  if (is_repair) word.erase(0, word.find(' ') + 1);
  for (const StatementKind& kind : statement_kinds) {
    if (word == kind.abbreviation || (word.size() >= 3 && lower_case(kind.name).starts_with(word)))
      return std::string(kind.prefix) + plain.substr(start) + (is_repair ? "-fixed" : "");
  }
  return text;
}

}  // namespace ratecheck
