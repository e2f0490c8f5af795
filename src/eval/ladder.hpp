// The arithmetics in which a question is tried, cheapest first.
#pragma once

#include <vector>

#include "number/arithmetic.hpp"
#include "number/obstacles.hpp"

namespace ratecheck {

constexpr long default_precision = 4096;

// At this precision the orbit comes from the processor's double-double balls.
constexpr Arithmetic hardware_tier{128, false, 1024, 160};
constexpr Arithmetic exact_tier{256, true, 1L << 24};

// Hardware, Arb, exact, and then Arb at rising precision up to `most_bits`.
inline std::vector<Arithmetic> ladder(long most_bits = default_precision) {
  std::vector<Arithmetic> tiers{hardware_tier};
  if (most_bits >= 320) tiers.push_back({320, false, 4096, 320});
  tiers.push_back(exact_tier);
  for (long bits = 1024; bits / 4 < most_bits && most_bits > exact_tier.bits; bits *= 4) {
    tiers.push_back({std::min(bits, most_bits), true, exact_tier.integer_bits,
                     std::max(bits, exact_tier.rate_bits)});
  }
  return tiers;
}

// Runs `attempt` in each tier until it returns true. Imprecise counts as false, and the last one
// is thrown again if no tier succeeds.
template <class Attempt>
bool climb(const std::vector<Arithmetic>& tiers, const Attempt& attempt) {
  for (const Arithmetic& tier : tiers) {
    const ArithmeticScope scope(tier);
    try {
      if (attempt()) return true;
    } catch (const Imprecise&) {
      if (&tier == &tiers.back()) throw;
    }
  }
  return false;
}

}  // namespace ratecheck
