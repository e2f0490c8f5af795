// 0 on a closed convex set, and infinite elsewhere.
#pragma once

#include "operator/function.hpp"

namespace ratecheck {

FunctionPointer read_indicator(const Node& table, const Dimension& dimension);

}  // namespace ratecheck
