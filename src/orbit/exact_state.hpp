// The last rows of an exact orbit, all terms over one long denominator.
#pragma once

#include "orbit/advance.hpp"
#include "text/limits.hpp"

namespace ratecheck {

struct ExactState {
  Rows<ScaledVector> rows;  // each with the factor 1
  Fraction denominator = 1;
  long reduced_bits = 0;  // of the denominator, when it was last in lowest terms
};

template <class Visit>
void each_term(ExactState& state, const Visit& visit) {
  for (std::vector<ScaledVector>& row : state.rows) {
    for (ScaledVector& term : row) visit(term);
  }
}

// Divides out what all numerators share with `divisor`, which divides the denominator.
void cancel(ExactState& state, Fraction divisor);
void settle(ExactState& state);  // moves the factors into the denominator
std::size_t bytes_of_state(const ExactState& state);

// A term that doubles its digits at each step is stopped before it fills the memory.
constexpr Arithmetic for_exact_orbit{128, true, limits::integer_bits};

}  // namespace ratecheck
