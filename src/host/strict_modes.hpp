// The error bounds assume rounding to nearest, subnormal numbers and no traps. A host may have
// chosen otherwise, if only by linking with -ffast-math, so each entry to the library sets these
// modes for itself.
#pragma once

#include <cfenv>
#include <cstdint>
#include <functional>

namespace ratecheck {

// The floating-point modes and flags of a thread at one moment.
class FloatModes {
 public:
  static FloatModes current();
  void install() const;

 private:
  std::fenv_t environment_{};
  // On x86-64, the parts of it that are quick to reach.
  [[maybe_unused]] std::uint32_t sse_ = 0;
  [[maybe_unused]] std::uint32_t x87_ = 0;
};

// Installs some modes when it is destroyed, also by an exception.
class ModesOnExit {
 public:
  explicit ModesOnExit(const FloatModes& modes) : modes_(modes) {}
  ModesOnExit(const ModesOnExit&) = delete;
  ModesOnExit& operator=(const ModesOnExit&) = delete;
  ~ModesOnExit() { modes_.install(); }

  [[nodiscard]] const FloatModes& modes() const { return modes_; }

 private:
  FloatModes modes_;
};

// While it lives, this thread has the modes that the bounds assume. Afterwards it has the host's
// modes and flags again.
class StrictModes {
 public:
  StrictModes();

  // The same callback, run under the host's modes on whichever thread calls it. What it sets is
  // undone. An empty one stays empty.
  template <class... Arguments>
  [[nodiscard]] std::function<void(Arguments...)> hosted(
      const std::function<void(Arguments...)>& callback) const {
    if (!callback) return {};
    // By reference, so that a callback which keeps state is still the host's own object.
    return [&callback, host = host_.modes(), strict = strict_](Arguments... arguments) -> void {
      const ModesOnExit back(strict);
      host.install();
      callback(arguments...);
    };
  }

 private:
  ModesOnExit host_;
  FloatModes strict_;
};

}  // namespace ratecheck
