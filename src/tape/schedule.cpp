#include "tape/machine.hpp"

namespace ratecheck {

Schedule::Schedule(const Tape& tape, const std::vector<Column>& results)
    : registers_(tape.instructions().size(), -1) {
  const std::vector<Instruction>& instructions = tape.instructions();
  constexpr std::size_t unused = 0;
  const std::size_t forever = instructions.size();
  std::vector<std::size_t> last_use(instructions.size(), unused);
  for (const Column result : results) {
    if (result != no_column) last_use[static_cast<std::size_t>(result)] = forever;
  }
  for (std::size_t i = instructions.size(); i-- > 0;) {
    if (last_use[i] == unused || !instructions[i].reads_columns()) continue;
    for (const Column operand : {instructions[i].a, instructions[i].b, instructions[i].c}) {
      if (operand == no_column) continue;
      std::size_t& use = last_use[static_cast<std::size_t>(operand)];
      use = std::max(use, i);
    }
  }
  std::vector<int> free;
  for (std::size_t i = 0; i < instructions.size(); ++i) {
    if (last_use[i] == unused) continue;
    // The target is taken before the operands are released, so it is never one of them.
    if (free.empty()) free.push_back(static_cast<int>(register_count_++));
    Step step{instructions[i], free.back()};
    free.pop_back();
    registers_[i] = step.target;
    for (int* operand : {&step.instruction.a, &step.instruction.b, &step.instruction.c}) {
      if (!step.instruction.reads_columns() || *operand == no_column) continue;
      const auto column = static_cast<std::size_t>(*operand);
      *operand = registers_[column];
      if (last_use[column] != i) continue;
      free.push_back(*operand);
      last_use[column] = forever;  // released once, even if it is both operands
    }
    steps_.push_back(step);
  }
}

}  // namespace ratecheck
