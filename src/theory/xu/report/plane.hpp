// In two dimensions: the sets, the orbit and the solution, as an HTML figure.
#pragma once

#include "number/budget.hpp"
#include "theory/xu/model.hpp"

namespace ratecheck {

// `marked` is the step of a violation. Empty unless the instance has an orbit in the plane that a
// double can hold.
std::string plane_figure(XuModel& model, std::int64_t last, std::optional<std::int64_t> marked,
                         Work work);

}  // namespace ratecheck
