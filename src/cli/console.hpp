// Ctrl-C and the progress line.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>

namespace ratecheck {

// From the first call on, one Ctrl-C sets this flag and a second one ends the program.
const std::atomic<bool>* watch_for_interrupt();

// Shows "step n of last" on standard error, if that is a terminal and the run lasts.
class ProgressLine {
 public:
  explicit ProgressLine(const char* unit = "step");
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { clear(); }

  std::function<void(std::int64_t, std::int64_t)> callback();
  void clear();

 private:
  const char* unit_;
  std::int64_t next_update_;  // in milliseconds of the steady clock
  bool shown_ = false;
};

}  // namespace ratecheck
