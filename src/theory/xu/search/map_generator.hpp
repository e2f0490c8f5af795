#pragma once

#include "generate/parts.hpp"

namespace ratecheck {

// A [[map]] table for a nonexpansive map that fixes p. `type` is empty for any type.
Node generate_map(Chooser& choose, const std::string& name, const ExactVector& p, std::string type);

}  // namespace ratecheck
