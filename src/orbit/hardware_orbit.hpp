// The orbit in hardware balls, a block of steps at a time.
#pragma once

#include "number/trajectory.hpp"
#include "orbit/hardware_system.hpp"

namespace ratecheck {

// Rows first..first + length. The last row is also the first of the next block.
template <class Number>
struct OrbitBlock {
  std::int64_t first = 0;
  std::vector<Number> midpoints;  // row by row
  std::vector<double> radii;
  std::vector<Number> alphas;  // as fill_steps gives them
};

template <class Number>
class HardwareOrbit {
 public:
  explicit HardwareOrbit(const Iteration& iteration);

  [[nodiscard]] std::int64_t block_length() const { return length_; }
  std::shared_ptr<const OrbitBlock<Number>> block_with(std::int64_t n) {
    return blocks_.at(n / length_);
  }
  VectorBall at(std::int64_t n);

 private:
  [[nodiscard]] OrbitBlock<Number> block_from(std::int64_t first, const Number* midpoint,
                                              double radius) const;
  [[nodiscard]] OrbitBlock<Number> first_block() const;

  const Iteration& iteration_;
  HardwareSystem<Number> system_;
  std::int64_t length_;
  Trajectory<OrbitBlock<Number>> blocks_;
};

}  // namespace ratecheck
