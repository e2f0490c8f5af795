#include "eval/growth.hpp"

#include <algorithm>

#include "number/obstacles.hpp"

namespace ratecheck {
namespace {

constexpr std::size_t most_bounds = 16;

bool varies(const Term& term, const std::vector<Slot>& variables) {
  return std::any_of(variables.begin(), variables.end(),
                     [&](Slot slot) -> bool { return term.depends_on(slot); });
}

// Reads terms as polynomials in one or two variables.
class Shapes {
 public:
  Shapes(const std::vector<Slot>& variables, Evaluator& evaluator)
      : varying_(variables), evaluator_(evaluator) {
    for (std::size_t i = 0; i < variables.size() && i < 2; ++i)
      known_[variables[i]] = Polynomial::variable(i);
  }

  std::optional<Real> constant(const Term& term) {
    if (term.type != Type::scalar || varies(term, varying_)) return std::nullopt;
    return evaluator_.scalar(term);
  }

  std::optional<Polynomial> exactly(const Term& term) {
    if (const std::optional<Real> value = constant(term)) {
      if (value->fraction() == nullptr) return std::nullopt;
      return Polynomial(*value->fraction());
    }
    if (term.op == Op::variable) {
      const auto found = known_.find(term.slots[0]);
      return found != known_.end() ? std::optional(found->second) : std::nullopt;
    }
    if (term.op == Op::let) return enter(term) ? exactly(term[1]) : std::nullopt;
    if (term.op == Op::natural) return exactly(term[0]);
    if (term.op != Op::negate && !is_arithmetic(term)) return std::nullopt;
    const std::optional<Polynomial> a = exactly(term[0]);
    if (!a) return std::nullopt;
    if (term.op == Op::negate) return Polynomial(0) - *a;
    const std::optional<Polynomial> b = exactly(term[1]);
    return b ? combine(term.op, *a, *b) : std::nullopt;
  }

  std::vector<Polynomial> lower_bounds(const Term& term) {
    if (std::optional<Polynomial> exact = exactly(term)) return {std::move(*exact)};
    if (const std::optional<Real> value = constant(term)) {
      const Ball lower = value->lower();
      if (!lower.is_finite() || std::abs(lower.magnitude()) > 1 << 16) return {};
      return {Polynomial(lower.to_fraction())};
    }
    switch (term.op) {
      case Op::let: return enter(term) ? lower_bounds(term[1]) : std::vector<Polynomial>();
      case Op::natural:
      case Op::ceil: return lower_bounds(term[0]);
      case Op::floor: return floor_bounds(term[0]);
      case Op::max: {
        std::vector<Polynomial> bounds = lower_bounds(term[0]);
        for (Polynomial& bound : lower_bounds(term[1])) bounds.push_back(std::move(bound));
        return bounds;
      }
      default: return is_arithmetic(term) ? arithmetic_bounds(term) : std::vector<Polynomial>();
    }
  }

 private:
  static bool is_arithmetic(const Term& term) {
    const bool known = term.op == Op::add || term.op == Op::subtract || term.op == Op::multiply ||
                       term.op == Op::divide || term.op == Op::power;
    return known && term.type == Type::scalar;
  }

  static std::optional<Polynomial> combine(Op op, const Polynomial& a, const Polynomial& b) {
    constexpr long highest_degree = 32;
    if (op == Op::add) return a + b;
    if (op == Op::subtract) return a - b;
    if (op == Op::multiply) {
      return a.degree() + b.degree() <= highest_degree ? std::optional(a * b) : std::nullopt;
    }
    const Fraction scalar = b.coefficient(0, 0);
    if (b.degree() > 0 || (op == Op::divide && scalar == 0)) return std::nullopt;
    if (op == Op::divide) return a * Polynomial(1 / scalar);
    const std::int64_t exponent = scalar.to_index().value_or(-1);
    if (exponent < 0 || exponent > highest_degree / std::max(a.degree(), 1L)) return std::nullopt;
    return a.to_the(exponent);
  }

  bool enter(const Term& let) {
    if (!varies(let[0], varying_)) {
      evaluator_.assign(let.slots[0], evaluator_.value(let[0]));
      return true;
    }
    const std::optional<Polynomial> argument = exactly(let[0]);
    if (!argument) return false;
    known_[let.slots[0]] = *argument;
    varying_.push_back(let.slots[0]);
    return true;
  }

