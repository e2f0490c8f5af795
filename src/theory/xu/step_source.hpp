// The steps alpha(n) in hardware balls, for a tape.
#pragma once

#include "tape/source.hpp"
#include "theory/xu/steps.hpp"

namespace ratecheck {

// It borrows the steps.
Channel channel_of(const Steps& steps);

}  // namespace ratecheck
