// The output of --latex: fragments to \input into a paper. They need no package.
#pragma once

#include "exposition/origin.hpp"
#include "ratecheck/rates.hpp"

namespace ratecheck {

// Each refuted statement with its instance and its witness.
std::string latex_text(const Report& report, const Origin& origin);
std::string latex_text(const RateTable& table);

}  // namespace ratecheck