  // A polynomial whose values are multiples of 1/q loses at most 1 - 1/q to the floor.
  std::vector<Polynomial> floor_bounds(const Term& inner) {
    if (const std::optional<Polynomial> exact = exactly(inner)) {
      return {*exact - Polynomial(1 - 1 / exact->common_denominator())};
    }
    std::vector<Polynomial> bounds = lower_bounds(inner);
    for (Polynomial& bound : bounds) bound = bound - Polynomial(1);
    return bounds;
  }

  // A difference, quotient or power needs its second operand exactly. Bounds multiply if they are
  // not negative, or if one factor is exact and not negative.
  std::vector<Polynomial> arithmetic_bounds(const Term& term) {
    const std::optional<Polynomial> exact_left = exactly(term[0]);
    const std::optional<Polynomial> exact_right = exactly(term[1]);
    if (!exact_right && term.op != Op::add && term.op != Op::multiply) return {};
    std::vector<Polynomial> bounds;
    const std::vector<Polynomial> rights = lower_bounds(term[1]);
    for (const Polynomial& a : lower_bounds(term[0])) {
      for (const Polynomial& b : rights) {
        const bool left = a.has_no_negative_coefficient();
        const bool right = b.has_no_negative_coefficient();
        bool valid = term.op == Op::add || term.op == Op::subtract || (left && right);
        if (term.op != Op::power)
          valid =
              valid || (exact_right && right) || (exact_left && left && term.op == Op::multiply);
        const std::optional<Polynomial> bound = valid ? combine(term.op, a, b) : std::nullopt;
        if (bound && bounds.size() < most_bounds) bounds.push_back(*bound);
      }
    }
    return bounds;
  }

