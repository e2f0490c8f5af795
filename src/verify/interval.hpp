// Enclosures whose ends are fractions with the denominator 2^bits, for the bits of the current
// tier. Every operation rounds outwards, and throws Imprecise where its result has no such
// enclosure.
#pragma once

#include "ratecheck/rational.hpp"
#include "verify/work.hpp"

namespace ratecheck::verifier {

using Integer = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                              boost::multiprecision::et_off>;

unsigned length(const Integer& a);                        // in bits
Integer floor_ratio(const Integer& a, const Integer& b);  // b > 0
Integer floor_sqrt(const Integer& a);                     // a >= 0

struct Interval {
  Integer low;
  Integer high;
  bool open = false;  // there is no upper end, and `high` means nothing
};

Interval enclose(const Rational& a);
Interval operator-(const Interval& a);
Interval operator+(const Interval& a, const Interval& b);
Interval operator*(const Interval& a, const Interval& b);
Interval operator*(const Rational& a, const Interval& b);
Interval reciprocal(const Interval& a);
Interval sqrt(const Interval& a);
Interval ln(const Interval& a);
Interval exp(const Interval& a);

}  // namespace ratecheck::verifier
