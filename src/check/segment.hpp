// A case with every variable fixed but the swept one, which runs over consecutive integers.
#pragma once

#include "check/case.hpp"
#include "sweep/sweep.hpp"

namespace ratecheck {

class Segment : public SweepClient {
 public:
  // Offsets count from `origin`, which is 0 unless the integers are too large for a machine word.
  Segment(Case& owner, Point point, kernel::Path node, Fraction origin, std::int64_t first,
          std::int64_t last);

  // Nothing if a tape cannot do it, or if it is too short to be worth one.
  std::optional<SweepTask> as_task(Setting& setting, Tape& tape);
  // Evaluates one point after another, within `share` of the case's allowance.
  void walk(Work share, const std::function<void(std::int64_t, std::int64_t)>& progress);
  // Tells the ledger what was settled.
  void finish();

  Case& owner() { return owner_; }

  void hold(std::int64_t count, double ratio, std::int64_t n) override;
  void doubt(std::int64_t n, bool fails) override;
  void pass(std::int64_t n) override;
  [[nodiscard]] double tightest_ratio() const override;
  [[nodiscard]] bool is_finished() const override;
  [[nodiscard]] bool wants_precision() const override { return !stopped_at_; }

 private:
  void move_to(std::int64_t n);
  void decide(std::int64_t n, bool beyond_hardware);
  [[nodiscard]] kernel::Path run(std::int64_t from, std::int64_t to) const;
  void finish_limit(std::int64_t settled_to);

  Case& owner_;
  Point point_;
  kernel::Path node_;
  std::size_t variable_;
  Fraction origin_;
  std::int64_t first_;
  std::int64_t last_;
  std::int64_t passed_;                     // every point up to here has been looked at
  std::optional<std::int64_t> stopped_at_;  // the first point that was not settled
  std::int64_t held_ = 0;                   // points before it at which the claim holds
  std::int64_t pending_ = 0;                // points of the current block that hardware settled
  std::optional<std::pair<std::int64_t, std::int64_t>> first_held_;  // one of them lies in here
  std::int64_t last_failure_;                                        // of a limit
  bool is_certain_ = true;
  bool failed_ = false;
};

}  // namespace ratecheck
