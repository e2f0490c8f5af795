// The least N whose window x(N), ..., x(end(N)) has a small diameter: metastability.
#pragma once

#include "orbit/orbits.hpp"

namespace ratecheck {

// `end` must be monotone, with integer values. An empty window counts as small. Throws
// BeyondHorizon if the answer needs a term past `horizon`, and Imprecise if the current arithmetic
// leaves a pair undecided.
std::int64_t least_stable_window(Orbits& orbits, std::size_t sequence, const Real& epsilon,
                                 const std::function<Real(std::int64_t)>& end,
                                 std::int64_t horizon);

}  // namespace ratecheck
