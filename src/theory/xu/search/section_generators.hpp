// The data of the general statements, each made to meet their hypotheses.
#pragma once

#include "generate/parts.hpp"

namespace ratecheck {

// s meets the recurrence of Xu's lemma, mostly with equality, and each rate is valid.
Node generate_sequences(Chooser& choose);

// Points on a line, and a sequence that comes to rest at a common fixed point.
Node generate_space(Chooser& choose);

// A finite set around the common fixed point p, with a bounded function on it.
Node generate_subset(Chooser& choose, const ExactVector& p);

}  // namespace ratecheck
