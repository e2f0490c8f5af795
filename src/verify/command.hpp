// What `ratecheck verify` and `ratecheck-verify` both do.
#pragma once

#include <string>

namespace ratecheck::verifier {

// Prints the findings and returns the exit code. Throws InputError.
int verify_file(const std::string& path, bool json, double effort);

}  // namespace ratecheck::verifier
