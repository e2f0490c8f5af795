// What has been established about one claim so far, and the verdict that follows from it.
#pragma once

#include <map>
#include <set>

#include "eval/evaluator.hpp"
#include "ratecheck/report.hpp"

namespace ratecheck {

// A value for some or all of a claim's variables.
struct Point {
  struct Entry {
    Value value;
    std::int64_t position = -1;  // in the order of visiting; -1 while it has no value
    bool in_run = false;         // one of consecutive integers, not a sample
  };

  const Program* program = nullptr;
  std::int64_t choice = 0;     // of the counterfunctions
  std::vector<Entry> entries;  // by variable
  std::int64_t row = 0;        // the position of the outermost variable

  [[nodiscard]] std::vector<Quantity> quantities() const;
  [[nodiscard]] std::string describe() const;
  // In the order of the variables. Of two equal points, that of the earlier counterfunction.
  [[nodiscard]] bool precedes(const Point& other) const;
};

// A stretch of the swept variable that is settled.
struct Stretch {
  std::size_t variable = 0;
  Fraction first;
  Fraction last;
  bool cut_short = false;
  std::optional<std::int64_t> closed_from;  // from this step on, a proof covers all the rest
  bool starts_late = false;                 // it holds from `first` on, but not before
};

// Points are filed by row, so that a range can be stated for the rows that have no gap.
class Tally {
 public:
  struct Event {
    Point point;
    std::string text;
    std::vector<Binding> witnesses;
    std::optional<Sides> sides;
  };

  // The assumptions and the conclusion held at `count` points here.
  void cover(const Point& point, std::int64_t count,
             const std::optional<Stretch>& stretch = std::nullopt);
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
  void skip(Event unmet) { keep_first(unmet_, std::move(unmet)); }
  // `leaves_gap`: the point lies within the range that would otherwise be stated.
  void miss(Event unreached, bool leaves_gap);
  // Nothing from this row on is complete.
  void cut(std::int64_t row, const std::string& why);
  void shorten(const std::string& why);
  void mark_incomplete() { complete_ = false; }

  [[nodiscard]] const std::optional<Event>& refutation() const { return refutation_; }
  [[nodiscard]] std::optional<Point> first_construction() const;
  [[nodiscard]] bool has_open_point() const { return open_.has_value(); }
  [[nodiscard]] bool has_points() const { return !rows_.empty(); }
  [[nodiscard]] double tightest_ratio() const { return ratio_; }

  // With `strict`, a range that was cut short makes the verdict `undecided`.
  [[nodiscard]] Result conclude(bool strict) const;

 private:
  struct Seen {
    std::optional<std::pair<Fraction, Fraction>> run;
    std::optional<Fraction> start_at;
    std::optional<Fraction> cut_at;
    bool closed = false;
    std::vector<Value> samples;

    void add(const Seen& other);
  };
  struct Row {
    std::int64_t points = 0;
    std::map<std::size_t, Seen> variables;
    std::map<std::int64_t, const Program*> programs;
    std::vector<Tail> tails;
    bool is_open = false;  // it has a point or a stretch without a closed tail
  };

  static void keep_first(std::optional<Event>& kept, Event event);
  void describe_coverage(Result& result) const;
  void explain_absence(Result& result) const;

  std::map<std::int64_t, Row> rows_;
  std::set<std::int64_t> gaps_;
  std::int64_t cut_from_ = INT64_MAX;
  std::string shortfall_;
  bool complete_ = true;
  std::optional<Event> refutation_;
  std::optional<Event> open_;
  std::optional<Event> unmet_;
  std::optional<Event> unreached_;
  std::optional<Event> construction_;
  double ratio_ = -HUGE_VAL;
  std::optional<Point> tightest_;
  std::vector<std::string> notes_;
  std::vector<std::string> assumed_;
  std::map<std::string, std::string> assumed_ranges_;
};

}  // namespace ratecheck
