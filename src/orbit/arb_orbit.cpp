#include "orbit/arb_orbit.hpp"

#include <algorithm>
#include "number/arithmetic.hpp"
#include "number/budget.hpp"
#include "number/obstacles.hpp"

namespace ratecheck {
namespace {

constexpr std::size_t arb_memory = std::size_t{2} << 20;

// What rounding alone may cost a long run, if no step stretches.
constexpr long bits_lost_anyway = 48;

VectorBall unknown_term(std::size_t width) { return {std::vector<Ball>(width), Ball::anything()}; }

// A coarse Lipschitz constant would compound, so no bound and no coefficient has fewer than 64
// bits.
Arithmetic for_bounds(long bits) { return {std::max(bits, 64L)}; }

// Each result is the operation at the midpoints, with that error and the arguments' radii.
class ArbSpace {
 public:
  using Point = ArbOrbit::Point;

  ArbSpace(const Recurrence& recurrence, RuleEvaluator& rules, long bits)
      : recurrence_(recurrence), rules_(rules), bits_(bits) {}

  [[nodiscard]] Point from(const RealVector& entries) const {
    const ArithmeticScope scope({bits_});
    return {VectorBall::around(entries, recurrence_.setting.norm_kind())};
  }

  static RealVector entries(const Point& y) { return y.coordinates(); }

  // |T y - m'| <= |T y - T m| + |T m - m'| <= lipschitz r + (the error at the midpoint)
  Point image(const Image& image, const Real* selector, const Point& y) const {
    Point result = from(at_midpoint(image, selector, y.centre()));
    result.own_error = result.radius;
    result.radius = (result.radius + Ball(image.stretch.lipschitz) * y.radius).upper();
    return result;
  }

  [[nodiscard]] Point sum(const Sum& sum, const RealVector& coefficients,
                          const std::vector<Point>& values) const {
    RealVector total(values[sum.addends[0].node].midpoint.size());
    for (std::size_t j = 0; j < coefficients.size(); ++j) {
      const ArithmeticScope scope({bits_});
      total = total + Real(coefficients[j].ball()) * values[sum.addends[j].node].centre();
    }
    Point result = from(total);
    const ArithmeticScope scope(for_bounds(0));
    for (const Sum::Group& group : sum.groups) {
      Ball centred = group.own ? coefficients[*group.own].ball() : Ball();
      Ball plain = abs(centred);
      Ball spread;
      for (const std::size_t j : group.images) {
        const Ball b = coefficients[j].ball();
        const Stretch& stretch = recurrence_.step.image(sum.addends[j].node).stretch;
        centred = centred + b * Ball(stretch.centre);
        spread = spread + abs(b) * Ball(stretch.radius);
        plain = plain + abs(b) * Ball(stretch.lipschitz);
        result.radius = result.radius + abs(b) * values[sum.addends[j].node].own_error;
      }
      result.radius = result.radius + min(plain.upper(), (abs(centred) + spread).upper()) *
                                          values[group.point].radius;
    }
    result.radius = result.radius.upper();
    return result;
  }

 private:
  [[nodiscard]] RealVector at_midpoint(const Image& image, const Real* selector,
                                       const RealVector& m) const {
    const ArithmeticScope scope({bits_});
    if (selector == nullptr) return image.maps[0](m);
    if (!image.maps.empty() || selector->fraction() != nullptr)
      return rules_.map_for(image, *selector)(m);
    try {
      return std::get<RealVector>(
          recurrence_.setting.datum(*image.symbol, std::vector<Value>{*selector, m}));
    } catch (const Undefined& cause) {
      fail(image.selector.term->spot,
           std::string("no value: ") + cause.what() + "; change the rule");
    }
  }

