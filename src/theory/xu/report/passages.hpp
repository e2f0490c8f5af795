// An instance of Xu's iteration, as a report shows it.
#pragma once

#include "exposition/passage.hpp"
#include "theory/xu/model.hpp"

namespace ratecheck {

std::vector<Passage> passages_of(XuModel& model);

// What was run, in a few lines.
std::string setting_of(const XuModel& model, const Report& report);

// The formula of the steps from the end of their head on.
std::string step_formula(const XuModel& model);

}  // namespace ratecheck
