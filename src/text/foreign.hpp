// Formats that people will try and that are not read. Naming them saves a baffling syntax error.
#pragma once

#include <string>
#include <string_view>

namespace ratecheck {

// Each throws an InputError that says how to convert the file, if it is of that kind.
void refuse_if_packed(std::string_view bytes, const std::string& file);
void refuse_if_lp_format(std::string_view decoded, const std::string& file);

}  // namespace ratecheck
