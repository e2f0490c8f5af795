// One pass over the orbit for many claims. Each point is decided in double if it can be, then in
// double-double, and what is left goes back to the claim.
#pragma once

#include <functional>

#include "scheme/lowering.hpp"

namespace ratecheck {

// One claim with all its variables but n fixed, as the sweep sees it.
class SweepClient {
 public:
  SweepClient() = default;
  SweepClient(const SweepClient&) = delete;
  SweepClient& operator=(const SweepClient&) = delete;
  virtual ~SweepClient() = default;

  // The claim certainly holds at `count` more points. `ratio` is the largest, and it is at `n`.
  virtual void hold(std::int64_t count, double ratio, std::int64_t n) = 0;
  // Hardware found that it fails at n, or could not tell. These come in the order of n.
  virtual void doubt(std::int64_t n, bool fails) = 0;
  // Every point up to n has been reported.
  virtual void pass(std::int64_t n) = 0;

  [[nodiscard]] virtual double tightest_ratio() const = 0;
  [[nodiscard]] virtual bool is_finished() const = 0;
  // False once only a clear counterexample is still of interest.
  [[nodiscard]] virtual bool wants_precision() const = 0;
};

struct SweepTask {
  SweepClient* client = nullptr;
  Lowered lowered;
  std::int64_t first = 0;
  std::int64_t last = 0;
};

void sweep(const Tape& tape, const std::vector<SweepTask>& tasks,
           const std::function<void(std::int64_t, std::int64_t)>& progress);

}  // namespace ratecheck