  std::vector<Slot> varying_;
  std::map<Slot, Polynomial> known_;
  Evaluator& evaluator_;
};

// The variables hold their least values, so a monotone term evaluates to its minimum.
bool rises(const Term& term, std::vector<Slot>& varying, Evaluator& evaluator) {
  if (!varies(term, varying) || term.op == Op::variable) return true;
  if (term.type != Type::scalar) return false;
  const auto rising = [&](std::size_t i) -> bool {
    return term[i].type == Type::scalar && rises(term[i], varying, evaluator);
  };
  const auto fixed = [&](std::size_t i) -> bool { return !varies(term[i], varying); };
  const auto at_least = [&](std::size_t i, long bound) -> bool {
    return less_equal(bound, evaluator.scalar(term[i])) == Truth::yes;
  };
  switch (term.op) {
    case Op::let:
      if (!fixed(0) && !rising(0)) return false;
      if (!fixed(0)) varying.push_back(term.slots[0]);
      evaluator.assign(term.slots[0], evaluator.value(term[0]));
      return rising(1);
    case Op::natural:
    case Op::ceil:
    case Op::floor:
    case Op::sqrt:
    case Op::ln:
    case Op::exp: return rising(0);
    case Op::add:
    case Op::max:
    case Op::min: return rising(0) && rising(1);
    case Op::subtract: return fixed(1) && rising(0);
    case Op::multiply:
      return rising(0) && rising(1) && (fixed(1) || at_least(0, 0)) && (fixed(0) || at_least(1, 0));
    case Op::divide: return fixed(1) && at_least(1, 0) && rising(0);
    case Op::power:
      return rising(0) && rising(1) && at_least(0, fixed(1) ? 0 : 1) &&
             (fixed(0) || at_least(1, 0));
    default: return false;
  }
}

// Every forward difference has no negative coefficient, once the variables count from `start`.
bool polynomial_rises(const Term& term, const std::vector<Slot>& variables, const Fraction& start,
                      Evaluator& evaluator) {
  if (term.op == Op::max || term.op == Op::min) {
    return is_monotone(term[0], variables, start, evaluator) &&
           is_monotone(term[1], variables, start, evaluator);
  }
  if (term.op == Op::ceil || term.op == Op::floor)
    return is_monotone(term[0], variables, start, evaluator);
  const std::optional<Polynomial> exact = Shapes(variables, evaluator).exactly(term);
  if (!exact) return false;
  const Polynomial from_start = exact->shifted({start, start});
  return (from_start.shifted({1, 0}) - from_start).has_no_negative_coefficient() &&
         (from_start.shifted({0, 1}) - from_start).has_no_negative_coefficient();
}

// base^exponent = exp(log_base * exponent), for an exponent that is at least linear in k.
std::vector<Exponential> from_exponent(const Real& log_base, const Term& exponent, Shapes& shapes) {
  std::vector<Exponential> bounds;
  if (less(0, log_base) != Truth::yes) return bounds;
  for (const Polynomial& bound : shapes.lower_bounds(exponent)) {
    const Polynomial linear = Polynomial(bound.coefficient(0, 0)) +
                              Polynomial(bound.coefficient(1, 0)) * Polynomial::variable(0);
    if (!(bound - linear).has_no_negative_coefficient()) continue;
    bounds.push_back({log_base * bound.coefficient(0, 0), log_base * bound.coefficient(1, 0), 0});
  }
  return bounds;
}

std::vector<Exponential> exponentials(const Term& term, Shapes& shapes) {
  if (term.op == Op::exp) return from_exponent(1, term[0], shapes);
  if (term.op == Op::ceil || term.op == Op::floor) {
    std::vector<Exponential> bounds = exponentials(term[0], shapes);
    for (Exponential& bound : bounds) bound.offset = bound.offset - (term.op == Op::floor ? 1 : 0);
    return bounds;
  }
  if (term.arguments.size() != 2 || term.op == Op::let || term.op == Op::datum) return {};
  std::vector<Exponential> bounds;
  for (std::size_t side = 0; side < 2; ++side) {
    const std::optional<Real> other = shapes.constant(term[1 - side]);
    const bool positive = other && less(0, *other) == Truth::yes;
    if (term.op == Op::power && side == 1 && positive)
      return from_exponent(ln(*other), term[1], shapes);
    for (const Exponential& bound : exponentials(term[side], shapes)) {
      if (term.op == Op::max) bounds.push_back(bound);
      if (other && (term.op == Op::add || (term.op == Op::subtract && side == 0))) {
        bounds.push_back({bound.log_factor, bound.log_base,
                          bound.offset + (term.op == Op::add ? *other : -*other)});
      }
      if (positive && (term.op == Op::multiply || (term.op == Op::divide && side == 0))) {
        const Real factor = term.op == Op::multiply ? *other : 1 / *other;
        bounds.push_back({bound.log_factor + ln(factor), bound.log_base, bound.offset * factor});
      }
    }
  }
  return bounds;
}

}  // namespace

bool is_monotone(const Term& term, const std::vector<Slot>& variables, const Fraction& start,
                 Evaluator& evaluator) {
  for (const Slot slot : variables) evaluator.assign(slot, Real(start));
  std::vector<Slot> varying = variables;
  return rises(term, varying, evaluator) || polynomial_rises(term, variables, start, evaluator);
}

// A polynomial is an integer everywhere if it is one on a grid that exceeds its degree.
bool is_whole(const Term& term, const std::vector<Slot>& variables, Evaluator& evaluator) {
  if (term.sort.whole) return true;
  if (term.op == Op::max || term.op == Op::min)
    return is_whole(term[0], variables, evaluator) && is_whole(term[1], variables, evaluator);
  const std::optional<Polynomial> polynomial = Shapes(variables, evaluator).exactly(term);
  for (long i = 0; polynomial && i <= polynomial->degree(); ++i) {
    for (long j = 0; i + j <= polynomial->degree(); ++j) {
      if (!polynomial->shifted({i, j}).coefficient(0, 0).is_integer()) return false;
    }
  }
  return polynomial.has_value();
}

bool dominates(const Term& term, const Polynomial& bound, const std::vector<Slot>& variables,
               const std::array<Fraction, 2>& starts, Evaluator& evaluator) {
  if (term.op == Op::min) {
    return dominates(term[0], bound, variables, starts, evaluator) &&
           dominates(term[1], bound, variables, starts, evaluator);
  }
  const std::vector<Polynomial> lower = Shapes(variables, evaluator).lower_bounds(term);
  return std::any_of(lower.begin(), lower.end(), [&](const Polynomial& candidate) -> bool {
    return (candidate - bound).shifted(starts).has_no_negative_coefficient();
  });
}

std::vector<Exponential> exponential_bounds(const Term& term, Slot k, Evaluator& evaluator) {
  Shapes shapes({k}, evaluator);
  return exponentials(term, shapes);
}

}  // namespace ratecheck
