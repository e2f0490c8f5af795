// Translates formulas to a tape, with every variable but n fixed. A condition becomes a margin:
// positive where it holds and negative where it fails. A tie has margin 0, so a tape never decides
// one.
#pragma once

#include "eval/evaluator.hpp"
#include "scheme/setting.hpp"

namespace ratecheck {

struct Lowered {
  std::vector<Roots> by_residue;  // one, or one for each n mod the period where a map depends on n
  std::int64_t least_offset = 0;  // of the indices n + offset of all sequences
  std::int64_t greatest_offset = 0;
};

// Nothing if the conditions use something that a tape cannot do, such as ln or x(2n).
std::optional<Lowered> lower(const std::vector<const Term*>& guards, const Term& conclusion, Slot n,
                             Evaluator& evaluator, Setting& setting, Tape& tape);

// A scalar or a vector in which the slot `n` is the tape's index plus `offset`. The tape will run
// from the index `first` on, and may not read the orbit.
std::optional<Cells> lower_value(const Term& term, Slot n, std::int64_t offset, std::int64_t first,
                                 Evaluator& evaluator, Setting& setting, Tape& tape);

}  // namespace ratecheck
