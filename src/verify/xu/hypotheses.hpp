// The named hypotheses of Firmino's paper.
#pragma once

#include "verify/xu/world.hpp"

namespace ratecheck::verifier {

// Those that the claim requires, and those behind its symbols.
std::set<std::string> xu_hypotheses_behind(const Claim& claim, const Program& program,
                                           bool with_windows);

// tau.cpp. Each pair (c, d) that the maps allow: tau(k) >= c (k+1)^d makes tau valid on the ball of
// radius K. If there is one, condition (iii) holds.
std::vector<std::pair<Real, int>> sufficient_taus(const Problem& problem, const Real& K);

}  // namespace ratecheck::verifier
