// The points at which a claim is settled, and the range that may be stated for them.
//
// A stated range promises that the claim holds at every point of its own sets that lies within the
// range and the samples. So where a run was cut short the range takes the shortest, and it stops
// before the first row (a value of the outermost variable) that has a gap.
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

  // The assumptions and the conclusion held at `count` of the points that `point` stands for, and
  // at the others an assumption failed.
  void add(const Point& point, std::int64_t count, const std::optional<Closure>& closure);
  void leave_gap(std::int64_t row) { gaps_.insert(row); }
  void cut_from(std::int64_t row) { cut_from_ = std::min(cut_from_, row); }

  [[nodiscard]] bool is_empty() const { return rows_.empty(); }
  // Sets the range, the samples, the tails and the number of points.
  void state(Result& result) const;

 private:
  struct Seen {
    std::optional<Run> run;
    bool closed = false;
    std::vector<Value> samples;

    void add(const Seen& other);
  };
  struct Block {
    std::int64_t points = 0;
    std::map<std::size_t, Seen> variables;
    std::map<std::int64_t, const Program*> programs;
    std::vector<Tail> tails;
    bool is_open = false;  // it has a point or a run without a closed tail

    void add(const Block& other);
    [[nodiscard]] bool has_range() const;
  };

  [[nodiscard]] Block rows_without_gap(Result& result) const;

  std::map<std::int64_t, Block> rows_;
  std::optional<std::pair<Point, Block>> first_;  // stated alone if every row has a gap
  std::set<std::int64_t> gaps_;
  std::int64_t cut_from_ = INT64_MAX;
};

}  // namespace ratecheck
