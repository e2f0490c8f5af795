// The output of `rates`.
#pragma once

#include "ratecheck/rates.hpp"

namespace ratecheck {

std::string terminal_text(const RateTable& table);
std::string json_text(const RateTable& table);
std::string csv_text(const RateTable& table);

std::string assumption_of(const RateTable& table);  // a sentence, or nothing

// What is known about the propositions that give the rates as printed.
std::string status_of_rates();

}  // namespace ratecheck
