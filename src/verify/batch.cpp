#include "verify/batch.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace ratecheck::verifier {
namespace {

static_assert(std::numeric_limits<double>::is_iec559);

// No end passes `largest_end`, so no operation overflows. Sums and products of integers are exact
// while they stay below 2^53, and so where their rounded values are at most `largest_whole`.
constexpr double largest_end = 0x1p500;
constexpr double largest_whole = 0x1p52;

// If r is v rounded, v lies between the neighbours of r, and those are within |r| 2^-52 + 2^-500 of
// r. Rounding is monotone, so the ends below do not fall short of the neighbours.
Lane outwards(double low, double high) {
  return {low - (std::abs(low) * 0x1p-52 + 0x1p-500), high + (std::abs(high) * 0x1p-52 + 0x1p-500)};
}

template <class Operation>
Batch each_lane(const Batch& a, const Batch& b, const Operation& operation) {
  std::vector<Lane> lanes(std::max(a.size(), b.size()));
  spend(100 + 3 * std::ssize(lanes));
  for (std::size_t i = 0; i < lanes.size(); ++i) lanes[i] = operation(a[i], b[i]);
  return Batch(std::move(lanes));
}

// For a sum or a product. `operation` gives its ends as they are rounded.
template <class Operation>
Batch in_ring(const Batch& a, const Batch& b, const Operation& operation) {
  const bool are_whole = a.is_whole() && b.is_whole();
  return each_lane(a, b, [&](const Lane& x, const Lane& y) -> Lane {
    const Lane z = operation(x, y);
    return are_whole && std::abs(z.low) <= largest_whole ? z : outwards(z.low, z.high);
  });
}

// The greatest double of 53 bits that is at most a / 2^bits.
double double_below(const Integer& a, unsigned bits) {
  const unsigned excess = std::max(length(a), 53U) - 53;
  return std::ldexp(static_cast<double>(floor_shift(a, excess).convert_to<std::int64_t>()),
                    static_cast<int>(excess) - static_cast<int>(bits));
}

// The floor of a 2^bits.
Integer units_below(double a) {
  int exponent = 0;
  const Integer digits(static_cast<std::int64_t>(std::ldexp(std::frexp(a, &exponent), 53)));
  const int shift = exponent - 53 + static_cast<int>(tier().bits);
  return shift >= 0 ? digits * (Integer(1) << shift)
                    : floor_shift(digits, static_cast<unsigned>(-shift));
}

Lane lane_around(const Interval& a) {
  if (a.open || a.bits > 500) throw Uneven();  // so that 2^-bits does not underflow
  return {double_below(a.low, a.bits), -double_below(-a.high, a.bits)};
}

}  // namespace

Batch::Batch(std::vector<Lane> lanes) {
  for (const Lane& lane : lanes) {
    if (!(-largest_end <= lane.low && lane.high <= largest_end)) throw Uneven();
    is_whole_ = is_whole_ && lane.low == lane.high && std::abs(lane.low) <= largest_whole &&
                lane.low == static_cast<double>(static_cast<std::int64_t>(lane.low));
  }
  lanes_ = std::make_shared<const std::vector<Lane>>(std::move(lanes));
}

Batch::Batch(const Interval& constant) : Batch(std::vector{lane_around(constant)}) {}

Interval Batch::enclosure(std::size_t i) const {
  return {units_below((*this)[i].low), -units_below(-(*this)[i].high)};
}

Batch operator-(const Batch& a) {
  return each_lane(a, a, [](const Lane& x, const Lane&) -> Lane { return {-x.high, -x.low}; });
}

Batch operator+(const Batch& a, const Batch& b) {
  return in_ring(a, b, [](const Lane& x, const Lane& y) -> Lane {
    return {x.low + y.low, x.high + y.high};
  });
}

Batch operator*(const Batch& a, const Batch& b) {
  return in_ring(a, b, [](const Lane& x, const Lane& y) -> Lane {
    const double p = x.low * y.low;
    const double q = x.low * y.high;
    const double r = x.high * y.low;
    const double s = x.high * y.high;
    return {std::min(std::min(p, q), std::min(r, s)), std::max(std::max(p, q), std::max(r, s))};
  });
}

Batch reciprocal(const Batch& a) {
  return each_lane(a, a, [](const Lane& x, const Lane&) -> Lane {
    if (x.low < 1 / largest_end && x.high > -1 / largest_end) throw Uneven();
    return outwards(1 / x.high, 1 / x.low);
  });
}

Batch sqrt(const Batch& a) {
  return each_lane(a, a, [](const Lane& x, const Lane&) -> Lane {
    if (x.low < 0) throw Uneven();
    const Lane root = outwards(std::sqrt(x.low), std::sqrt(x.high));
    return {std::max(root.low, 0.0), root.high};
  });
}

Batch max(const Batch& a, const Batch& b) {
  return each_lane(a, b, [](const Lane& x, const Lane& y) -> Lane {
    return {std::max(x.low, y.low), std::max(x.high, y.high)};
  });
}

Batch abs(const Batch& a) {
  return each_lane(a, a, [](const Lane& x, const Lane&) -> Lane {
    return {std::max(std::max(x.low, -x.high), 0.0), std::max(-x.low, x.high)};
  });
}

std::optional<bool> at_most(const Batch& a, const Batch& b) {
  const std::size_t size = std::max(a.size(), b.size());
  spend(50 + static_cast<std::int64_t>(size));
  bool always = true;
  bool never = true;
  for (std::size_t i = 0; i < size && (always || never); ++i) {
    always = always && a[i].high <= b[i].low;
    never = never && b[i].high < a[i].low;
  }
  return always || never ? std::optional(always) : std::nullopt;
}

}  // namespace ratecheck::verifier
