// The two file syntaxes, each behind its library.
#pragma once

#include <string>
#include <string_view>

#include "text/document.hpp"

namespace ratecheck {

enum class Dialect { toml, json };

// Both libraries round decimals to double and reject long integers. Putting every bare number in
// quotes first keeps its digits. Lines stay where they are. Also enforces the nesting limit.
std::string quote_numbers(std::string_view text, Dialect dialect, const std::string& file);

Node parse_toml(const std::string& text, const std::string& file);
Node parse_json(const std::string& text, const std::string& file);

}  // namespace ratecheck
