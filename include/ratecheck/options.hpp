#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace ratecheck {

/// How far a check goes. Later releases may add members at the end.
struct CheckOptions {
  /// Statements to check, each with its parts. None: the user's claims, or else all built-in ones.
  std::vector<std::string> ids;
  /// Pins such as "k=0" or "f(j)=2*j+1". They replace those of the instance file.
  std::vector<std::string> at;
  /// The horizon. If it is given, a claim covers all of it or is `undecided`. If not, a claim
  /// covers what a small budget allows, and its result states that range.
  std::optional<std::int64_t> steps;
  /// The last k. By default k takes ten values.
  std::optional<std::int64_t> max_k;
  /// The most bits that a ball may use.
  long precision = 4096;
  /// Multiplies every work budget.
  double effort = 1;
  /// Set it from any thread or a signal handler to get what is established so far.
  const std::atomic<bool>* stop = nullptr;
  /// Called now and then during long sweeps, with the step reached and the last step.
  std::function<void(std::int64_t, std::int64_t)> progress;
};

}  // namespace ratecheck
