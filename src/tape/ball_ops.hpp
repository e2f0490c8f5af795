// Ball arithmetic on hardware numbers, free of branches so that loops over it vectorise. Each
// function returns a ball that contains f(x, y) for all x in a and y in b.
//
// Every radius includes roundoff |result|, so a midpoint that overflows or is NaN takes the radius
// with it. Radii are only ever added and multiplied, so that stays true downstream.
#pragma once

#include "number/hardware.hpp"

namespace ratecheck::ball_ops {

template <class Number>
using B = HardwareBall<Number>;

template <class Number>
double size(Number a) {
  return std::abs(leading(a));
}

template <class Number>
B<Number> finish(Number midpoint, double error) {
  return {midpoint, (error + roundoff<Number> * size(midpoint)) * round_up + underflow};
}

template <class Number>
B<Number> negate(B<Number> a) {
  return {-a.midpoint, a.radius};
}

// ||x| - |m|| <= |x - m|
template <class Number>
B<Number> abs(B<Number> a) {
  return {pick(leading(a.midpoint) < 0, -a.midpoint, a.midpoint), a.radius};
}

// error <= ra + rb + U (|a| + |b|)
template <class Number>
B<Number> add(B<Number> a, B<Number> b) {
  return finish(a.midpoint + b.midpoint,
                a.radius + b.radius + roundoff<Number> * (size(a.midpoint) + size(b.midpoint)));
}

// |xy - ab| <= |a| rb + (|b| + rb) ra
template <class Number>
B<Number> multiply(B<Number> a, B<Number> b) {
  return finish(a.midpoint * b.midpoint,
                size(a.midpoint) * b.radius + (size(b.midpoint) + b.radius) * a.radius);
}

// |x/y - a/b| <= (ra + |a/b| rb) / (|b| - rb) if |b| > rb. Underflow in a remainder is divided too.
template <class Number>
B<Number> divide(B<Number> a, B<Number> b) {
  const Number quotient = a.midpoint / b.midpoint;
  const double gap = size(b.midpoint) * (1 - 0x1p-50) - b.radius;
  const double error = (a.radius + (size(quotient) + 0x1p-1000) * b.radius + 0x1p-1000) / gap;
  return finish(quotient, gap > 0 ? error : infinity);
}

// |max(x, y) - max(a, b)| <= max(ra, rb) <= ra + rb
template <class Number>
B<Number> max(B<Number> a, B<Number> b) {
  return {larger(a.midpoint, b.midpoint), (a.radius + b.radius) * round_up};
}

template <class Number>
B<Number> min(B<Number> a, B<Number> b) {
  return {smaller(a.midpoint, b.midpoint), (a.radius + b.radius) * round_up};
}

// For x >= 0 and m = max(a, 0): |sqrt(x) - sqrt(m)| <= min(r / sqrt(m), sqrt(r)). Below 2^-960 the
// midpoint is taken as 0, so that no remainder underflows.
template <class Number>
B<Number> sqrt_of_nonnegative(B<Number> a) {
  const Number root = square_root(pick(leading(a.midpoint) < 0x1p-960, Number{}, a.midpoint));
  const double r = a.radius + 0x1p-950;
  return finish(root, r / larger(leading(root), std::sqrt(r)));
}

// Whether every point of the ball is positive. False for NaN. |low| <= 2^-53 |high|.
template <class Number>
bool is_positive(B<Number> a) {
  return leading(a.midpoint) > a.radius * round_up;
}

template <class Number>
B<Number> sqrt(B<Number> a) {
  const B<Number> root = sqrt_of_nonnegative(a);
  return {root.midpoint, is_positive(a) ? root.radius : infinity};
}

template <class Number>
B<Number> select(B<Number> test, B<Number> a, B<Number> b) {
  const bool first = is_positive(test);
  const double second_radius = is_positive(negate(test)) ? b.radius : infinity;
  return {pick(first, a.midpoint, b.midpoint), first ? a.radius : second_radius};
}

}  // namespace ratecheck::ball_ops
