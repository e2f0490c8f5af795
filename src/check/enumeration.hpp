// Visits the points of a case: loops over its outer variables, and leaves each stretch of the
// swept variable to the agenda.
#pragma once

#include "check/agenda.hpp"

namespace ratecheck {

void enumerate(Case& current, Agenda& agenda);

}  // namespace ratecheck
