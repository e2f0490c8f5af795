#include "verify/interval.hpp"

#include <algorithm>
#include <array>

namespace ratecheck::verifier {
namespace {

Integer unit() { return Integer(1) << tier().bits; }

Integer ceil_ratio(const Integer& a, const Integer& b) { return floor_ratio(a + b - 1, b); }

Integer ceil_shift(const Integer& a, unsigned bits) { return -floor_shift(-a, bits); }

// A number too long to carry keeps only a lower bound.
Interval capped(Interval a) {
  const unsigned most = 4096 + 8 * tier().bits;
  if (length(a.low) > most) {
    if (a.low < 0) throw Imprecise();
    a.low = Integer(1) << (most - 1);
  }
  if (a.open || length(a.high) > most) return {a.low, a.low, true};
  return a;
}

// ln(a/b) = 2 (z + z^3/3 + ...) for z = (a - b)/(a + b), where b <= a <= 2b and so z <= 1/3. Each
// power is at most 2 units too small, each term 3, and those left out sum to less than 3.
Interval ln_of_ratio(const Integer& a, const Integer& b) {
  const unsigned bits = tier().bits;
  Integer power = ((a - b) << bits) / (a + b);
  const Integer square = (power * power) >> bits;
  Integer sum = 0;
  long terms = 0;
  for (; power > 0; power = (power * square) >> bits) {
    pay_for_product(power, square);
    sum += power / (2 * terms++ + 1);
  }
  return {2 * sum, 2 * (sum + 3 * (terms + 1))};
}

Interval ln_of_end(const Integer& end) {
  thread_local std::array<Interval, tier_count> ln_two;
  Interval& own = ln_two.at(tier().index);
  if (own.low == 0) own = ln_of_ratio(2, 1);
  const unsigned top = length(end) - 1;
  return Fraction(static_cast<long>(top) - static_cast<long>(tier().bits)) * own +
         ln_of_ratio(end, Integer(1) << top);
}

// exp(x) = exp(y)^(2^s) with y = x/2^s <= 1/2, where the rest of the series is below its last term.
Interval exp_of_end(const Integer& end) {
  if (end < 0) return reciprocal(exp_of_end(-end));
  if (length(end) > tier().bits + 20) return capped({exp_of_end(unit() << 19).low, 0, true});
  const unsigned s = std::max(length(end) + 1, tier().bits) - tier().bits;
  const Interval y{floor_shift(end, s), ceil_shift(end, s)};
  Interval term{unit(), unit()};
  Interval sum = term;
  for (long i = 1; term.high > 1; ++i) {
    term = term * y;
    term = {term.low / i, ceil_ratio(term.high, i)};
    sum = sum + term;
  }
  sum.high += term.high;
  for (unsigned i = 0; i < s; ++i) sum = sum * sum;
  return sum;
}

// arctan(1/q) = 1/q - 1/(3 q^3) + ... Each term is rounded down by less than 1 unit, and those
// left out alternate and fall from below 1 unit.
Interval arctan_of_reciprocal(long q) {
  Integer sum = 0;
  long terms = 0;
  for (Integer power = unit() / q; power > 0; power /= q * q, ++terms)
    sum += (terms % 2 == 0 ? 1 : -1) * Integer(power / (2 * terms + 1));
  return {sum - terms - 1, sum + terms + 1};
}

}  // namespace

Interval enclose(const Fraction& a) {
  const Integer scaled = a.top() * unit();
  const Integer& divisor = a.bottom();
  if (divisor == 1) return capped({scaled, scaled});
  const Integer low = floor_ratio(scaled, divisor);
  return capped({low, low + 1});
}

Interval operator-(const Interval& a) {
  if (a.open) throw Imprecise();
  return {-a.high, -a.low};
}

Interval operator+(const Interval& a, const Interval& b) {
  spend(100);
  return capped({a.low + b.low, a.high + b.high, a.open || b.open});
}

Interval operator*(const Interval& a, const Interval& b) {
  const unsigned bits = tier().bits;
  pay_for_product(a.high, b.high);
  if (a.low >= 0 && b.low >= 0)
    return capped(
        {floor_shift(a.low * b.low, bits), ceil_shift(a.high * b.high, bits), a.open || b.open});
  if (a.open || b.open) throw Imprecise();
  const std::array<Integer, 4> corners{a.low * b.low, a.low * b.high, a.high * b.low,
                                       a.high * b.high};
  const auto [least, greatest] = std::minmax_element(corners.begin(), corners.end());
  return capped({floor_shift(*least, bits), ceil_shift(*greatest, bits)});
}

Interval operator*(const Fraction& a, const Interval& b) {
  const Integer& top = a.top();
  const Integer& bottom = a.bottom();
  const bool flips = a.sign() < 0;
  if (flips && b.open) throw Imprecise();
  spend(100);
  return capped({floor_ratio(top * (flips ? b.high : b.low), bottom),
                 ceil_ratio(top * (flips ? b.low : b.high), bottom), b.open});
}

Interval reciprocal(const Interval& a) {
  if (!a.open && a.high < 0) return -reciprocal(-a);
  if (a.low <= 0) throw Imprecise();
  const Integer square = unit() << tier().bits;
  return {a.open ? Integer(0) : floor_ratio(square, a.high), ceil_ratio(square, a.low)};
}

// sqrt(high) <= sqrt(low) + (high - low) / (2 sqrt(low)), which saves a root where the ends are
// near.
Interval sqrt(const Interval& a) {
  if (a.low < 0) throw Imprecise();
  const Integer low = floor_sqrt(a.low << tier().bits);
  if (a.open) return {low, low, true};
  if (a.low == 0 || a.high > 2 * a.low) return {low, floor_sqrt(a.high << tier().bits) + 1};
  return {low, low + 1 + ceil_ratio((a.high - a.low) << tier().bits, 2 * low)};
}

Interval ln(const Interval& a) {
  if (a.low <= 0) throw Imprecise();
  return {ln_of_end(a.low).low, ln_of_end(a.open ? a.low : a.high).high, a.open};
}

Interval exp(const Interval& a) {
  const Interval upper = exp_of_end(a.open ? a.low : a.high);
  return {exp_of_end(a.low).low, upper.high, a.open || upper.open};
}

// Machin's formula.
Interval pi() {
  return Fraction(16) * arctan_of_reciprocal(5) + Fraction(-4) * arctan_of_reciprocal(239);
}

}  // namespace ratecheck::verifier
