// The value of a condition: its truth, and whether it has that truth only because a quantifier has
// no point. docs/verdicts.md has the table.
#pragma once

#include "number/truth.hpp"

namespace ratecheck {

// Ordered, so that of several reasons for one truth value the best is the minimum.
enum class Emptiness { none, unknown, empty };

struct Answer {
  Answer(Truth value = Truth::unknown, Emptiness grounds = Emptiness::none)
      : truth(value), emptiness(grounds) {}

  [[nodiscard]] bool is_fully(Truth value) const {
    return truth == value && emptiness == Emptiness::none;
  }

  Truth truth;
  Emptiness emptiness;
};

inline Answer negation(Answer a) { return {negation(a.truth), a.emptiness}; }

// It is empty if each operand that has its truth value is. One that is unknown might have it.
inline Answer both(Answer a, Answer b) {
  const Truth truth = both(a.truth, b.truth);
  if (truth == Truth::unknown) return {};
  const auto share = [truth](Answer operand) -> Emptiness {
    if (truth > Truth::unknown || operand.truth == truth) return operand.emptiness;
    return operand.truth == Truth::unknown ? Emptiness::unknown : Emptiness::empty;
  };
  return {truth, std::min(share(a), share(b))};
}

inline Answer either(Answer a, Answer b) { return negation(both(negation(a), negation(b))); }

// `or` and `any` are computed as the mirror images of `and` and `all`.
inline Answer mirrored(Answer a, bool mirror) { return mirror ? negation(a) : a; }

}  // namespace ratecheck
