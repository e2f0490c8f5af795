// Assertions that stay in every build, since a broken invariant could become a wrong verdict.
#pragma once

#include "ratecheck/error.hpp"

namespace ratecheck {

inline void invariant(bool holds, const char* statement) {
  if (!holds) throw InternalContradiction(std::string("it should be that ") + statement + ".");
}

}  // namespace ratecheck
