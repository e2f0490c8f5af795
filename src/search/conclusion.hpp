#pragma once

#include "search/chain.hpp"

namespace ratecheck {

// The verdict of a search, from all its cases. If every case ended in an error, that is thrown when
// the claim is `alone`, and is otherwise the reason for `inapplicable`.
Result conclude(const Experiment& experiment, const ChainOutcome& outcome, bool alone);

}  // namespace ratecheck
