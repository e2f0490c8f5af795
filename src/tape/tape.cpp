#include "tape/tape.hpp"

#include <algorithm>
#include "number/budget.hpp"

namespace ratecheck {

Column Tape::emit(const Instruction& instruction) {
  count_work(100);
  const auto [found, is_new] =
      known_.emplace(instruction, static_cast<Column>(instructions_.size()));
  if (!is_new) return found->second;
  bool partial =
      instruction.code == Instruction::Code::divide ||
      instruction.code == Instruction::Code::sqrt ||
      (instruction.code == Instruction::Code::constant && !(constants_.back().radius < infinity));
  for (const Column operand : {instruction.a, instruction.b, instruction.c}) {
    partial = partial ||
              (instruction.reads_columns() && operand != no_column && may_be_undefined(operand));
  }
  instructions_.push_back(instruction);
  partial_.push_back(partial);
  return found->second;
}

Column Tape::read(const Channel& channel, int offset) {
  auto known = std::find(channels_.begin(), channels_.end(), channel);
  if (known == channels_.end()) known = channels_.insert(known, channel);
  return emit({Instruction::Code::read, static_cast<int>(known - channels_.begin()), offset});
}

// Two constants may differ within one ball. But every result encloses the values for all of it.
bool Tape::is_exactly(const Tape& other) const {
  return instructions_ == other.instructions_ && channels_ == other.channels_ &&
         known_constants_ == other.known_constants_;
}

Column Tape::constant(const Real& value) {
  if (value.fraction() != nullptr) {
    const auto found = known_fractions_.find(*value.fraction());
    if (found != known_fractions_.end()) return found->second;
  }
  HardwareBall<DoubleDouble> ball = to_hardware<DoubleDouble>(value);
  if (!(ball.radius < infinity)) ball = {{}, infinity};  // NaN is no key
  const auto [found, is_new] = known_constants_.emplace(
      std::tuple(ball.midpoint.high, ball.midpoint.low, ball.radius), no_column);
  if (is_new) {
    constants_.push_back(ball);
    found->second = emit({Instruction::Code::constant, static_cast<int>(constants_.size()) - 1});
  }
  if (value.fraction() != nullptr) known_fractions_.emplace(*value.fraction(), found->second);
  return found->second;
}

}  // namespace ratecheck
