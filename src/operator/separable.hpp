// The sum over the coordinates of a function that is 0 at 0, and whose derivative is piecewise
// linear. Where that jumps, the function has a kink.
#pragma once

#include "operator/function.hpp"

namespace ratecheck {

FunctionPointer read_separable(const Node& table, const Dimension& dimension);

}  // namespace ratecheck
