#pragma once

#include <string>

namespace ratecheck {

// The versions of the arithmetic libraries, one a line. FLINT's and Arb's are those that are
// loaded.
std::string library_versions();

}  // namespace ratecheck
