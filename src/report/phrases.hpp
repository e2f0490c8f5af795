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

// "k in 0..9, n in 3..1000, y at 3 samples"
std::string coverage(const Result& result);
// What stands beside the verdict: the range and the tightest point, the witness, or the reason.
std::string summary(const Result& result);
// "7 proved, 2 refuted (2 known as errata)"
std::string totals(const Report& report);

}  // namespace ratecheck
