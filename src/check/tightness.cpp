#include "check/tightness.hpp"

#include <algorithm>
#include <cmath>

#include "eval/ladder.hpp"
#include "number/obstacles.hpp"
#include "number/ratio.hpp"
#include "ratecheck/error.hpp"

namespace ratecheck {
namespace {

constexpr double no_ratio = -HUGE_VAL;
constexpr std::int64_t longest_weighed_range = 64;
constexpr double trusted_share = 1e-7;

HardwareBall<double> roughly(const Real& number) {
  if (number.is_exact() || number.is_unbounded()) return {number.approximate(), 0};
  const Ball ball = number.ball();
  return {ball.approximate(), ball.radius().approximate()};
}

double weigh(const Term& condition, Evaluator& evaluator);

double weigh_range(const Term& quantifier, Evaluator& evaluator) {
  const Binder& binder = *quantifier.binder;
  if (binder.domain != Binder::Domain::range) return no_ratio;
  const Extent points = evaluator.extent(binder, evaluator.reach(), true);
  if (!points.is_complete() || !points.listed.empty() || points.last < points.first ||
      points.last - points.first > longest_weighed_range)
    return no_ratio;
  const bool is_all = quantifier.op == Op::all;
  double ratio = is_all ? no_ratio : HUGE_VAL;
  for (Fraction i = points.first; i <= points.last; i += 1) {
    evaluator.assign(binder.slot, Real(i));
    const double own = weigh(quantifier[0], evaluator);
    ratio = is_all ? std::max(ratio, own) : std::min(ratio, own);
  }
  return ratio;
}

double weigh(const Term& condition, Evaluator& evaluator) {
  switch (condition.op) {
    case Op::less:
    case Op::less_equal:
      if (condition[0].type != Type::scalar) return no_ratio;
      return ratio_of(evaluator.scalar(condition[0]), evaluator.scalar(condition[1]));
    case Op::conjunction:
      return std::max(weigh(condition[0], evaluator), weigh(condition[1], evaluator));
    case Op::disjunction:
      if (condition[0].op != Op::negation)
        return std::min(weigh(condition[0], evaluator), weigh(condition[1], evaluator));
      // An implication, which has nothing to show unless its premise holds.
      return evaluator.truth(condition[0]) == Truth::no ? weigh(condition[1], evaluator) : no_ratio;
    case Op::let:
      evaluator.assign(condition.slots[0], evaluator.value(condition[0]));
      return weigh(condition[1], evaluator);
    case Op::all:
    case Op::any: return weigh_range(condition, evaluator);
    default: return no_ratio;
  }
}

}  // namespace

double ratio_of(const Real& smaller, const Real& larger) {
  const HardwareBall<double> top = roughly(smaller);
  if (larger.is_unbounded() || !std::isfinite(top.midpoint)) return no_ratio;
  const double ratio = rough_ratio(top, roughly(larger), trusted_share);
  return std::isnan(ratio) ? no_ratio : ratio;
}

// A part that the condition did not need may have no value.
double tightness_of(const Term& condition, Evaluator& evaluator) {
  const ArithmeticScope scope(hardware_tier);
  try {
    return weigh(condition, evaluator);
  } catch (const Obstacle&) {
    return no_ratio;
  } catch (const InputError&) {
    return no_ratio;
  }
}

}  // namespace ratecheck
