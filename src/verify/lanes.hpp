// Takes values that hold batches apart, and puts them together again.
#pragma once

#include "verify/linear.hpp"

namespace ratecheck::verifier {

using Positions = std::vector<std::size_t>;

Real integers_from(std::int64_t first, std::size_t count);  // as a batch

// How many lanes it has, and 0 without a batch.
std::size_t lanes_of(const Value& value);

// Those lanes alone. A single one is a number like any other.
Value picked(const Value& value, const Positions& lanes);

// A batch of scalars or vectors, whose lanes are given in any order.
class Gathering {
 public:
  explicit Gathering(std::size_t size) : size_(size) {}

  void put(const Positions& lanes, const Value& part);
  void copy(std::size_t lane, const Gathering& other, std::size_t other_lane);
  [[nodiscard]] Value value() const;

 private:
  void take_shape(bool is_vector, std::size_t width);

  std::size_t size_;
  bool is_vector_ = false;
  std::vector<std::vector<Lane>> entries_;
};

}  // namespace ratecheck::verifier
