// <My, y>/2 - <b, y>, for a symmetric M.
#pragma once

#include "operator/function.hpp"

namespace ratecheck {

FunctionPointer read_quadratic(const Node& table, const Dimension& dimension);
FunctionPointer linear_function(const ExactVector& gradient);

}  // namespace ratecheck
