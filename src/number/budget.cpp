#include "number/budget.hpp"

#include <limits>

#include "number/obstacles.hpp"

namespace ratecheck {
namespace {

struct Meter {
  Work done = 0;
  Work limit = std::numeric_limits<Work>::max();
  const std::atomic<bool>* stop = nullptr;
  Work stop_from = 0;
};

thread_local Meter meter;

constexpr const char* out_of_work = "the work budget ran out; raise --effort";

}  // namespace

void count_work(Work amount) { meter.done += amount; }
Work work_done() { return meter.done; }
Work work_left() { return meter.limit - meter.done; }

void spend(Work amount) {
  meter.done += amount;
  if (meter.stop != nullptr && meter.stop->load(std::memory_order_relaxed) &&
      meter.done >= meter.stop_from) {
    throw Interrupted("interrupted");
  }
  if (meter.done > meter.limit) throw BudgetSpent(out_of_work);
}

void spend_ahead(Work amount) {
  if (amount > work_left()) throw BudgetSpent(out_of_work);
  spend(amount);
}

Budget::Budget(Work allowance) : outer_limit_(meter.limit) { meter.limit = meter.done + allowance; }
Budget::~Budget() { meter.limit = outer_limit_; }

StopWatcher::StopWatcher(const std::atomic<bool>* stop, Work grace)
    : outer_(meter.stop), outer_from_(meter.stop_from) {
  if (stop == nullptr) return;
  meter.stop = stop;
  meter.stop_from = meter.done + grace;
}

StopWatcher::~StopWatcher() {
  meter.stop = outer_;
  meter.stop_from = outer_from_;
}

}  // namespace ratecheck
