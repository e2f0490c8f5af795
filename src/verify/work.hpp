// How the verifier gives up: the ways in which a derivation ends early, the limit on its work, and
// the arithmetics that it tries in turn.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>
#include <stdexcept>

namespace ratecheck::verifier {

// The certificate says something false.
class Rejected : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// A part of a formula has no value. The checker need not have computed it, if nothing hangs on it.
class Valueless : public Rejected {
  using Rejected::Rejected;
};

// It may be true, but the verifier has no way to derive it.
class Underivable : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

// A finer tier may derive it.
class Imprecise : public Underivable {
 public:
  Imprecise() : Underivable("a comparison is too close to call, or a number too large") {}
};

class Exhausted : public std::runtime_error {
 public:
  Exhausted() : std::runtime_error("it takes more work than is allowed (raise --effort)") {}
};

void require(bool fact, const std::string& otherwise);  // throws Rejected
// Likewise, and throws Underivable where the fact is not known.
void require_proved(std::optional<bool> fact, const std::string& otherwise);

// Work is counted, not timed, so that every machine gives the same answer. A unit is about 1 ns.
struct Limits {
  std::int64_t own = 0;
  std::int64_t shared = 0;  // for each thing that many results use: a stretch of orbit, a rate
  const std::atomic<bool>* stop = nullptr;
  std::int64_t orbit = INT64_MAX;  // for all stretches of one orbit together
};

void spend(std::int64_t work);
void require_affordable(double work);

// While it lives, these limits replace the outer ones.
class Allowance {
 public:
  // What is spent is also added to `total`.
  explicit Allowance(const Limits& limits, std::int64_t* total = nullptr);
  Allowance(const Allowance&) = delete;
  Allowance& operator=(const Allowance&) = delete;
  ~Allowance();

 private:
  Limits outer_;
  std::int64_t granted_;
  std::int64_t* total_;
};

Limits shared_limits();                   // those under which a shared thing is computed
Limits orbit_limits(std::int64_t spent);  // and a stretch of an orbit that has cost this so far

// The results of a certificate are dealt to two workers in turn, which share nothing. So each has
// the same work on every machine.
constexpr std::size_t worker_count = 2;

// Worker 0 runs on this thread. `meanwhile` is called here too, while it waits for the other.
void with_workers(const std::function<void(std::size_t worker)>& task,
                  const std::function<void()>& meanwhile = {});

struct Tier {
  std::size_t index = 0;
  unsigned bits = 0;     // after the point, in an enclosure
  unsigned longest = 0;  // the bits of a fraction that is still kept exact
  bool radicals = false;
  long terms = 0;  // of a sum or product of steps that are taken one by one
};

constexpr std::size_t tier_count = 3;
const Tier& tier();  // outside `climb`, the finest

// Runs the task in one tier after another, until it does not throw Imprecise.
void climb(const std::function<void()>& task);

// Runs it in the finest tier. An enclosure means nothing outside the tier that made it.
void finely(const std::function<void()>& task);

}  // namespace ratecheck::verifier
