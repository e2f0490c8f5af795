// How a report shows an instance of either kind.
#pragma once

#include "exposition/passage.hpp"
#include "instance/model.hpp"
#include "number/budget.hpp"
#include "ratecheck/rates.hpp"

namespace ratecheck {

// The iteration that was run, in a few lines.
std::string setting_text(Model& model, const Report& report);

// Of a large instance only the size is given.
std::vector<Passage> expound(Model& model, bool with_iteration = true);

// As HTML, and empty unless its theory has such figures. `table` may be null.
std::string instance_figures(Model& model, std::int64_t horizon, const RateTable* table, Work work);
std::string violation_figure(Model& model, std::int64_t horizon, std::int64_t step, Work work);

}  // namespace ratecheck
