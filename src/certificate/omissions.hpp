// What a certificate leaves out or cuts short, in sentences for its author.
#pragma once

#include "certificate/entry.hpp"

namespace ratecheck {

// There is one entry for each result of the report.
std::vector<std::string> omissions(const Report& report, const std::vector<CertifiedEntry>& entries,
                                   bool whole_ranges);

}  // namespace ratecheck
