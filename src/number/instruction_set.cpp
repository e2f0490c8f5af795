#include "number/instruction_set.hpp"

#include <atomic>
#include <cstdlib>

namespace ratecheck {
namespace {

// The last digits of a radius depend on the set. With RATECHECK_PORTABLE they do not.
std::atomic<InstructionSet>& chosen() {
  static std::atomic<InstructionSet> set = std::getenv("RATECHECK_PORTABLE") != nullptr
                                               ? InstructionSet::portable
                                               : supported_instruction_sets().back();
  return set;
}

}  // namespace

std::vector<InstructionSet> supported_instruction_sets() {
  std::vector<InstructionSet> sets{InstructionSet::portable};
#if defined(__x86_64__)
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma")) return sets;
  sets.push_back(InstructionSet::avx2);
  if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
      __builtin_cpu_supports("avx512vl")) {
    sets.push_back(InstructionSet::avx512);
  }
#endif
  return sets;
}

std::string name_of(InstructionSet set) {
  if (set == InstructionSet::portable) return "portable";
  return set == InstructionSet::avx2 ? "avx2" : "avx512";
}

InstructionSet instruction_set() { return chosen().load(std::memory_order_relaxed); }
void choose_instruction_set(InstructionSet set) { chosen() = set; }

}  // namespace ratecheck
