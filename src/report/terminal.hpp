// Plain text for a person at a terminal.
#pragma once

#include "claim/papers.hpp"
#include "exposition/origin.hpp"
#include "instance/model.hpp"
#include "ratecheck/check.hpp"

namespace ratecheck {

// One screen, unless it is `verbose` or its claims were named. Then it has each result, and its
// counterexamples worked out.
std::string terminal_text(const Report& report, const Origin& origin, bool verbose);
// With its notes and its hypotheses.
std::string terminal_text(const Result& result, std::size_t id_width = 0);
// `claim` and `model` may be null.
std::string argument_text(const Result& result, const Claim* claim, Model* model,
                          std::int64_t horizon);
std::string terminal_text(const Iterate& iterate);
std::string terminal_text(const Evaluation& evaluation);

// `scheme` may be null. Any papers follow the statements.
std::string listing(const std::vector<const Claim*>& claims, const Scheme* scheme,
                    const std::vector<Paper>& papers);
std::string explanation(const Statement& statement, const Claim& claim);

// A line on the statements that have no mark, if there are any.
std::string status_note(const Report& report);

}  // namespace ratecheck
