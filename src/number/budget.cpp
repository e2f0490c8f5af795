#include "number/budget.hpp"

#include <limits>

#include "number/obstacles.hpp"

namespace ratecheck {
namespace {

struct Meter {
  Work done = 0;
  Work limit = std::numeric_limits<Work>::max();
  const std::atomic<bool>* stop = nullptr;
};

thread_local Meter meter;

}  // namespace

void count_work(Work amount) { meter.done += amount; }
Work work_done() { return meter.done; }

void spend(Work amount) {
  meter.done += amount;
  if (meter.stop != nullptr && meter.stop->load(std::memory_order_relaxed)) {
    throw Interrupted("interrupted");
  }
  if (meter.done > meter.limit) throw BudgetSpent("the work budget ran out; raise --effort");
}

Budget::Budget(Work allowance) : outer_limit_(meter.limit) { meter.limit = meter.done + allowance; }
Budget::~Budget() { meter.limit = outer_limit_; }

StopWatcher::StopWatcher(const std::atomic<bool>* stop) : outer_(meter.stop) { meter.stop = stop; }
StopWatcher::~StopWatcher() { meter.stop = outer_; }

}  // namespace ratecheck
