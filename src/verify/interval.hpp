// Enclosures whose ends are fractions with the denominator 2^bits, for the bits of the current
// tier. Every operation rounds outwards, and throws Imprecise where its result has no such
// enclosure.
#pragma once

#include "verify/fraction.hpp"

namespace ratecheck::verifier {

struct Interval {
  Integer low;
  Integer high;
  bool open = false;            // there is no upper end, and `high` means nothing
  unsigned bits = tier().bits;  // of the tier that made it, and in which alone it can be read
};

Interval enclose(const Fraction& a);
Interval operator-(const Interval& a);
Interval operator+(const Interval& a, const Interval& b);
Interval operator*(const Interval& a, const Interval& b);
Interval operator*(const Fraction& a, const Interval& b);
Interval reciprocal(const Interval& a);
Interval sqrt(const Interval& a);
Interval ln(const Interval& a);
Interval exp(const Interval& a);
Interval pi();

}  // namespace ratecheck::verifier
