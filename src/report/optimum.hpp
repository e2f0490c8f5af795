// The output of `solve`.
#pragma once

#include "ratecheck/solve.hpp"

namespace ratecheck {

std::string terminal_text(const Optimum& optimum);
std::string json_text(const Optimum& optimum);

}  // namespace ratecheck
