// The lines of an MPS or QPS file, cut into fields.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ratecheck {

struct MpsLine {
  int number = 0;
  std::string text;
  std::vector<std::string> words;  // as the free format reads it; never empty
  std::string section;             // in lower case, if the line opens one
};

// Whether the lines of this section are a type and a row.
bool declares_rows(const std::string& section);

// Leaves out comments and blank lines. `text` must be decoded.
std::vector<MpsLine> mps_lines(std::string_view text);

// The fields that are not blank, as the fixed format reads them: a name may then hold spaces.
// Nothing if the line has text between the fields.
std::optional<std::vector<std::string>> fixed_fields(const MpsLine& line);

}  // namespace ratecheck
