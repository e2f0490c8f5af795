// The first screen of `check`: all built-in statements in 40 lines, by the paper's own numbering.
#pragma once

#include "exposition/origin.hpp"

namespace ratecheck {

// What follows `above` on that screen.
std::string overview(const Report& report, const Origin& origin, const std::string& above);

}  // namespace ratecheck
