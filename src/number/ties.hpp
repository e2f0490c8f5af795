// Proves with Calcium that two closed forms are the same number.
#pragma once

#include "number/closed_form.hpp"

namespace ratecheck {

// False says nothing: they may differ, or the question may be too hard or too large to ask.
bool proves_tie(const ClosedForm& a, const ClosedForm& b);

}  // namespace ratecheck
