// Plain text for a person at a terminal.
#pragma once

#include "ratecheck/check.hpp"

namespace ratecheck {

// With `detailed`, each result also shows its notes and its hypotheses.
std::string terminal_text(const Report& report, bool detailed);
std::string terminal_text(const Result& result, std::size_t id_width, bool detailed);
std::string terminal_text(const Iterate& iterate);
std::string terminal_text(const Evaluation& evaluation);

std::string listing(const std::vector<Statement>& statements);
std::string explanation(const Statement& statement);

}  // namespace ratecheck
