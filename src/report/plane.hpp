// In two dimensions: the sets, the orbit and the solution, as an HTML figure.
#pragma once

#include "instance/model.hpp"
#include "number/budget.hpp"

namespace ratecheck {

// `marked` is the step of a violation. Empty unless the instance has an orbit in the plane that a
// double can hold.
std::string plane_figure(Model& model, std::int64_t last, std::optional<std::int64_t> marked,
                         Work work);

}  // namespace ratecheck
