// The sets that variables range over, and which of their points are visited.
#include <algorithm>
#include <numeric>

#include "eval/evaluator.hpp"
#include "number/arithmetic.hpp"
#include "number/obstacles.hpp"

namespace ratecheck {
namespace {

using Domain = Binder::Domain;
using Sampling = Binder::Sampling;

// The end itself where it is rational, and otherwise a short fraction a little way inside.
std::optional<Fraction> inner_end(const Real& end, const Real& other) {
  if (end.fraction() != nullptr) return *end.fraction();
  const Ball near = (end + (other - end) / 1000).ball();
  const Ball nearer = (end + (other - end) / 2000).ball();
  if (!near.is_finite() || !nearer.is_finite() || std::abs(near.magnitude()) > 1 << 16)
    return std::nullopt;
  const Fraction a = near.to_fraction();
  const Fraction b = nearer.to_fraction();
  return simplest_between(std::min(a, b), std::max(a, b));
}

// Numbers in (0, 1): a few near the ends, and then those with small denominators.
std::vector<Fraction> shares_of_one(std::size_t count) {
  std::vector<Fraction> shares;
  for (const long denominator : {3, 1000, 1'000'000'000})
    shares.insert(shares.end(), {Fraction(1, denominator), Fraction(denominator - 1, denominator)});
  for (long denominator = 4; shares.size() < count; ++denominator) {
    for (long numerator = 1; numerator < denominator; ++numerator) {
      if (std::gcd(numerator, denominator) == 1) shares.emplace_back(numerator, denominator);
    }
  }
  shares.resize(count);
  return shares;
}

std::vector<Value> points_between(const Real& start, const Real& end,
                                  const std::vector<Fraction>& shares) {
  const std::optional<Fraction> a = inner_end(start, end);
  const std::optional<Fraction> b = inner_end(end, start);
  if (!a || !b) throw Imprecise("the ends of an interval are not known");
  std::vector<Value> points;
  for (const Fraction& share : shares) points.emplace_back(Real(*a + share * (*b - *a)));
  return points;
}

// The value of an indicator may be infinite, and a ball that says nothing may stand for that.
Truth is_finite(const Real& number) {
  if (number.infinite_sign() != 0) return Truth::no;
  return number.is_exact() || number.is_unbounded() || number.ball().is_finite() ? Truth::yes
                                                                                 : Truth::unknown;
}

Truth is_finite(const Value& point) {
  if (const auto* number = std::get_if<Real>(&point)) return is_finite(*number);
  Truth all = Truth::yes;
  for (const Real& entry : std::get<RealVector>(point)) all = both(all, is_finite(entry));
  return all;
}

}  // namespace

void Extent::add(Value point) {
  const auto same = [&](const Value& known) -> bool { return identical(known, point); };
  if (std::none_of(listed.begin(), listed.end(), same)) listed.push_back(std::move(point));
}

Sampling Evaluator::sampling_of(const Binder& binder) const {
  if (scrutiny_ == nullptr || binder.sampling == Sampling::standard) return binder.sampling;
  return binder.sampling == Sampling::only_range ? Sampling::standard : Sampling::also;
}

Truth Evaluator::contains(const Binder& binder, const Value& point) {
  if (binder.is_listed()) {
    Truth found = Truth::no;
    for (const TermPointer& member : binder.data) {
      found =
          either(found, std::get<Answer>(ratecheck::apply(Op::equal, point, value(*member))).truth);
    }
    return found;
  }
  if (const Truth finite = is_finite(point); finite != Truth::yes) return finite;
  if (binder.type == Type::vector) {
    const Value centre =
        binder.data.empty() ? RealVector(world_.dimension()) : value(*binder.data[0]);
    const auto distance = [&](const Value& y) -> Real {
      return norm_of(ratecheck::apply(Op::subtract, y, centre), world_.norm_kind());
    };
    const Real radius = binder.domain == Domain::space ? 0 : scalar(*binder.data[1]);
    {
      const ArithmeticScope in_balls({});
      const Truth inside = less_equal(distance(shortened(point)), radius);  // also checks the size
      if (binder.domain == Domain::space) return Truth::yes;
      if (inside != Truth::unknown) return inside;
    }
    return less_equal(distance(point), radius);
  }
  if (binder.domain == Domain::reals) return Truth::yes;
  const Real& number = std::get<Real>(point);
  if (binder.is_integer() && number.is_exact()) exact_integer(number, binder.name.c_str());
  if (binder.is_integer() && !number.is_exact()) return Truth::unknown;
  const Real start = scalar(*binder.data[0]);
  if (binder.domain == Domain::above) return less(start, number);
  const Truth past_start = less_equal(start, number);
  if (binder.domain == Domain::from || past_start == Truth::no) return past_start;
  return both(past_start, less_equal(number, scalar(*binder.data[1])));
}

std::vector<Value> Evaluator::standard_samples(const Binder& binder) {
  std::vector<Value> samples;
  if (binder.type == Type::vector) {
    for (RealVector& point : binder.domain == Domain::space
                                 ? world_.space_samples()
                                 : world_.ball_samples(std::get<RealVector>(value(*binder.data[0])),
                                                       scalar(*binder.data[1]))) {
      samples.emplace_back(std::move(point));
    }
    return samples;
  }
  if (binder.domain == Domain::reals)
    return {Real(0), Real(Fraction(1, 2)), Real(1), Real(2), Real(-1)};
  const Real start = scalar(*binder.data[0]);
  return points_between(start, scalar(*binder.data[1]),
                        {0, Fraction(1, 10), Fraction(1, 2), Fraction(9, 10), 1});
}

void Evaluator::sample_widely(const Binder& binder, std::size_t count, Extent& extent) {
  if (binder.domain == Domain::reals) {
    for (const Fraction& share : shares_of_one(count / 4)) {
      for (const Fraction& point : {share, 1 / share, -share, -1 / share}) extent.add(Real(point));
    }
    return;
  }
  const Real start = scalar(*binder.data[0]);
  for (Value& point : points_between(start, scalar(*binder.data[1]), shares_of_one(count))) {
    if (contains(binder, point) == Truth::yes) extent.add(std::move(point));
  }
}

void Evaluator::add_integers(const Binder& binder, const Fraction& cap, bool is_index,
                             Extent& extent) {
  const Real bound = scalar(*binder.data[0]);
  Real first = binder.domain == Domain::above ? floor(bound) + 1 : ceil(bound);
  std::optional<Real> last;
  if (binder.domain == Domain::range) last = floor(scalar(*binder.data[1]));
  extent.only_listed = last && less(*last, first) == Truth::yes;
  if (extent.only_listed) return;
  if (first.fraction() != nullptr) {
    extent.least = *first.fraction();
  } else if (less(0, first) == Truth::yes) {
    extent.least = natural_below(first, power_of_two(160));
  }
  if (last && last->fraction() != nullptr) extent.greatest = *last->fraction();
  if (sampling_of(binder) == Sampling::only_range) {
    first = max(first, ceil(scalar(*binder.samples[0])));
    const Real to = floor(scalar(*binder.samples[1]));
    last = last ? min(*last, to) : to;
  }
  if (!last || (is_index && less_equal(*last, cap) != Truth::yes)) {
    if (last && less(cap, *last) != Truth::yes) throw Imprecise("the end of a range is not known");
    last = cap;
    if (less(cap, first) == Truth::yes) {
      extent.too_late = first;
      return;
    }
  }
  extent.first = exact_integer(first, "the start of a range");
  if (!last->is_exact() && less(first + Real(power_of_two(62)), *last) == Truth::yes) {
    last = first + Real(power_of_two(62));  // no budget gets this far
  }
  extent.last = exact_integer(*last, "the end of a range");
}

void Evaluator::end_past_samples(const Binder& binder, const std::vector<Value>& samples,
                                 Extent& extent) {
  if (binder.sampling != Sampling::only && binder.sampling != Sampling::only_range) return;
  Real last = binder.sampling == Sampling::only_range ? scalar(*binder.samples[1]) : extent.first;
  for (const Value& sample : samples) last = max(last, std::get<Real>(sample));
  last = floor(max(last, extent.first)) + Scrutiny::past_samples;
  if (less(last, extent.last) == Truth::yes) extent.last = exact_integer(last, "the last sample");
}

// Samples of a vector are dear to test, and seldom depend on the variables around them.
Extent Evaluator::extent(const Binder& binder, const Fraction& cap, bool is_index) {
  if (binder.type != Type::vector) return find_extent(binder, cap, is_index);
  Origin origin{&binder, 0, arithmetic()};
  for (const std::vector<TermPointer>* terms : {&binder.data, &binder.samples}) {
    for (const TermPointer& term : *terms) origin.stamp = std::max(origin.stamp, stamp_of(*term));
  }
  std::pair<Origin, Extent>& known = vector_extents_[binder.slot];
  if (known.first != origin) known = {origin, find_extent(binder, cap, is_index)};
  return known.second;
}

Extent Evaluator::find_extent(const Binder& binder, const Fraction& cap, bool is_index) {
  Extent result;
  std::vector<Value> samples;
  if (sampling_of(binder) == Sampling::only || sampling_of(binder) == Sampling::also) {
    for (const TermPointer& sample : binder.samples) {
      try {
        samples.push_back(value(*sample));
      } catch (const Unavailable&) {
        continue;  // a sample that this instance lacks, such as xstar, is just not tried
      }
    }
  }
  if (sampling_of(binder) != Sampling::only) {
    if (binder.is_integer()) {
      add_integers(binder, cap, is_index, result);
      if (scrutiny_ != nullptr && scrutiny_->kept_short.contains(&binder))
        end_past_samples(binder, samples, result);
    } else if (binder.is_listed()) {
      for (const TermPointer& member : binder.data) result.add(value(*member));
      result.only_listed = true;
    } else {
      for (Value& sample : standard_samples(binder)) samples.push_back(std::move(sample));
    }
  }
  for (Value& sample : samples) {
    if (binder.is_integer() && is_index && less(cap, std::get<Real>(sample)) == Truth::yes) {
      if (!result.too_late) result.too_late = std::get<Real>(sample);
      continue;
    }
    Truth inside = contains(binder, sample);
    if (inside == Truth::unknown && is_exact(sample) && binder.type == Type::vector) {
      const ArithmeticScope exactly(with_bits(arithmetic().bits, true));
      inside = contains(binder, sample);
    }
    if (inside == Truth::unknown && binder.is_integer() && !arithmetic().exact &&
        (is_exact(sample) || less(std::get<Real>(sample), power_of_two(64)) == Truth::yes)) {
      throw Imprecise("a bound on " + binder.name + " is not known");
    }
    result.has_doubtful_sample = result.has_doubtful_sample || inside == Truth::unknown;
    if (inside == Truth::yes) result.add(std::move(sample));
    if (inside == Truth::unknown && binder.is_integer() && !result.too_late) {
      result.too_late = std::get<Real>(sample);
    }
  }
  result.of_binder = result.listed.size();
  return result;
}

}  // namespace ratecheck
