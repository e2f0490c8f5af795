// The output of --junit.
#pragma once

#include "exposition/origin.hpp"
#include "ratecheck/report.hpp"

namespace ratecheck {

// One test case a statement. It has a failure where the exit code is 1, and an error where it is 3.
std::string junit_text(const Report& report, const Origin& origin);

}  // namespace ratecheck
