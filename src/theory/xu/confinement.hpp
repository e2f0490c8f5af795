// A bound on the orbit that needs no run of it, where one of the maps projects onto a bounded set.
// Steps that are long for A first stretch the orbit by about 2^Q, which makes a run to Q dear.
#pragma once
#include "theory/xu/iteration.hpp"

namespace ratecheck {

// An integer at or above |x(n) - p|, for a common fixed point p. Nothing if no such map is among
// the last l before n.
std::optional<Fraction> confined_distance(const Iteration& iteration, std::int64_t n,
                                          const ExactVector& p);

}  // namespace ratecheck
