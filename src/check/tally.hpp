// What has been established about one claim so far, and the verdict that follows from it.
#pragma once

#include "check/coverage.hpp"

namespace ratecheck {

class Tally {
 public:
  struct Event {
    Point point;
    std::string text;
    std::vector<Binding> witnesses;
    std::optional<Sides> sides;
  };

  void cover(const Point& point, std::int64_t count,
             const std::optional<Coverage::Closure>& closure = std::nullopt) {
    coverage_.add(point, count, closure);
  }
  Coverage& coverage() { return coverage_; }
  void note_ratio(const Point& point, double ratio);
  void note_witness(const Point& point, const std::vector<Binding>& witnesses);
  void note(const std::string& text);
  void assume(const std::string& hypothesis, const std::string& range = "");
  [[nodiscard]] const std::string& range_of_assumed(const std::string& hypothesis) const {
    return assumed_ranges_.at(hypothesis);
  }

  // Each keeps the first of its kind.
  void refute(Event event) { keep_first(refutation_, std::move(event)); }
  void leave_open(Event event) { keep_first(open_, std::move(event)); }
  // Of the assumptions that fail somewhere, the one that comes latest in the claim says the most.
  void skip(Event unmet, std::ptrdiff_t assumption = 0);
  // `leaves_gap`: the point lies within the range that would otherwise be stated.
  void miss(Event unreached, bool leaves_gap);
  void leave_gap(std::int64_t row);
  // Nothing from this row on is complete.
  void cut(std::int64_t row, const std::string& why);
  void shorten(const std::string& why);
  void mark_incomplete() { complete_ = false; }

  [[nodiscard]] const std::optional<Event>& refutation() const { return refutation_; }
  [[nodiscard]] std::optional<Point> first_construction() const;
  [[nodiscard]] bool has_open_point() const { return open_.has_value(); }
  [[nodiscard]] bool has_points() const { return !coverage_.is_empty(); }
  [[nodiscard]] double tightest_ratio() const { return ratio_; }

  // With `strict`, a range that was cut short makes the verdict `undecided`.
  [[nodiscard]] Result conclude(bool strict) const;

 private:
  static void keep_first(std::optional<Event>& kept, Event event);
  void explain_absence(Result& result) const;

  Coverage coverage_;
  std::string shortfall_;
  bool complete_ = true;
  std::optional<Event> refutation_;
  std::optional<Event> open_;
  std::optional<Event> unmet_;
  std::ptrdiff_t unmet_assumption_ = 0;
  std::optional<Event> unreached_;
  std::optional<Event> construction_;
  double ratio_ = -HUGE_VAL;
  std::optional<Point> tightest_;
  std::vector<std::string> notes_;
  std::vector<std::string> assumed_;
  std::map<std::string, std::string> assumed_ranges_;
};

}  // namespace ratecheck
