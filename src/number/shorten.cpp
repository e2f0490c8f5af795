#include "number/shorten.hpp"

#include <algorithm>

namespace ratecheck {

Fraction common_denominator(const ExactVector& x) {
  Fraction common = 1;
  for (const Fraction& entry : x) common = lcm(common, entry.denominator());
  return common;
}

ExactVector whole_multiple(const ExactVector& x) {
  const ExactVector whole = common_denominator(x) * x;
  Fraction shared = 0;
  for (const Fraction& entry : whole) shared = gcd(shared, entry);
  return shared == 0 ? x : (1 / shared) * whole;
}

ExactVector rounded(ExactVector x, long bits) {
  long longest = 0;
  Fraction largest = 0;
  for (const Fraction& entry : x) {
    longest = std::max(longest, entry.bits());
    largest = std::max(largest, abs(entry));
  }
  if (longest <= bits || largest == 0) return x;
  const Fraction unit = power_of_two(Ball(largest).magnitude() - bits);
  for (Fraction& entry : x) entry = floor(entry / unit + Fraction(1, 2)) * unit;
  return x;
}

}  // namespace ratecheck
