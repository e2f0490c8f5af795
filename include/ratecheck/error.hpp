#pragma once

#include <stdexcept>
#include <string>

namespace ratecheck {

/// Input that cannot be used: a malformed file or formula, or a hypothesis that is false.
/// `what()` gives the place, the cause and a remedy. The command line exits with 2.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Two parts of ratecheck disagree about a verdict, so one of them has a bug. `what()` says how to
/// report it. The command line exits with 4.
class InternalContradiction : public std::logic_error {
 public:
  explicit InternalContradiction(const std::string& disagreement)
      : std::logic_error("THIS IS A BUG IN RATECHECK: " + disagreement +
                         "\nDo not rely on this result. Please open an issue in ratecheck's "
                         "repository, with the input files, the command and the output of "
                         "'ratecheck --version'.") {}
};

}  // namespace ratecheck
