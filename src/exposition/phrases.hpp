// The parts of a result in words, for every kind of report that a person reads.
#pragma once

#include "ratecheck/check.hpp"

namespace ratecheck {

std::string status_name(Hypothesis::Status status);
std::size_t row_length(const Evaluation& evaluation);

// An exact value of more than `most` characters gives way to its enclosure.
std::string phrase(const Number& number, std::size_t most = 40);
std::string phrase(const Quantity& quantity, std::size_t most = 40);
std::string phrase(const std::vector<Quantity>& point, std::size_t most = 40);

// Whether its witness has only passed samples of an inner `all`.
bool is_candidate(const Result& result);
std::string status_text(StatementStatus status);
// Beside a list in which only the statements with a fault are marked.
constexpr std::string_view note_on_status =
    "No fault is known in a built-in statement that is not marked false as printed or open.";

// "k in 0..9, n in 3..1000, y at 3 samples"
std::string coverage(const Result& result);
// What stands beside the verdict: the range and the tightest point, the witness, or the reason.
std::string summary(const Result& result);
// A sentence on the pins that its results have, if they have any.
std::string pins_in(const Report& report);
// "7 proved, 2 refuted (2 known as errata)"
std::string totals(const Report& report);

// With its name: "n = 3", or "t in 0.69 .. 0.7" for an enclosure.
std::string equation_of(const Quantity& quantity, std::size_t most);

// The run may have visited more than the range that it states.
bool is_tightest_stated(const Result& result);

}  // namespace ratecheck
