// Mechanical variants of true statements, each a little stronger or a little off.
#pragma once

#include "claim/claim.hpp"

namespace ratecheck::bench {

struct Mutant {
  Claim claim;
  std::string change;
};

using Mutants = std::vector<Mutant>;

// For these three the conclusion must be one inequality, smaller side first.
Mutants smaller_bounds(const Claim& claim);   // scaled down, or with a term dropped or halved
Mutants shifted_indices(const Claim& claim);  // one later, or with n starting one earlier
// The bound times each factor, with this binder for the first variable, such as "n >= 3".
Mutants cut_bounds(const Claim& claim, const std::string& binder,
                   const std::vector<std::string>& factors);

// A term, a factor, an argument of `max` or a whole rate is left out of one of these definitions.
Mutants shorter_rates(const Claim& claim, const std::vector<std::string>& names);

// The claims of a scheme, with its space, one entry of `let` or one assumption weakened or dropped.
Mutants weaker_hypotheses(const Node& scheme);

}  // namespace ratecheck::bench
