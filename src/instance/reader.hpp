// The problem and its steps, from an instance file. Shapes are checked here, and so are the
// hypotheses that concern a single key.
#pragma once

#include "problem/problem.hpp"
#include "problem/steps.hpp"
#include "text/document.hpp"

namespace ratecheck {

void require_known_keys(const Node& instance);

Fraction read_number(const Node& node);
ExactVector read_vector(const Node& node, std::size_t dimension);

// A is symmetric and each map is nonexpansive.
Problem read_problem(const Node& instance);

// The steps lie in (0, 1]. For a free formula, the caller sets `formula`.
Steps read_steps(const Node* table, const Fraction& gamma);

// An error for a false hypothesis, in the one form that all of them take.
[[noreturn]] void refuse(const Place& place, const std::string& hypothesis,
                         const std::string& witness, const std::string& remedy);

// The keyword that `node` holds, in lower case and without spaces, hyphens or underscores.
std::string read_keyword(const Node& node, const std::vector<std::string>& choices);

}  // namespace ratecheck
