// Translates the conditions of a claim to a tape, with every variable but n fixed. A condition
// becomes a margin: positive where it holds and negative where it fails. A tie has margin 0, so a
// tape never decides one.
#pragma once

#include "eval/evaluator.hpp"
#include "problem/problem.hpp"
#include "sweep/tape.hpp"

namespace ratecheck {

struct Roots {
  Column guard = no_column;  // the margin of the assumptions, if any depends on n
  Column margin = no_column;
  Column smaller = no_column;  // the sides, if the conclusion is an inequality of scalars
  Column larger = no_column;
};

struct Lowered {
  std::vector<Roots> by_residue;  // one, or one for each n mod l where the map depends on n
  std::int64_t least_offset = 0;  // of the indices n + offset of x and alpha
  std::int64_t greatest_offset = 0;
};

// Nothing if the conditions use something that a tape cannot do, such as ln or x(2n).
std::optional<Lowered> lower(const std::vector<const Term*>& guards, const Term& conclusion, Slot n,
                             Evaluator& evaluator, const Problem& problem, Tape& tape);

}  // namespace ratecheck
