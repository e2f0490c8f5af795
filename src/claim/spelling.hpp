// Formulas as mathematicians type them. What has one meaning is rewritten into the plain language
// before it is parsed, so certificates and messages hold only that. The rest is refused, with a
// guess at what was meant.
#pragma once

#include "claim/syntax.hpp"

namespace ratecheck {

// Greek letters, x_{n+1}, double bars, angle brackets, roots and the like.
std::string spelt_out(std::string_view formula);

// The formula in quotes, as it would be if its bars were norms, its <a, b> inner products, its log
// natural and its LaTeX plain. Nothing is ever run from this.
std::string guess_at(std::string_view formula);

[[noreturn]] void refuse_notation(const Spot& spot, const std::string& cause);

}  // namespace ratecheck
