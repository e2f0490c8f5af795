// Reads the sections of a QPS file in one given format.
#pragma once

#include "qp/qps.hpp"
#include "text/mps_lines.hpp"

namespace ratecheck {

enum class MpsFormat { free, fixed };

// Throws an InputError. Either way `furthest_line` is then the last line that was looked at.
QpsProgram read_sections(const std::vector<MpsLine>& lines, const std::string& file,
                         MpsFormat format, int& furthest_line);

}  // namespace ratecheck
