// Reads a map or a function of any kind. Its class is not looked at.
#pragma once

#include "operator/function.hpp"

namespace ratecheck {

Map read_map(const Node& table, const Dimension& dimension);
FunctionPointer read_function(const Node& table, const Dimension& dimension);

// Whether its `type` is that of a function.
bool is_function(const Node& table);

}  // namespace ratecheck
