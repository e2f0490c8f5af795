// Budgets count work instead of time, so that a verdict and its range are the same on every
// machine. A unit is about a nanosecond of one core. Each thread has its own count.
#pragma once

#include <atomic>
#include <cstdint>

namespace ratecheck {

using Work = std::int64_t;
constexpr Work millisecond_of_work = 1'000'000;
constexpr Work second_of_work = 1000 * millisecond_of_work;

void count_work(Work amount);
Work work_done();
Work work_left();  // of the innermost budget

// Counts, then throws BudgetSpent or Interrupted if it is time to stop. Call it from every loop
// whose length the input decides.
void spend(Work amount);
// For one step that is about to be taken. If it cannot be afforded, nothing is charged.
void spend_ahead(Work amount);

// Allows `allowance` more work until it is destroyed. It replaces any outer budget.
class Budget {
 public:
  explicit Budget(Work allowance);
  Budget(const Budget&) = delete;
  Budget& operator=(const Budget&) = delete;
  ~Budget();

 private:
  Work outer_limit_;
};

// Enough to finish what is cheap, so that a stopped run still states its constants.
constexpr Work grace_after_stop = 50 * millisecond_of_work;

// While it lives, `spend` throws Interrupted once `*stop` is set, but not within the first `grace`
// of work. With a null `stop` it leaves an outer watcher in place.
class StopWatcher {
 public:
  explicit StopWatcher(const std::atomic<bool>* stop, Work grace = 0);
  StopWatcher(const StopWatcher&) = delete;
  StopWatcher& operator=(const StopWatcher&) = delete;
  ~StopWatcher();

 private:
  const std::atomic<bool>* outer_;
  Work outer_from_;
};

}  // namespace ratecheck
