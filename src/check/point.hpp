#pragma once

#include "eval/evaluator.hpp"
#include "ratecheck/report.hpp"

namespace ratecheck {

// A value for some or all of a claim's variables.
struct Point {
  struct Entry {
    Value value;
    std::int64_t position = -1;  // in the order of visiting; -1 while it has no value
  };

  const Program* program = nullptr;
  std::int64_t choice = 0;     // of the counterfunctions
  std::vector<Entry> entries;  // by variable

  [[nodiscard]] std::vector<Quantity> quantities() const;
  [[nodiscard]] std::string describe() const;
  // In the order of the variables. Of two equal points, that of the earlier counterfunction.
  [[nodiscard]] bool precedes(const Point& other) const;
};

}  // namespace ratecheck
