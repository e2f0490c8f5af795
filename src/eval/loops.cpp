// Sums, products, iterates, recurrences and running maxima. Each goes on from where it last
// stopped, so that a sweep over n costs one new term a point.
#include <algorithm>

#include "eval/evaluator.hpp"
#include "eval/growth.hpp"
#include "number/arithmetic.hpp"
#include "number/budget.hpp"
#include "number/format.hpp"
#include "number/obstacles.hpp"

namespace ratecheck {
namespace {

constexpr std::int64_t short_loop = 2'500;  // always in reach, whatever the horizon
constexpr std::size_t recurrence_memory = std::size_t{1} << 20;

// Whether to give up the exact value of an iterate and try for a lower bound.
bool is_hopeless(const Real& value, std::int64_t done, const Fraction& left) {
  if (!value.is_exact()) return less(power_of_two(64), value) == Truth::yes;
  const bool exact = arithmetic().exact;
  const long bits = value.fraction() != nullptr ? value.fraction()->bits() : 0;
  if (left <= 8) return false;
  if (!exact) return bits > 64 || done > 40;
  return bits > (less(power_of_two(64), value) == Truth::yes ? 1024 : 65'536) || done > 1'000'000;
}

}  // namespace

Value Evaluator::fold(const Term& term) {
  const Real end = scalar(term[1]);
  const Fraction first = exact_integer(scalar(term[0]), "the first index");
  if (less(std::max(reach_, short_loop), end - Real(first)) == Truth::yes) {
    throw BeyondHorizon(brief(end));
  }
  const Fraction last = exact_integer(end, "the last index");
  const Term& body = term[2];
  if (last < first) {
    Value neutral = Real(term.op == Op::sum ? 0 : 1);
    if (term.type == Type::scalar) return neutral;
    const std::optional<std::size_t> listed = listed_size(body);
    const std::size_t size = listed ? *listed : world_.dimension();
    if (term.type == Type::vector) return RealVector(size);
    return RealMatrix::scaled_identity(size, std::get<Real>(neutral));
  }
  Memory& known = memory(term);
  const Stamp stamp = stamp_of(body, term.slots);
  if (known.progress_stamp != stamp || known.first != first || known.next > last + 1) {
    known.progress_stamp = stamp;
    known.first = known.next = first;
  }
  for (; known.next <= last; known.next += 1) {
    assign(term.slots[0], Real(known.next));
    Value item = value(body);
    const Op combine = term.op == Op::sum ? Op::add : Op::multiply;
    known.partial = known.next == first ? std::move(item)
                                        : shortened(ratecheck::apply(combine, known.partial, item));
  }
  return known.partial;
}

// If the function maps [v, infinity) into itself and an iterate lies there, so do all later ones.
Real Evaluator::iterate(const Term& term) {
  Real current = scalar(term[0]);
  const Real count = scalar(term[1]);
  const bool counted = count.is_exact() || less(power_of_two(64), count) != Truth::yes;
  const char* const what = "the number of iterations";
  require_natural(count, term[1].sort, what);
  const Fraction times = counted ? exact_natural(count, what) : power_of_two(64);
  const auto image = [&](const Real& argument) -> Real {
    assign(term.slots[0], argument);
    return scalar(term[2]).shortened();
  };
  for (std::int64_t done = 0; times > done; ++done) {
    if (is_hopeless(current, done, times - done)) {
      Real half_line = Real::at_least(current);
      try {
        if (less_equal(half_line.lower(), image(half_line)) == Truth::yes) return half_line;
      } catch (const Imprecise&) {
        if (!current.is_exact()) throw;
      }
    }
    Real next = image(current);
    if (identical(next, current)) break;
    current = std::move(next);
  }
  return current;
}

Value Evaluator::recurrence(const Term& term) {
  const std::int64_t n = index_in_reach(scalar(term[0]), "the index of a recurrence");
  Memory& known = memory(term);
  const Stamp stamp = std::max(stamp_of(term[1]), stamp_of(term[2], term.slots));
  if (known.progress_stamp != stamp) {
    known.trajectory = std::make_unique<Trajectory<Value>>(
        value(term[1]),
        [this, &term](const Value& previous, std::int64_t index) -> Value {
          spend(300);
          assign(term.slots[0], Real(index));
          assign(term.slots[1], previous);
          return shortened(value(term[2]));
        },
        recurrence_memory, [](const Value& state) -> std::size_t { return bytes_of(state); });
    known.progress_stamp = stamp;
  }
  return *known.trajectory->at(n);
}

// Past what can be scanned, the maximum over a shorter range is still a lower bound.
Real Evaluator::running_max(const Term& term) {
  const bool is_constant = !term[1].depends_on(term.slots[0]);
  if (is_constant && term[0].sort.is_natural()) return scalar(term[1]);
  const char* const what = "the end of a running maximum";
  const Real end = scalar(term[0]);
  require_natural(end, term[0].sort, what);
  if (is_constant) return scalar(term[1]);
  const bool known = end.is_exact() || less(1000, end) != Truth::yes;
  const Fraction last = known ? exact_natural(end, what) : natural_below(end, power_of_two(128));
  if (std::optional<Real> maximum = maximum_by_shape(term[1], term.slots[0], 0, last)) {
    if (known) return *maximum;
    // The value at the end itself shows how fast the function grows.
    try {
      assign(term.slots[0], end);
      const Real at_end = scalar(term[1]);
      if (at_end.lower().is_finite()) maximum = max(*maximum, at_end);
    } catch (const Imprecise&) {
      return Real::at_least(*maximum);
    }
    return Real::at_least(*maximum);
  }
  const std::int64_t scannable =
      std::max(reach_, arithmetic().exact ? 400 * short_loop : short_loop);
  if (known && last <= scannable) return scanned_maximum(term, last);
  return Real::at_least(scanned_maximum(term, 1000));
}

// The maximum over from..to of a function whose pieces are monotone, without visiting each point.
std::optional<Real> Evaluator::maximum_by_shape(const Term& body, Slot j, const Fraction& from,
                                                const Fraction& to) {
  const auto split = [&](const Term& before, const Fraction& last,
                         const Term& after) -> std::optional<Real> {
    if (last >= to) return maximum_by_shape(before, j, from, to);
    if (last < from) return maximum_by_shape(after, j, from, to);
    const std::optional<Real> left = maximum_by_shape(before, j, from, last);
    const std::optional<Real> right = maximum_by_shape(after, j, last + 1, to);
    if (!left || !right) return std::nullopt;
    return max(*left, *right);
  };
  const auto is_j = [j](const Term& term) -> bool {
    return term.op == Op::variable && term.slots[0] == j;
  };
  if (body.op == Op::natural) {
    const std::optional<Real> inner = maximum_by_shape(body[0], j, from, to);
    if (!inner) return std::nullopt;
    return as_natural(*inner, body[0].sort);
  }
  if (body.op == Op::choice && (body[0].op == Op::less || body[0].op == Op::less_equal)) {
    const Term& test = body[0];
    const bool strict = test.op == Op::less;
    const bool j_first = is_j(test[0]) && !test[1].depends_on(j);
    if (j_first || (is_j(test[1]) && !test[0].depends_on(j))) {
      const Real cut = scalar(test[j_first ? 1 : 0]);
      const Real last = strict == j_first ? ceil(cut) - 1 : floor(cut);
      const Fraction known =
          less_equal(to, last) == Truth::yes ? to : exact_integer(last, "a jump");
      return j_first ? split(body[1], known, body[2]) : split(body[2], known, body[1]);
    }
  }
  if (body.op == Op::table && body.has_tail && is_j(body[0])) {
    const Fraction entries = Fraction::from_size(body.arguments.size() - 2);
    std::optional<Real> maximum;
    if (to >= entries) {
      maximum = maximum_by_shape(*body.arguments.back(), j, std::max(from, entries), to);
      if (!maximum) return std::nullopt;
    }
    for (Fraction i = from; i <= to && i < entries; i += 1) {
      assign(j, Real(i));
      maximum = maximum ? max(*maximum, scalar(body)) : scalar(body);
    }
    return maximum;
  }
  if (!is_monotone(body, {j}, from, *this)) return std::nullopt;
  assign(j, Real(to));
  return scalar(body);
}

Real Evaluator::scanned_maximum(const Term& term, const Fraction& end) {
  Memory& known = memory(term);
  const Stamp stamp = stamp_of(term[1], term.slots);
  const bool forgotten = !known.records.empty() && end < known.records.front().first;
  if (known.progress_stamp != stamp || forgotten) {
    known.progress_stamp = stamp;
    known.next = 0;
    known.records.clear();
  }
  for (; known.next <= end; known.next += 1) {
    assign(term.slots[0], Real(known.next));
    const Real item = scalar(term[1]);
    if (!known.records.empty() && less_equal(item, known.records.back().second) == Truth::yes)
      continue;
    const Real maximum = known.records.empty() ? item : max(item, known.records.back().second);
    if (known.records.size() > 2 * short_loop) known.records.clear();
    known.records.emplace_back(known.next, maximum);
  }
  const auto after = std::partition_point(
      known.records.begin(), known.records.end(),
      [&](const std::pair<Fraction, Real>& record) -> bool { return record.first <= end; });
  return std::prev(after)->second;
}

Real Evaluator::metastable(const Term& term) {
  const Real epsilon = scalar(term[0]);
  if (less(epsilon, 0) == Truth::yes) throw Undefined("a negative diameter");
  return world_.least_stable_window(
      *term.datum, epsilon,
      [&](std::int64_t start) -> Real {
        assign(term.slots[0], Real(start));
        return floor(scalar(term[1]));
      },
      horizon_);
}

Real Evaluator::settled(const Term& term) {
  // The scanner shows the condition at each n up to `scanned` that is not in a run of doubts.
  std::vector<std::pair<std::int64_t, std::int64_t>> doubts;
  const auto doubt = [&](std::int64_t n) -> bool {
    spend(100);
    if (doubts.empty() || doubts.back().second + 1 < n) doubts.emplace_back(n, n);
    doubts.back().second = n;
    return true;
  };
  const std::int64_t scanned = scanner_ ? scanner_(term[0], term.slots[0], 0, horizon_, doubt) : -1;
  for (std::int64_t n = horizon_; n >= 0; --n) {
    while (!doubts.empty() && doubts.back().first > n) doubts.pop_back();
    if (n <= scanned && doubts.empty()) break;
    if (n <= scanned) n = std::min(n, doubts.back().second);
    assign(term.slots[0], Real(n));
    const std::size_t earlier = witnesses_.size();
    const Truth holds = truth(term[0]);
    witnesses_.resize(earlier);
    if (holds == Truth::yes) continue;
    if (holds != Truth::no) throw Imprecise("the condition of 'settled' is not decided");
    if (n == horizon_ && scrutiny_ != nullptr)
      return Real::at_least(n + 1);  // so it is not skipped
    if (n == horizon_) throw BeyondHorizon("more than " + std::to_string(horizon_));
    return n + 1;
  }
  return 0;
}

}  // namespace ratecheck
