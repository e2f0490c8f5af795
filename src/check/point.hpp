#pragma once

#include "eval/evaluator.hpp"
#include "ratecheck/report.hpp"

namespace ratecheck {

using Span = std::pair<Fraction, Fraction>;  // of integers, with both ends

// Consecutive integers, and where they stop short of the variable's own set.
struct Run {
  Fraction first;
  Fraction last;
  std::optional<Fraction> not_before;  // the set may have integers before this that were left out
  std::optional<Fraction> not_after;
  std::optional<Span> with_point;  // a part in which some point met the assumptions; by default all
};

// A value for some or all of a claim's variables.
struct Point {
  static constexpr std::int64_t no_row = INT64_MIN;

  struct Entry {
    Value value;
    std::int64_t position = -1;  // in the order of visiting; -1 while it has no value
    std::optional<Run> run;      // the integers that it stands for, unless it is a sample
  };

  const Program* program = nullptr;
  std::int64_t choice = 0;     // of the counterfunctions
  std::vector<Entry> entries;  // by variable
  std::int64_t row = no_row;   // Coverage's number for the value of the outermost variable

  [[nodiscard]] std::vector<Quantity> quantities() const;
  [[nodiscard]] std::string describe() const;
  // In the order of the variables. Of two equal points, that of the earlier counterfunction.
  [[nodiscard]] bool precedes(const Point& other) const;
};

}  // namespace ratecheck
