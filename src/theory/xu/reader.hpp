// The problem and its steps, from an instance file. Shapes are checked here, and so are the
// hypotheses that concern a single key.
#pragma once

#include "number/reading.hpp"
#include "qp/problem.hpp"
#include "text/document.hpp"
#include "theory/xu/steps.hpp"

namespace ratecheck {

void require_known_keys(const Node& instance);

// A is symmetric and each map is nonexpansive.
Problem read_problem(const Node& instance);

// The steps lie in (0, 1]. For a free formula, the caller sets `formula`.
Steps read_steps(const Node* table, const Fraction& gamma);

}  // namespace ratecheck
