// Draws a claim's counterfunctions. One that breaks a bound often jumps just where the claim calls
// it, so those places are worked out on the instance first.
#pragma once

#include "search/generator.hpp"

namespace ratecheck {

// For each counterfunction, claims that construct the arguments at which it is called.
using Probes = std::map<std::string, std::vector<Claim>>;

Probes probes_of(const Claim& claim, const Given& given);

// Pins each one that the instance leaves free.
void pin_counterfunctions(Chooser& choose, const Probes& all, const Generator& generator,
                          Node& instance);

std::string name_of_pin(const Node& pin);

}  // namespace ratecheck
