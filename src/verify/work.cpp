#include "verify/work.hpp"

#include <algorithm>
#include <array>
#include <future>
#include <utility>

#include "host/strict_modes.hpp"

namespace ratecheck::verifier {
namespace {

constexpr std::array<Tier, tier_count> tiers{
    {{0, 96, 128, false, 32}, {1, 512, 2048, true, 256}, {2, 4096, 1U << 20, true, 2048}}};

thread_local const Tier* current = &tiers.back();
thread_local Limits left{INT64_MAX, INT64_MAX};

struct Restore {
  const Tier* outer = current;
  ~Restore() { current = outer; }
};

}  // namespace

void require(bool fact, const std::string& otherwise) {
  if (!fact) throw Rejected(otherwise);
}

void require_proved(std::optional<bool> fact, const std::string& otherwise) {
  if (!fact) throw Underivable("the verifier cannot rule out that " + otherwise);
  require(*fact, otherwise);
}

void spend(std::int64_t work) {
  if (work > left.own || (left.stop != nullptr && left.stop->load())) throw Exhausted();
  left.own -= work;
}

void require_affordable(double work) {
  if (work > static_cast<double>(left.own)) throw Exhausted();
}

Allowance::Allowance(const Limits& limits, std::int64_t* total)
    : outer_(std::exchange(left, limits)), granted_(limits.own), total_(total) {}

Allowance::~Allowance() {
  if (total_ != nullptr) *total_ += granted_ - left.own;
  left = outer_;
}

Limits shared_limits() { return {left.shared, left.shared, left.stop, left.orbit}; }

Limits orbit_limits(std::int64_t spent) {
  return {std::min(left.shared, left.orbit - spent), left.shared, left.stop, left.orbit};
}

// Where no thread can be had, the second worker is deferred and runs in `get`.
void with_workers(const std::function<void(std::size_t worker)>& task,
                  const std::function<void()>& meanwhile) {
  std::future<void> second = std::async([&]() -> void {
    const StrictModes modes;
    task(1);
  });
  task(0);
  while (meanwhile &&
         second.wait_for(std::chrono::milliseconds(200)) == std::future_status::timeout)
    meanwhile();
  second.get();
}

const Tier& tier() { return *current; }

void climb(const std::function<void()>& task) {
  const Restore restore;
  for (const Tier& next : tiers) {
    current = &next;
    try {
      return task();
    } catch (const Imprecise&) {
      spend(5000);
    }
  }
  throw Imprecise();
}

void finely(const std::function<void()>& task) {
  const Restore restore;
  current = &tiers.back();
  task();
}

}  // namespace ratecheck::verifier
