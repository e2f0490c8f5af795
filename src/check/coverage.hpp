// The points at which a claim is settled, and the range that may be stated for them.
//
// A stated range promises that the claim holds at every point of its own sets that lies within the
// range and the samples. So where a run was cut short the range takes the shortest, and it stops
// before the first row (a value of the outermost variable) that has a gap, or that would cut it
// down to where no point meets the assumptions.
#pragma once

#include <map>
#include <set>

#include "check/point.hpp"

namespace ratecheck {

class Coverage {
 public:
  // A tail that is closed for one variable: from `from` on, a proof covers all the rest.
  struct Closure {
    std::size_t variable = 0;
    std::int64_t from = 0;
  };

  // For the value that the outermost variable has. It is the same under every counterfunction, and
  // samples come before all integers.
  std::int64_t row_for(const Point& point, std::size_t outermost);

  // The assumptions and the conclusion held at `count` of the points that `point` stands for, and
  // at the others an assumption failed.
  void add(const Point& point, std::int64_t count, const std::optional<Closure>& closure);
  // Where the extent of a variable leaves out points of its set, whether or not any point follows.
  void note_extent(const Point& point, std::size_t variable, const Extent& extent);
  void leave_gap(std::int64_t row) { gaps_.insert(kept_as(row)); }
  void cut_from(std::int64_t row) { cut_from_ = std::min(cut_from_, kept_as(row)); }

  [[nodiscard]] bool is_empty() const { return !has_visits_; }
  // Sets the range, the samples, the tails and the number of points.
  void state(Result& result) const;

 private:
  struct Seen {
    std::optional<Span> hull;
    std::optional<Fraction> not_before;
    std::optional<Fraction> not_after;
    bool closed = false;
    std::vector<Value> samples;

    void add(const Seen& other);
    [[nodiscard]] std::optional<Span> stated() const;
  };
  // By variable, where some point met the assumptions. What is stated must contain it.
  struct Anchor {
    std::map<std::size_t, Span> spans;
    std::map<std::size_t, Value> samples;
  };
  struct Block {
    std::int64_t points = 0;
    std::map<std::size_t, Seen> variables;
    std::map<std::int64_t, const Program*> programs;
    std::vector<Tail> tails;
    bool is_open = false;  // it has a point or a run without a closed tail
    Anchor anchor;

    void add(const Block& other);
    [[nodiscard]] bool contains(const std::map<std::size_t, Span>& box) const;
    [[nodiscard]] bool has_range() const { return points > 0 && contains(anchor.spans); }
  };

  [[nodiscard]] std::int64_t kept_as(std::int64_t row) const;
  Block& row_of(const Point& point);
  [[nodiscard]] Block rows_without_gap(Result& result) const;

  std::map<std::int64_t, Block> rows_;
  std::optional<std::pair<Point, Block>> first_;  // stated alone if every row has a gap
  std::set<std::int64_t> gaps_;
  std::int64_t cut_from_ = INT64_MAX;
  std::int64_t folded_to_ = Point::no_row;  // all rows up to this one are kept as one
  std::optional<Fraction> origin_;          // the integer of row 0
  bool has_visits_ = false;
  std::map<std::size_t, std::vector<Value>> first_samples_;  // by variable
  std::set<std::size_t> varying_;  // the variables whose samples were not always those
};

}  // namespace ratecheck
