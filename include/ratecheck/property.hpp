/// RapidCheck generators and properties. examples/property/ has a whole program.
#pragma once

#include <rapidcheck.h>

#include "ratecheck/instance.hpp"
#include "ratecheck/report.hpp"

namespace ratecheck {

/// Later releases may add members at the end.
struct PropertyOptions {
  Claims claims;                  ///< where an id is looked up before the built-in ones
  std::optional<Instance> fixed;  ///< keys that every instance keeps, as for a search
  std::function<void(const Result&)> observe;  ///< sees the result of every case
};

/// Instances whose hypotheses hold by construction. With the id of a claim they also carry what it
/// needs: sequences, a finite space, a counterfunction. They shrink towards small ones.
rc::Gen<Instance> instances(const std::string& id = "", const PropertyOptions& options = {});

/// A property for rc::check. It fails if the claim is refuted on a generated instance. A case
/// counts only if the claim is proved or checked on it; the others are discarded.
std::function<void()> holds(const std::string& id, const PropertyOptions& options = {});

/// How RapidCheck prints an instance: as a file that is ready for `ratecheck check`.
void showValue(const Instance& instance, std::ostream& out);

}  // namespace ratecheck
