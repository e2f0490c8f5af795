// What the fuzz targets share. A reader may refuse its input with an InputError; anything else that
// escapes, and any crash, leak or undefined behaviour, is a finding.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "ratecheck/error.hpp"

namespace ratecheck {

// Each target defines it.
void fuzz(const std::string& input);

inline void expect(bool property) {
  if (!property) std::abort();
}

}  // namespace ratecheck
