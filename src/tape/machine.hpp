// Runs part of a tape for a row of values of n, one lane each.
#pragma once

#include <array>
#include <map>
#include "tape/tape.hpp"

namespace ratecheck {

constexpr int lane_count = 128;

// One ball a lane. For double, `low` is not used.
struct alignas(64) Lanes {
  std::array<double, lane_count> high;
  std::array<double, lane_count> radius;
  std::array<double, lane_count> low;
};

// The instructions that some results need, in order, each with the register that it writes.
// Registers are reused as soon as they are free, so that they stay in the processor's cache.
class Schedule {
 public:
  struct Step {
    Instruction instruction;  // its operands are registers
    int target;
  };

  Schedule(const Tape& tape, const std::vector<Column>& results);

  [[nodiscard]] const std::vector<Step>& steps() const { return steps_; }
  [[nodiscard]] std::size_t register_count() const { return register_count_; }
  [[nodiscard]] std::size_t register_of(Column result) const {
    return static_cast<std::size_t>(registers_[static_cast<std::size_t>(result)]);
  }

 private:
  std::vector<Step> steps_;
  std::vector<int> registers_;
  std::size_t register_count_ = 0;
};

// What one claim's columns say about lanes first..last.
struct LaneSummary {
  bool all_hold = false;     // the assumptions and the conclusion, certainly
  double ratio = -infinity;  // the largest of smaller / larger, where `all_hold`
};

enum class LaneVerdict { holds, not_met, fails, unknown };

template <class Number>
class Machine {
 public:
  explicit Machine(const Tape& tape) : tape_(tape) {}

  // Lets go of the blocks that lie before the term `first`. Terms outside 0..end count as unknown.
  void move_to(std::int64_t first, std::int64_t end);

  // Lane i has n = first + i stride.
  void run(const Schedule& schedule, std::int64_t first, std::int64_t stride);

  // These read the last run.
  [[nodiscard]] LaneSummary summarise(const Roots& roots, int first, int last) const;
  [[nodiscard]] LaneVerdict verdict(const Roots& roots, int lane) const;
  [[nodiscard]] double ratio(const Roots& roots, int lane) const;
  [[nodiscard]] HardwareBall<Number> ball(Column result, int lane) const;

  // Copies the first `count` lanes.
  void copy(Column result, std::size_t count, Number* midpoints, double* radii) const;

 private:
  [[nodiscard]] const Lanes& lanes(Column column) const {
    return registers_[schedule_->register_of(column)];
  }
  const Block<Number>& block_with(BlockSource& source, std::int64_t row);
  void read(const Channel& channel, std::int64_t first, std::int64_t stride, Lanes& target);
  void fetch(const Instruction& instruction, std::int64_t first, std::int64_t stride,
             Lanes& target);

  const Tape& tape_;
  std::int64_t end_ = 0;
  std::vector<std::pair<const BlockSource*, BlockPointer<Number>>>
      held_;  // each residue reads them again
  std::vector<Lanes> registers_;
  const Schedule* schedule_ = nullptr;
};

}  // namespace ratecheck
