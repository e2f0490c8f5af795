// The verifier searches for nothing. So a certificate gives it what the checker has derived.
#pragma once

#include <set>

#include "claim/claim.hpp"

namespace ratecheck {

// A table with the `instance`, which gets the derived tau if that is among the hypotheses. If a
// claim reads xstar, it also has the `solution`: xstar, with the normals that prove it.
Node with_evidence(Node instance, const std::vector<const Claim*>& claims,
                   const std::set<std::string>& hypotheses);

}  // namespace ratecheck
