// The processor's floating point as a basis for rigorous bounds: double, and double-double.
//
// The contract, for both types, with U = roundoff<Number> and while nothing overflows:
//   |fl(a + b) - (a + b)| <= U (|a| + |b|)
//   |fl(a * b) - a * b|   <= U |a b| + 2^-1070, and likewise for a / b and sqrt(a) away from
//   underflow
// It needs IEEE arithmetic in round-to-nearest, and no contraction that the code does not ask for.
#pragma once

#include <cmath>
#include <limits>

#include "number/real.hpp"
#include "number/strict_math.hpp"

namespace ratecheck {

// The number high + low, where high is that sum rounded to nearest.
struct DoubleDouble {
  double high = 0;
  double low = 0;
};

// With u = 2^-53: 2u for double. For double-double 64 u^2, where the worst operation loses 30 u^2.
template <class Number>
inline constexpr double roundoff = 0x1p-52;
template <>
inline constexpr double roundoff<DoubleDouble> = 0x1p-100;

// A radius is computed in double from terms >= 0 with at most 20 roundings, so
// computed * round_up + underflow >= true. The square of `underflow` is still a normal number.
constexpr double round_up = 1 + 0x1p-48;
constexpr double underflow = 0x1p-500;
constexpr double infinity = std::numeric_limits<double>::infinity();

// Knuth: high + low = a + b, exactly.
inline DoubleDouble two_sum(double a, double b) {
  const double sum = a + b;
  const double from_b = sum - a;
  return {sum, (a - (sum - from_b)) + (b - from_b)};
}

// Dekker: the same, for |a| >= |b|.
inline DoubleDouble ordered_two_sum(double a, double b) {
  const double sum = a + b;
  return {sum, b - (sum - a)};
}

inline DoubleDouble operator-(DoubleDouble a) { return {-a.high, -a.low}; }

// Two roundings, of sums below u (|a| + |b|) and 2u (|a| + |b|): error <= 4 u^2 (|a| + |b|).
inline DoubleDouble operator+(DoubleDouble a, DoubleDouble b) {
  const DoubleDouble sum = two_sum(a.high, b.high);
  return two_sum(sum.high, sum.low + (a.low + b.low));
}

inline DoubleDouble operator-(DoubleDouble a, DoubleDouble b) { return a + -b; }

// The first fma is exact. The others round sums below 2u |ab| and 3u |ab|, and the product of the
// low parts is dropped: error <= 7 u^2 |ab|.
inline DoubleDouble operator*(DoubleDouble a, DoubleDouble b) {
  const double high = a.high * b.high;
  const double rest = std::fma(a.high, b.low, std::fma(a.high, b.high, -high));
  return ordered_two_sum(high, std::fma(a.low, b.high, rest));
}

// r = a - q b is below 3u |a| and is found within 7 u^2 |a|, since a.high - q b.high is exact.
// Dividing it by b.high instead of b, rounded, adds 6 u^2: error <= 14 u^2 |a/b|.
inline DoubleDouble operator/(DoubleDouble a, DoubleDouble b) {
  const double q = a.high / b.high;
  const double r = std::fma(-q, b.low, std::fma(-q, b.high, a.high) + a.low);
  return ordered_two_sum(q, r / b.high);
}

// One Newton step from s: r = a - s^2 is below 3u a, so error <= 5 u^2 sqrt(a).
inline DoubleDouble square_root(DoubleDouble a) {
  const double s = std::sqrt(a.high);
  const double r = std::fma(-s, s, a.high) + a.low;
  return ordered_two_sum(s, s > 0 ? r / (2 * s) : 0);
}
inline double square_root(double a) { return std::sqrt(a); }

inline double leading(double a) { return a; }
inline double leading(DoubleDouble a) { return a.high; }

// Exact, because rounding to nearest keeps order. Free of branches, so that loops vectorise.
inline bool is_less(double a, double b) { return a < b; }
inline bool is_less(DoubleDouble a, DoubleDouble b) {
  return (a.high == b.high ? a.low - b.low : a.high - b.high) < 0;
}

inline double pick(bool first, double a, double b) { return first ? a : b; }
inline DoubleDouble pick(bool first, DoubleDouble a, DoubleDouble b) {
  return {first ? a.high : b.high, first ? a.low : b.low};
}

template <class Number>
Number larger(Number a, Number b) {
  return pick(is_less(b, a), a, b);
}
template <class Number>
Number smaller(Number a, Number b) {
  return pick(is_less(a, b), a, b);
}

// a b + c. One rounding instead of two stays within the contract.
template <bool fused>
double multiply_add(double a, double b, double c) {
  return fused ? std::fma(a, b, c) : a * b + c;
}
template <bool fused>
DoubleDouble multiply_add(DoubleDouble a, DoubleDouble b, DoubleDouble c) {
  return a * b + c;
}

template <class Number>
struct HardwareBall {
  Number midpoint{};
  double radius = 0;  // infinite or NaN: nothing is known
};

// For an exact number, radius <= roundoff |midpoint| + 2^-1070 unless it overflows.
template <class Number>
HardwareBall<Number> to_hardware(const Real& value);

Ball to_ball(double midpoint, double radius);
Ball to_ball(DoubleDouble midpoint, double radius);

}  // namespace ratecheck
