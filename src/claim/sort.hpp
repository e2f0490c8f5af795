// What the shape of a scalar formula proves about each value that it has. A number too large to
// compute exactly may stand for a natural one only if its formula is whole.
#pragma once

namespace ratecheck {

struct Term;

struct Sort {
  bool whole = false;  // an integer
  bool nonnegative = false;

  static Sort natural() { return {true, true}; }
  [[nodiscard]] bool is_natural() const { return whole && nonnegative; }
  bool operator==(const Sort&) const = default;
};

inline Sort common(Sort a, Sort b) { return {a.whole && b.whole, a.nonnegative && b.nonnegative}; }

// From the sorts of its arguments. That of a variable comes from its binding.
Sort sort_of(const Term& term);

}  // namespace ratecheck
