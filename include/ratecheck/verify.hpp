/// The independent check of a certificate (docs/certificates.md).
#pragma once

#include <string>
#include <vector>

namespace ratecheck {

/// Later releases may add members at the end of each struct.
struct Verification {
  struct Finding {
    std::string id;
    std::string verdict;  ///< as the certificate states it
    bool valid = false;
    std::string detail;  ///< what was re-derived, or why it was not
  };

  bool valid = false;  ///< there is a result, each one was re-derived, and there is no fault
  std::vector<Finding> results;
  std::vector<std::string> faults;       ///< of the certificate as a whole
  std::vector<std::string> uncertified;  ///< the ids that it lists without certifying anything
};

/// `name` stands for the file in messages, and `effort` multiplies the work budget. Throws
/// InputError if the text is no certificate at all.
Verification verify(const std::string& certificate, const std::string& name = "certificate",
                    double effort = 1);

}  // namespace ratecheck
