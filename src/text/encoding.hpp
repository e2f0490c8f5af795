// Turns a file as people save it into UTF-8 with LF line ends.
#pragma once

#include <string>
#include <string_view>

namespace ratecheck {

std::string read_bytes(const std::string& path);

// Reads UTF-8, UTF-16 and UTF-32. A byte that is not UTF-8 is taken as Windows-1252.
std::string decode(std::string_view bytes, const std::string& file);

// Replaces the typographic signs and spaces that pasted mathematics carries with ASCII.
std::string plain_symbols(std::string_view text);

}  // namespace ratecheck
