// Instances for a claim about Xu's iteration, or about the data of one of the general statements.
#pragma once

#include "search/generator.hpp"

namespace ratecheck {

// For no claim: just an iteration.
GeneratorPointer xu_generator(const Claim* claim, const Node& fixed);

}  // namespace ratecheck
