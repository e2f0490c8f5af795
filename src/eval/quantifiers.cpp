// The sets that variables range over, and `all` and `any` on them.
#include <algorithm>

#include "eval/evaluator.hpp"
#include "number/arithmetic.hpp"
#include "number/format.hpp"
#include "number/obstacles.hpp"

namespace ratecheck {
namespace {

using Domain = Binder::Domain;
using Sampling = Binder::Sampling;

void add_new(std::vector<Value>& points, Value point) {
  const auto same = [&](const Value& known) -> bool { return identical(known, point); };
  if (std::none_of(points.begin(), points.end(), same)) points.push_back(std::move(point));
}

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

std::string describe(const Binder& binder, const Extent& extent, const Fraction& last) {
  std::vector<std::string> points;
  for (const Value& point : extent.listed) points.push_back(brief(point));
  if (last >= extent.first) points.push_back(extent.first.to_string() + ".." + last.to_string());
  return binder.name + " in " + join(points, ", ");
}

}  // namespace

Truth Evaluator::contains(const Binder& binder, const Value& point) {
  if (binder.domain == Domain::set || binder.domain == Domain::value) {
    Truth found = Truth::no;
    for (const TermPointer& member : binder.data) {
      found = either(found, std::get<Truth>(ratecheck::apply(Op::equal, point, value(*member))));
    }
    return found;
  }
  if (binder.type == Type::vector) {
    const Value centre = binder.data.empty() ? world_.datum(Datum::u, {}) : value(*binder.data[0]);
    const Value offset = ratecheck::apply(Op::subtract, point, centre);  // also checks the size
    if (binder.domain == Domain::space) return Truth::yes;
    return less_equal(norm(std::get<RealVector>(offset)), scalar(*binder.data[1]));
  }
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
  const Real start = scalar(*binder.data[0]);
  const Real end = scalar(*binder.data[1]);
  const std::optional<Fraction> a = inner_end(start, end);
  const std::optional<Fraction> b = inner_end(end, start);
  if (!a || !b) throw Imprecise("the ends of an interval are not known");
  for (const Fraction& share :
       {Fraction(0), Fraction(1, 10), Fraction(1, 2), Fraction(9, 10), Fraction(1)}) {
    samples.emplace_back(Real(*a + share * (*b - *a)));
  }
  return samples;
}

void Evaluator::add_integers(const Binder& binder, const Fraction& cap, bool is_index,
                             Extent& extent) {
  const Real bound = scalar(*binder.data[0]);
  Real first = binder.domain == Domain::above ? floor(bound) + 1 : ceil(bound);
  std::optional<Real> last;
  if (binder.domain == Domain::range) last = floor(scalar(*binder.data[1]));
  extent.cut_above = !last;
  if (last && less(*last, first) == Truth::yes) return;
  const bool sampled = binder.sampling == Sampling::only_range;
  if (sampled) {
    const Real from = ceil(scalar(*binder.samples[0]));
    const Real to = floor(scalar(*binder.samples[1]));
    extent.cut_below = less_equal(from, first) != Truth::yes;
    extent.cut_above = !last || less_equal(*last, to) != Truth::yes;
    first = max(first, from);
    last = last ? min(*last, to) : to;
  }
  if (!last || (is_index && less_equal(*last, cap) != Truth::yes)) {
    if (last && less(cap, *last) != Truth::yes) throw Imprecise("the end of a range is not known");
    extent.cut_above = true;
    last = cap;
    if (less(cap, first) == Truth::yes) {
      extent.too_late = first;
      return;
    }
  }
  extent.first = exact_integer(first, "the start of a range");
  if (!last->is_exact() && less(first + Real(power_of_two(62)), *last) == Truth::yes) {
    extent.cut_above = true;  // no budget gets this far
    last = first + Real(power_of_two(62));
  }
  extent.last = exact_integer(*last, "the end of a range");
}

Extent Evaluator::extent(const Binder& binder, const Fraction& cap, bool is_index) {
  Extent result;
  std::vector<Value> samples;
  if (binder.sampling == Sampling::only || binder.sampling == Sampling::also) {
    for (const TermPointer& sample : binder.samples) {
      try {
        samples.push_back(value(*sample));
      } catch (const Unavailable&) {
        continue;  // a sample that this instance lacks, such as xstar, is just not tried
      }
    }
  }
  if (binder.sampling != Sampling::only) {
    if (binder.is_integer()) {
      add_integers(binder, cap, is_index, result);
      result.complete = !result.cut_below && !result.cut_above;
    } else if (binder.domain == Domain::set || binder.domain == Domain::value) {
      for (const TermPointer& member : binder.data) add_new(result.listed, value(*member));
      result.complete = true;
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
    if (inside == Truth::yes) add_new(result.listed, std::move(sample));
    if (inside == Truth::unknown && binder.is_integer() && !result.too_late) {
      result.too_late = std::get<Real>(sample);
    }
  }
  return result;
}

// `any` is computed as `not all not`, so `so_far` only ever falls.
Truth Evaluator::quantifier(const Term& term) {
  constexpr std::int64_t probes = 16;  // of a window that cannot be finished
  const Binder& binder = *term.binder;
  const bool is_all = term.op == Op::all;
  const bool is_index = term[0].indexed_by(binder.slot);
  Extent points = extent(binder, binder.is_open() ? horizon_ : reach_, is_index);
  const bool cut_off = binder.domain == Domain::range && binder.sampling == Sampling::standard &&
                       is_index && !points.complete;
  if (cut_off && is_all) points.last = std::min(points.last, points.first + probes);

  Truth so_far = Truth::yes;
  bool visited = false;
  bool substantial = false;  // some point led to more than another empty quantifier
  const std::size_t earlier = witnesses_.size();
  const auto settles = [&](const Value& point) -> bool {
    assign(binder.slot, point);
    const Truth found = is_all ? truth(term[0]) : negation(truth(term[0]));
    visited = true;
    substantial = substantial || !vacuous_;
    so_far = both(so_far, found);
    const bool decisive = found == Truth::no || (!is_all && found == Truth::no_on_samples);
    if (decisive) {
      witnesses_.insert(witnesses_.begin() + static_cast<std::ptrdiff_t>(earlier),
                        {binder.name, point});
    } else {
      witnesses_.resize(earlier);
    }
    return decisive;
  };
  bool done = std::any_of(points.listed.begin(), points.listed.end(), settles);
  Fraction i = points.first;
  try {
    for (; !done && i <= points.last; i += 1) done = settles(Real(i));
  } catch (const BeyondHorizon&) {
    if (!binder.is_open() || i == points.first) throw;  // an open range ends where the data do
  }

  if (!done && cut_off) throw BeyondHorizon(brief(scalar(*binder.data[1])));
  if (!done && !points.complete) {
    if (!visited && points.too_late) throw BeyondHorizon(brief(*points.too_late));
    const bool proved = term.arguments.size() > 1 && truth(term[1]) == Truth::yes;
    if (!proved) so_far = both(so_far, visited || !is_all ? Truth::yes_on_samples : Truth::unknown);
    if (!proved) samples_used_ = describe(binder, points, i - 1);
  }
  vacuous_ = !substantial;
  return is_all ? so_far : negation(so_far);
}

}  // namespace ratecheck
