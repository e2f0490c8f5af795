// Lines of mathematics, for a terminal, a page and a LaTeX fragment alike.
#pragma once

#include "claim/definition.hpp"
#include "operator/map.hpp"
#include "typeset/notation.hpp"

namespace ratecheck {

struct Passage {
  struct Line {
    Math math;
    std::string text;  // the same for a terminal
    std::string label;
  };

  std::string lead;  // such as "for all"
  std::vector<Line> lines;
  bool is_stacked = false;  // each stands alone; otherwise they run on
};

// An entry of a glossary. A term may have several spellings, with a bar between them.
struct Meaning {
  std::string term;
  std::string text;
};

using Lines = std::vector<Passage::Line>;

// Of a larger instance only the size is given.
constexpr std::size_t largest_dimension = 8;
constexpr std::int64_t most_maps = 24;
constexpr std::size_t longest_datum = 2000;  // a rounded witness would be of no use

Passage::Line operator+(const Passage::Line& a, const Passage::Line& b);
Passage::Line equation(std::string formula);
Passage::Line formula_line(const Syntax& formula);
Passage::Line in_words(const std::string& text);
Passage::Line line_of(const Quantity& quantity, std::size_t most);

std::string text_of(const ExactVector& vector);
std::string text_of(const ExactMatrix& matrix);

// `member` is its number in a family.
Passage::Line map_line(const Map& map, const std::string& name, std::optional<std::size_t> member);

void add_names(const Definitions& definitions, OwnFunctions& own);
void add_lines(const Definition& definition, const OwnFunctions& own, Lines& lines);
Lines lines_of(const Definitions& definitions, OwnFunctions own);

void drop_empty(std::vector<Passage>& passages);

}  // namespace ratecheck
