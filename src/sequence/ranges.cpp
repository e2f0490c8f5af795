#include "sequence/ranges.hpp"

#include <algorithm>

#include "number/budget.hpp"
#include "sequence/rational_function.hpp"

namespace ratecheck {
namespace {

// Every value is finite, although an end need not be.
struct Span {
  Real low;
  Real high;
  bool is_positive = false;  // even if `low` is 0
};

Span span_of(const Real& low, const Real& high, bool is_positive = false) {
  return {low, high, is_positive || less(0, low) == Truth::yes};
}

Span minus(const Span& a) { return span_of(-a.high, -a.low); }

Span sum_of(const Span& a, const Span& b) {
  const auto keeps = [](const Span& positive, const Span& other) -> bool {
    return positive.is_positive && less_equal(0, other.low) == Truth::yes;
  };
  return span_of(a.low + b.low, a.high + b.high, keeps(a, b) || keeps(b, a));
}

Span hull_of(const Span& a, const Span& b) {
  return span_of(min(a.low, b.low), max(a.high, b.high), a.is_positive && b.is_positive);
}

Span product_of(const Span& a, const Span& b) {
  const auto corner = [](const Real& s, const Real& t) -> Span {
    const Real product = identical(s, 0) || identical(t, 0) ? 0 : s * t;
    return {product, product};
  };
  const Span all = hull_of(hull_of(corner(a.low, b.low), corner(a.low, b.high)),
                           hull_of(corner(a.high, b.low), corner(a.high, b.high)));
  return span_of(all.low, all.high, a.is_positive && b.is_positive);
}

// Of positive numbers. `at_zero` is the limit there.
Real at_end(Real (*function)(const Real&), const Real& end, const Real& at_zero,
            const Real& at_infinity) {
  if (end.infinite_sign() > 0) return at_infinity;
  return less_equal(end, 0) == Truth::yes ? at_zero : function(end);
}

Span logarithm_of(const Span& a) {
  if (!a.is_positive) throw NoShape();
  return span_of(at_end(ln, a.low, Real::infinite(-1), a.low), at_end(ln, a.high, 0, a.high));
}

Span exponential_of(const Span& a) {
  return span_of(a.low.infinite_sign() < 0 ? 0 : exp(a.low),
                 a.high.infinite_sign() > 0 ? a.high : exp(a.high), true);
}

Span reciprocal_of(const Span& a) {
  if (!a.is_positive) throw NoShape();
  const auto inverse = [](const Real& t) -> Real { return 1 / t; };
  return span_of(at_end(inverse, a.high, Real::anything(), 0),
                 at_end(inverse, a.low, Real::infinite(1), 0), true);
}

class Ranges {
 public:
  Ranges(Slot n, const Fraction& first, Evaluator& evaluator) : evaluator_(evaluator) {
    bound_[n] = span_of(first, Real::infinite(1));
  }

  bool holds(const Term& term) {
    if (!varies(term)) return evaluator_.truth(term) == Truth::yes;
    if (term.op == Op::let) return holds(enter(term));
    if (term.op == Op::conjunction) return holds(term[0]) && holds(term[1]);
    if (term.op != Op::less && term.op != Op::less_equal) return false;
    const Span gap = sum_of(span(term[1]), minus(span(term[0])));
    return gap.is_positive || (term.op == Op::less_equal && less_equal(0, gap.low) == Truth::yes);
  }

 private:
  [[nodiscard]] bool varies(const Term& term) const {
    return std::any_of(term.free.begin(), term.free.end(),
                       [&](Slot slot) -> bool { return bound_.contains(slot); });
  }

  const Term& enter(const Term& let) {
    if (varies(let[0])) {
      bound_[let.slots[0]] = span(let[0]);
    } else {
      evaluator_.assign(let.slots[0], evaluator_.value(let[0]));
    }
    return let[1];
  }

