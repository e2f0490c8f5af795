// A user's scheme and its instance, as a report shows them.
#pragma once

#include "exposition/passage.hpp"
#include "instance/scheme_model.hpp"

namespace ratecheck {

// Its `let` and its [iteration].
std::vector<Passage> passages_of(const Scheme& scheme);

// The values that are no formulas. The others are among the instance's definitions.
std::vector<Passage> passages_of(SchemeModel& model);

// What was run, in a few lines.
std::string setting_of(SchemeModel& model, const Report& report);

}  // namespace ratecheck
