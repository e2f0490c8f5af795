#include "plot/curve.hpp"

#include <cmath>

namespace ratecheck {

double log_position(double n) { return std::copysign(std::log10(std::abs(n) + 1), n); }

void Curve::absorb(std::vector<Column>& columns, const Column& column) {
  if (columns.empty() || columns.back().index != column.index) return columns.push_back(column);
  Column& open = columns.back();
  if (column.least.height < open.least.height) open.least = column.least;
  if (open.greatest.height < column.greatest.height) open.greatest = column.greatest;
}

void Curve::add(std::int64_t n, const std::optional<Height>& height) {
  if (!height) return;
  const Dot dot{static_cast<double>(n), *height};
  const bool joined = !columns_.empty() && dot.n == last_.n + 1;
  if (columns_.empty()) first_ = dot;
  last_ = dot;
  const auto index =
      static_cast<std::int64_t>((log_position(dot.n) - log_position(first_.n)) / width_);
  absorb(columns_, {index, joined, dot, dot});
  while (columns_.size() > most_columns) {
    width_ *= 2;
    std::vector<Column> wider;
    for (Column column : columns_) {
      column.index /= 2;
      absorb(wider, column);
    }
    columns_ = std::move(wider);
  }
}

std::vector<Dot> Curve::dots() const {
  if (columns_.empty()) return {};
  std::vector<Dot> all{{first_.n, first_.height, false}};
  const auto append = [&all](const Dot& dot, bool joined) -> void {
    if (dot.n > all.back().n) all.push_back({dot.n, dot.height, joined});
  };
  for (const Column& column : columns_) {
    const bool rises = column.least.n < column.greatest.n;
    append(rises ? column.least : column.greatest, column.joined || &column == columns_.data());
    append(rises ? column.greatest : column.least, true);
  }
  append(last_, true);
  return all;
}

}  // namespace ratecheck
