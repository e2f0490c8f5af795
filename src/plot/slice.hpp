// A claim's conclusion along one integer variable, with the others held at the result's
// counterexample or tightest point. It only visits points that the result speaks of.
#pragma once

#include "plot/trace.hpp"

namespace ratecheck {

// Taken from the result, and not from the trace.
struct Violation {
  double n = 0;
  std::optional<Height> left;
  std::optional<Height> right;
  std::optional<Height> slack;
};

struct Slice {
  std::string variable;  // empty if there is only the violation to show
  bool indexes_orbit = false;
  std::vector<Quantity> others;
  std::vector<std::string> followers;  // these depend on the variable, and take their first values
  std::vector<Dot> left;               // as the claim is written
  std::vector<Dot> right;
  std::vector<Dot> slack;
  Stretches stretches;
  std::optional<Violation> violation;
};

// Nothing if there is nothing to draw.
std::optional<Slice> slice_of(const Claim& claim, const Result& result, Model& model,
                              std::int64_t horizon, Work work);

}  // namespace ratecheck
