// The output of `rates`.
#pragma once

#include "ratecheck/rates.hpp"

namespace ratecheck {

std::string terminal_text(const RateTable& table);
std::string json_text(const RateTable& table);
std::string csv_text(const RateTable& table);

bool is_repair(const PaperRate& rate);
std::string assumption_of(const RateTable& table);  // a sentence, or nothing

// The value if it has at most 12 digits, and otherwise about four digits of it. "-" if there is
// none.
std::string short_value(const PaperRate& rate);

}  // namespace ratecheck