  const Recurrence& recurrence_;
  RuleEvaluator& rules_;
  long bits_;
};

bool is_known(const Rows<ArbOrbit::Point>& rows) {
  return std::all_of(rows[0].begin(), rows[0].end(),
                     [](const VectorBall& term) -> bool { return term.radius.is_finite(); });
}

// A tie in a rule, as in sqrt(n)^2 == n, needs exact arithmetic. Nothing if that fails too.
template <class Task>
std::optional<Rows<ArbOrbit::Point>> with_ties(long bits, const Task& task) {
  std::optional<Rows<ArbOrbit::Point>> rows;
  for (const bool exact : {false, true}) {
    try {
      const ArithmeticScope scope({for_bounds(bits).bits, exact});
      rows = task();
      if (is_known(*rows)) break;
    } catch (const Imprecise&) {
      continue;
    }
  }
  return rows;
}

Rows<ArbOrbit::Point> unknown_rows(const Recurrence& recurrence) {
  std::vector<ArbOrbit::Point> row;
  for (std::size_t s = 0; s < recurrence.count(); ++s)
    row.push_back({unknown_term(recurrence.width(s))});
  Rows<ArbOrbit::Point> rows(static_cast<std::size_t>(recurrence.timetable.depth), row);
  return rows;
}

Rows<ArbOrbit::Point> first_rows(const Recurrence& recurrence, RuleEvaluator& rules, long bits) {
  ArbSpace space(recurrence, rules, bits);
  return with_ties(bits,
                   [&]() -> Rows<ArbOrbit::Point> {
                     return prelude_rows<ArbOrbit::Point>(recurrence, rules, space);
                   })
      .value_or(unknown_rows(recurrence));
}

std::size_t bytes_of_balls(const Rows<ArbOrbit::Point>& rows) {
  std::size_t bytes = 0;
  for (const VectorBall& term : rows[0])
    bytes += (term.midpoint.size() + 3) *
             (sizeof(Ball) + static_cast<std::size_t>(arb_bits(term.midpoint[0].raw()) / 8));
  return bytes * rows.size();
}

}  // namespace

ArbOrbit::ArbOrbit(const Recurrence& recurrence, long bits)
    : recurrence_(recurrence),
      bits_(bits),
      rules_(recurrence),
      trajectory_(
          first_rows(recurrence, rules_, bits),
          [this](const Rows<Point>& rows, std::int64_t steps) -> Rows<Point> {
            return next(rows, recurrence_.timetable.start + steps);
          },
          arb_memory, bytes_of_balls) {}

Rows<ArbOrbit::Point> ArbOrbit::next(const Rows<Point>& rows, std::int64_t row) {
  spend(800);
  ArbSpace space(recurrence_, rules_, bits_);
  std::optional<Rows<Point>> later = with_ties(bits_, [&]() -> Rows<Point> {
    return shifted(recurrence_.step, rows, advance(recurrence_, rules_, space, rows, row));
  });
  return later ? std::move(*later) : unknown_rows(recurrence_);
}

VectorBall ArbOrbit::at(std::size_t sequence, std::int64_t row) {
  const std::int64_t start = recurrence_.timetable.start;
  if (row >= start - 1) return (*trajectory_.at(row - start + 1))[0][sequence];
  const std::optional<Rows<Point>> early = with_ties(bits_, [&]() -> Rows<Point> {
    return {{ArbSpace(recurrence_, rules_, bits_).from(rules_.in_prelude(sequence, row))}};
  });
  return early ? VectorBall((*early)[0][0]) : unknown_term(recurrence_.width(sequence));
}

VectorBall SharpOrbit::with_exactly(long bits, std::size_t sequence, std::int64_t row) {
  std::unique_ptr<ArbOrbit>& orbit = orbits_[bits];
  if (!orbit) orbit = std::make_unique<ArbOrbit>(recurrence_, bits);
  return orbit->at(sequence, row);
}

VectorBall SharpOrbit::at(std::size_t sequence, std::int64_t row, long bits) {
  if (!raises_precision_) return with_exactly(bits, sequence, row);
  std::int64_t& lost_from = lost_from_.try_emplace(bits, INT64_MAX).first->second;
  while (row < lost_from) {
    VectorBall term = with_exactly(bits + extra_bits_, sequence, row);
    long size = 0;
    for (const Ball& entry : term.midpoint)
      size = std::max(size, entry.is_finite() ? entry.magnitude() : 0);
    if (term.radius.is_finite() && term.radius.magnitude() <= size + bits_lost_anyway - bits)
      return term;
    if (extra_bits_ == most_extra_bits) {
      lost_from = row;
    } else {
      extra_bits_ = std::max(2 * extra_bits_, 256L);
      orbits_.clear();
    }
  }
  return unknown_term(recurrence_.width(sequence));
}

}  // namespace ratecheck
