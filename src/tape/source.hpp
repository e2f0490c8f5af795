// Where a tape gets what it cannot compute lane by lane: an orbit, a running sum, given steps.
#pragma once

#include <memory>
#include <tuple>
#include <vector>

#include "number/hardware.hpp"

namespace ratecheck {

// Consecutive terms of some sequences. Each column holds the terms first, ..., first + rows - 1.
template <class Number>
struct Block {
  std::int64_t first = 0;
  std::size_t rows = 0;
  std::vector<Number> midpoints;  // column by column
  std::vector<double> radii;      // several columns of midpoints may share one of these

  [[nodiscard]] std::int64_t end() const { return first + static_cast<std::int64_t>(rows); }
  [[nodiscard]] std::size_t position(std::size_t column, std::int64_t n) const {
    return column * rows + static_cast<std::size_t>(n - first);
  }
  [[nodiscard]] std::size_t bytes() const {
    return sizeof(Number) * midpoints.size() + sizeof(double) * radii.size();
  }
};

template <class Number>
using BlockPointer = std::shared_ptr<const Block<Number>>;

class BlockSource {
 public:
  BlockSource() = default;
  BlockSource(const BlockSource&) = delete;
  BlockSource& operator=(const BlockSource&) = delete;
  virtual ~BlockSource() = default;

  // One that has the term n >= 0.
  template <class Number>
  BlockPointer<Number> block_with(std::int64_t n) {
    if constexpr (std::is_same_v<Number, double>) {
      return coarse_block(n);
    } else {
      return fine_block(n);
    }
  }

 private:
  virtual BlockPointer<double> coarse_block(std::int64_t n) = 0;
  virtual BlockPointer<DoubleDouble> fine_block(std::int64_t n) = 0;
};

// A Series<Number> has `block_with`. Each of the two is made from `data` when it is first read.
template <template <class> class Series, class Data>
class SeriesSource : public BlockSource {
 public:
  explicit SeriesSource(Data data) : data_(std::move(data)) {}

  [[nodiscard]] const Data& data() const { return data_; }

 private:
  template <class Number>
  BlockPointer<Number> read(std::int64_t n) {
    auto& series = std::get<std::unique_ptr<Series<Number>>>(series_);
    if (!series) series = std::make_unique<Series<Number>>(data_);
    return series->block_with(n);
  }

  BlockPointer<double> coarse_block(std::int64_t n) override { return read<double>(n); }
  BlockPointer<DoubleDouble> fine_block(std::int64_t n) override { return read<DoubleDouble>(n); }

  Data data_;
  std::tuple<std::unique_ptr<Series<double>>, std::unique_ptr<Series<DoubleDouble>>> series_;
};

// One real sequence of a source. Its term n stands in the row n + lag.
struct Channel {
  std::shared_ptr<BlockSource> source;
  std::size_t midpoint = 0;  // the columns
  std::size_t radius = 0;
  std::int64_t lag = 0;

  bool operator==(const Channel&) const = default;
};

}  // namespace ratecheck
