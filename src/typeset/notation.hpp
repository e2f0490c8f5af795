// Formulas in the paper's notation: norm bars, subscripts, Greek letters, fractions and sums.
#pragma once

#include <set>

#include "claim/definition.hpp"
#include "ratecheck/report.hpp"
#include "typeset/math.hpp"

namespace ratecheck {

// The functions that a file defines. One that is called `norm` or `x` is not the built-in one. A
// resolved formula says that itself.
using OwnFunctions = std::set<std::string>;

// Samples and proofs are left out: they say how a statement is checked, and not what it states.
Math typeset(const Syntax& syntax, const OwnFunctions& own = {});
// A recurrence or a table has two equations.
std::vector<Math> typeset(const Definition& definition, OwnFunctions own = {});
// Text that is no formula is shown as it is.
Math typeset_text(const std::string& formula);

// "= 7/4", or "in [lower, upper]" where the exact value is unknown or longer than `most`.
Math typeset_value(const Quantity& quantity, std::size_t most = 60);
// With its name.
Math typeset(const Quantity& quantity, std::size_t most = 60);

}  // namespace ratecheck
