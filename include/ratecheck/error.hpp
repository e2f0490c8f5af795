#pragma once

#include <stdexcept>

namespace ratecheck {

/// Input that cannot be used: a malformed file or formula, or a hypothesis that is false.
/// `what()` gives the place, the cause and a remedy. The command line exits with 2.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace ratecheck