  Span span(const Term& term) {
    spend(300);
    if (term.type != Type::scalar) throw NoShape();
    if (!varies(term)) {
      const Real value = evaluator_.scalar(term);
      if (!value.lower().is_finite()) throw NoShape();
      return span_of(value, value);
    }
    switch (term.op) {
      case Op::variable: return bound_.at(term.slots[0]);
      case Op::let: return span(enter(term));
      case Op::negate: return minus(span(term[0]));
      case Op::add: return sum_of(span(term[0]), span(term[1]));
      case Op::subtract: return sum_of(span(term[0]), minus(span(term[1])));
      case Op::multiply: return product_of(span(term[0]), span(term[1]));
      case Op::divide: return product_of(span(term[0]), reciprocal_of(span(term[1])));
      case Op::ln: return logarithm_of(span(term[0]));
      case Op::exp: return exponential_of(span(term[0]));
      case Op::sqrt:
        return exponential_of(
            product_of(span_of(Fraction(1, 2), Fraction(1, 2)), logarithm_of(span(term[0]))));
      case Op::power: return power_of(term);
      case Op::choice: require_value(term[0]); return hull_of(span(term[1]), span(term[2]));
      default: return piecewise(term);
    }
  }

  // A test need not be decided, but without a value it would choose neither branch.
  void require_value(const Term& term) {
    if (!varies(term)) {
      evaluator_.value(term);
    } else if (term.op == Op::let) {
      require_value(enter(term));
    } else if (term.type != Type::condition) {
      span(term);
    } else {
      if (term.op < Op::less || term.op > Op::choice) throw NoShape();
      for (const TermPointer& operand : term.arguments) require_value(*operand);
    }
  }

  Span power_of(const Term& term) {
    const Span base = span(term[0]);
    const bool alternates = term[1].sort.whole && minus(base).is_positive;
    const Span size =
        exponential_of(product_of(span(term[1]), logarithm_of(alternates ? minus(base) : base)));
    return alternates ? hull_of(size, minus(size)) : size;
  }

  Span piecewise(const Term& term) {
    if (term.arguments.empty() || term.binder) throw NoShape();
    Span a = span(term[0]);
    const auto is_at_least = [&](std::size_t bound) -> bool {
      return term[0].sort.whole && less_equal(Fraction::from_size(bound), a.low) == Truth::yes;
    };
    const auto rounded = [](Real (*function)(const Real&), const Real& end) -> Real {
      return end.infinite_sign() != 0 ? end : function(end);
    };
    if (term.op == Op::natural && is_at_least(0)) return a;
    if (term.op == Op::table && term.has_tail && is_at_least(term.arguments.size() - 2))
      return span(*term.arguments.back());
    if (term.op == Op::abs)
      return span_of(max(max(a.low, -a.high), 0), max(-a.low, a.high), a.is_positive);
    if (term.op == Op::floor) return span_of(rounded(floor, a.low), rounded(floor, a.high));
    if (term.op == Op::ceil)
      return span_of(rounded(ceil, a.low), rounded(ceil, a.high), a.is_positive);
    if (term.op != Op::min && term.op != Op::max && term.op != Op::mod) throw NoShape();
    const Span b = span(term[1]);
    if (term.op == Op::min)
      return span_of(min(a.low, b.low), min(a.high, b.high), a.is_positive && b.is_positive);
    if (term.op == Op::max)
      return span_of(max(a.low, b.low), max(a.high, b.high), a.is_positive || b.is_positive);
    if (!b.is_positive) throw NoShape();
    return span_of(0, b.high - (term.sort.whole ? 1 : 0));
  }

  Evaluator& evaluator_;
  std::map<Slot, Span> bound_;
};

}  // namespace

bool holds_from(const Term& condition, Slot n, const Fraction& first, Evaluator& evaluator) {
  try {
    return Ranges(n, first, evaluator).holds(condition);
  } catch (const NoShape&) {
    return false;
  } catch (const Undefined&) {
    return false;
  } catch (const Imprecise&) {
    return false;
  }
}

}  // namespace ratecheck
