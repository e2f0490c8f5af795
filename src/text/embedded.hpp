#pragma once

#include <string_view>
#include <vector>

namespace ratecheck {

// A text file that cmake/embed.cmake has built into the program.
struct EmbeddedFile {
  std::string_view name;
  std::string_view text;
};

}  // namespace ratecheck
