// What a result says beside its verdict: witnesses, notes, and why points stayed unknown. The facts
// themselves go to the kernel's ledger.
#pragma once

#include <cmath>

#include "check/point.hpp"
#include "verdict/verdict.hpp"

namespace ratecheck {

class Tally {
 public:
  struct Event {
    Point point;
    std::string text;
    std::vector<Binding> witnesses;
    std::optional<Sides> sides;
  };

  kernel::Ledger& ledger() { return ledger_; }

  void note_ratio(const Point& point, double ratio);
  void note_witness(const Point& point, const std::vector<Binding>& witnesses);
  void note_untested(const Point& point, const std::vector<Binding>& witnesses,
                     UntestedBound bound);
  void note_tail(const kernel::Path& path, const Point& others, std::int64_t from);
  void note(const std::string& text);
  void assume(const std::string& hypothesis, const std::string& range = "");

  // Of one of the claim's own assumptions. Empty unless it was only checked on a range.
  [[nodiscard]] std::string range_of_assumed(const std::string& label) const;

  // Each keeps the first of its kind.
  void refute(Event event);
  void leave_open(Event event) { keep_first(open_, std::move(event)); }
  void miss(Event unreached) { keep_first(unreached_, std::move(unreached)); }
  // Of the assumptions that fail somewhere, the one that comes latest in the claim says the most.
  void skip(Event unmet, std::ptrdiff_t assumption = -1);
  // The position of the last assumption that some point failed, or -1.
  [[nodiscard]] std::ptrdiff_t unmet_assumption() const { return unmet_assumption_; }
  void note_short_horizon(std::int64_t steps) { short_horizon_ = steps; }  // below that of the run
  void shorten(const std::string& why);

  [[nodiscard]] const std::optional<Event>& refutation() const { return refutation_; }
  [[nodiscard]] std::optional<Point> first_construction() const;
  [[nodiscard]] double tightest_ratio() const { return ratio_; }

  [[nodiscard]] kernel::Reasons reasons() const;
  // Adds what goes with the verdict and the range that the kernel has given the result.
  void describe(const kernel::Box& range, Result& result) const;

 private:
  [[nodiscard]] std::string own_horizon() const;
  static void keep_first(std::optional<Event>& kept, Event event);
  void describe_tails(const kernel::Box& range, Result& result) const;

  kernel::Ledger ledger_;
  std::optional<std::int64_t> short_horizon_;
  std::string shortfall_;
  std::optional<Event> refutation_;
  std::optional<Event> open_;
  std::optional<Event> unmet_;
  std::ptrdiff_t unmet_assumption_ = -1;
  std::optional<Event> unreached_;
  std::optional<Event> construction_;
  double ratio_ = -HUGE_VAL;
  std::optional<Point> tightest_;
  std::vector<std::pair<kernel::Path, Tail>> tails_;
  UntestedBound untested_;
  std::int64_t untested_points_ = 0;
  std::vector<std::string> notes_;
  std::map<std::string, std::string> assumed_ranges_;
};

}  // namespace ratecheck
