// The orbit in hardware balls, a block of rows at a time. What the kernels cannot run, or have lost
// to a step that stretches, is rounded from Arb. So every scheme can feed a tape.
#pragma once

#include "orbit/arb_orbit.hpp"
#include "orbit/hardware_step.hpp"

namespace ratecheck {

// Each block begins with the last rows of the one before, as far back as a step reads.
template <class Number>
struct OrbitBlock : Block<Number> {
  bool is_native = true;  // the kernels made it, and all before it
  double rounding = 0;    // what the radii would sum to if no step stretched
};

struct OrbitData {
  const Recurrence& recurrence;
  SharpOrbit& arb;
  const bool& is_short_run;
};

template <class Number>
class HardwareOrbit {
 public:
  explicit HardwareOrbit(const OrbitData& data);

  BlockPointer<Number> block_with(std::int64_t row) { return blocks_.at(row / length_); }

 private:
  [[nodiscard]] std::size_t rows() const {
    return static_cast<std::size_t>(length_ + recurrence_.timetable.depth);
  }
  OrbitBlock<Number> block_after(const OrbitBlock<Number>* previous);
  void round_from_arb(OrbitBlock<Number>& block, std::int64_t from, std::int64_t end);

  const Recurrence& recurrence_;
  SharpOrbit& arb_;
  std::size_t columns_;
  std::int64_t length_;
  std::unique_ptr<HardwareStep<Number>> step_;
  Trajectory<OrbitBlock<Number>> blocks_;
};

// The first column of a sequence, or for `count` the number of all columns.
std::size_t first_column(const Recurrence& recurrence, std::size_t sequence);

}  // namespace ratecheck
