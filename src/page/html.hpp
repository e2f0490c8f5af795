// The output of --html: one page that works offline.
#pragma once

#include "exposition/origin.hpp"
#include "ratecheck/rates.hpp"

namespace ratecheck {

std::string html_text(const Report& report, const Origin& origin);
std::string html_text(const RateTable& table, const std::string& instance_file);

}  // namespace ratecheck
