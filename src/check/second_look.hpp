// Near the horizon an open `all` has next to no points, and another may only have been sampled. So
// before a failure counts, each such assumption must be seen to pass a longer and wider look.
#pragma once

#include "check/case.hpp"

namespace ratecheck {

struct AssumptionDoubt {
  std::string reason;
  std::string failing;  // the assumption's name, if it is seen to fail
};

// Nothing if each assumption among the `assumed` passes at the witness.
std::optional<AssumptionDoubt> look_again(const Point& witness,
                                          const std::vector<std::string>& assumed, Model& model,
                                          const Bounds& bounds, bool is_of_scheme);

}  // namespace ratecheck
