// What becomes of an instance whose A is not positive definite: an equal problem, or a refusal.
#pragma once

#include "theory/xu/labels.hpp"

namespace ratecheck {

// If A is definite only along the equations, rewrites A, u and [program] as the penalised problem,
// and says whether it did. The solution stays and the orbit changes, so the keys that describe the
// old iteration are dropped.
bool make_strongly_positive(Node& instance);

// What [program] means by this `penalty`, as a clause.
std::string penalty_note(const Fraction& penalty);

// Refuses an A that is not positive definite, with a witness that keeps the equations if one does.
void require_strongly_positive(const Problem& problem, const Labels& labels, const Place& place);

}  // namespace ratecheck
