// One binary for every processor: a kernel is compiled for each instruction set, and chosen when
// it runs. Only what is inlined into the kernel uses the wider instructions.
#pragma once

#include <string>
#include <vector>

namespace ratecheck {

enum class InstructionSet { portable, avx2, avx512 };

std::vector<InstructionSet> supported_instruction_sets();
std::string name_of(InstructionSet set);

// The widest supported one, unless a test or benchmark has chosen another.
InstructionSet instruction_set();
void choose_instruction_set(InstructionSet set);

#if defined(__x86_64__)
template <class Kernel>
[[gnu::target("avx2,fma"), gnu::flatten]] void run_with_avx2(const Kernel& kernel) {
  kernel.template operator()<true>();
}

template <class Kernel>
[[gnu::target("avx2,fma,avx512f,avx512dq,avx512vl"), gnu::flatten]] void run_with_avx512(
    const Kernel& kernel) {
  kernel.template operator()<true>();
}
#endif

template <class Kernel>
[[gnu::flatten]] void run_portably(const Kernel& kernel) {
  kernel.template operator()<false>();
}

// `kernel` has a template parameter that says whether fused multiply-add is fast.
template <class Kernel>
void run_kernel(const Kernel& kernel) {
#if defined(__x86_64__)
  if (instruction_set() == InstructionSet::avx512) return run_with_avx512(kernel);
  if (instruction_set() == InstructionSet::avx2) return run_with_avx2(kernel);
#endif
  run_portably(kernel);
}

}  // namespace ratecheck
