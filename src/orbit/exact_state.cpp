#include "orbit/exact_state.hpp"

namespace ratecheck {

void cancel(ExactState& state, Fraction divisor) {
  each_term(state, [&](const ScaledVector& term) -> void {
    for (std::size_t i = 0; i < term.numerators.size() && divisor != 1; ++i)
      divisor = gcd(divisor, term.numerators[i]);
  });
  if (divisor == 1) return;
  each_term(state, [&](ScaledVector& term) -> void {
    for (Fraction& numerator : term.numerators) numerator = divide_exactly(numerator, divisor);
  });
  state.denominator = divide_exactly(state.denominator, divisor);
}

void settle(ExactState& state) {
  Fraction common = 1;
  each_term(state, [&](const ScaledVector& term) -> void { common = lcm(common, term.factor); });
  each_term(state, [&](ScaledVector& term) -> void {
    if (term.factor != common)
      term.numerators = divide_exactly(common, term.factor) * term.numerators;
    term.factor = 1;
  });
  state.denominator *= common;
  cancel(state, common);

  // A full reduction each time the denominator has grown by half keeps it near its least size.
  if (2 * state.denominator.bits() <= 3 * state.reduced_bits + 64) return;
  cancel(state, state.denominator);
  state.reduced_bits = state.denominator.bits();
}

std::size_t bytes_of_state(const ExactState& state) {
  std::size_t bytes = 48 + static_cast<std::size_t>(state.denominator.bits() / 8);
  for (const ScaledVector& term : state.rows[0]) {
    for (const Fraction& numerator : term.numerators)
      bytes += state.rows.size() * (48 + static_cast<std::size_t>(numerator.bits() / 8));
  }
  return bytes;
}

}  // namespace ratecheck
