// Text for a terminal of 100 columns.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace ratecheck {

inline constexpr std::size_t line_width = 100;
inline constexpr std::ptrdiff_t screen_height = 40;

std::ptrdiff_t lines_in(std::string_view text);

// `text` after `lead`, with later lines indented as far. It breaks only at spaces, so a long number
// stays whole. Past `most_lines` it ends with dots, and then even a number is cut.
std::string wrapped(const std::string& lead, std::string_view text,
                    std::size_t most_lines = SIZE_MAX);

// The items joined into lines of about this width. None is split.
std::vector<std::string> filled(const std::vector<std::string>& items, std::size_t width,
                                std::string_view separator = ", ");

}  // namespace ratecheck
