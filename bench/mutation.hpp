// Mechanical variants of a true inequality, each a little stronger or a little off.
#pragma once

#include "claim/claim.hpp"

namespace ratecheck::bench {

struct Mutant {
  Claim claim;
  std::string change;
};

// The conclusion must be one inequality, smaller side first.
std::vector<Mutant> mutants_of(const Claim& claim);

}  // namespace ratecheck::bench
