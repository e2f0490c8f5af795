// The table of rates as mathematics, for the page and the LaTeX fragment alike.
#pragma once

#include "ratecheck/rates.hpp"
#include "typeset/math.hpp"

namespace ratecheck {

using MathTable = std::vector<std::vector<Math>>;  // the first row holds the headings

enum class RateColumns { printed, factors, repaired };

// k, the least rate, and a column for each rate that the instance has.
MathTable rate_cells(const RateTable& table, RateColumns columns);

bool is_repair(const PaperRate& rate);

// The value if it has at most 12 digits, and otherwise about four digits of it. "-" if there is
// none.
std::string short_value(const PaperRate& rate);

// Marked as approximate unless it is whole.
Math typeset(const PaperRate& rate);

}  // namespace ratecheck
