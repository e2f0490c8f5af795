// What a search comes to.
#pragma once

#include "search/chain.hpp"

namespace ratecheck {

// A result with some cases that ended in an error has a note of this and one such error.
constexpr std::string_view note_on_errors = "cases with an error count as inapplicable; one is: ";
// Likewise for a pass with some undecided cases.
constexpr std::string_view note_on_doubts = "undecided cases say nothing; the reason of one is: ";

// The verdict of a search, from all its cases.
Result conclude(const Experiment& experiment, const ChainOutcome& outcome);

bool has_only_errors(const Result& result);

// As for `check`. Unless something is refuted, a user's claim that never has a value gives 2.
int search_exit_code(const Report& report, bool named, const std::vector<bool>& is_users);

}  // namespace ratecheck
