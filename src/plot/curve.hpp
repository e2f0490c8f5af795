// A sequence thinned for a plot. It takes every term, in bounded memory, and keeps the least and
// the greatest of each narrow column, so that no extreme is hidden.
#pragma once

#include <cstdint>
#include <vector>

#include "plot/height.hpp"

namespace ratecheck {

struct Dot {
  double n = 0;
  Height height;
  bool joined = true;  // no term is missing since the dot before
};

// Where n stands on a logarithmic axis that also has room for 0 and below.
double log_position(double n);

class Curve {
 public:
  static constexpr std::size_t most_columns = 400;

  // n must rise. A term without a height breaks the line.
  void add(std::int64_t n, const std::optional<Height>& height);

  // In the order of n, with the first term and the last.
  [[nodiscard]] std::vector<Dot> dots() const;

 private:
  struct Column {
    std::int64_t index = 0;
    bool joined = true;
    Dot least;
    Dot greatest;
  };

  static void absorb(std::vector<Column>& columns, const Column& column);

  std::vector<Column> columns_;
  double width_ = 0x1p-50;  // on the axis; it doubles whenever the columns are too many
  Dot first_;
  Dot last_;
};

}  // namespace ratecheck
