#include "verify/rates/growth.hpp"

#include <algorithm>

namespace ratecheck::verifier {
namespace {

constexpr std::size_t most_bounds = 16;

// Whether every coefficient but the constant one is at least 0.
bool never_falls(Polynomial f) {
  f.coefficients.erase({0, 0});
  return f.is_nonnegative();
}

class Analysis {
 public:
  // The evaluator holds the least arguments, at which a rising term has its least value.
  Analysis(Evaluator& least, std::map<Slot, Shape> variables, std::optional<Real> growth)
      : least_(least), variables_(std::move(variables)), growth_(std::move(growth)) {}

  Shape of(const Term& term) {
    if (term.type != Type::scalar) return {};
    if (!varies(term)) return {{least_.scalar(term)}, true, true, least_.scalar(term).is_integer()};
    Shape shape = of_varying(term);
    if (shape.below.size() > most_bounds) shape.below.resize(most_bounds);
    if (shape.exact) shape.rising = shape.rising || never_falls(shape.below[0]);
    return shape;
  }

 private:
  [[nodiscard]] bool varies(const Term& term) const {
    return std::any_of(term.free.begin(), term.free.end(),
                       [&](Slot slot) -> bool { return variables_.contains(slot); });
  }

  Shape of_varying(const Term& term) {
    switch (term.op) {
      case Op::variable: return variables_.at(term.slots[0]);
      case Op::let:
        if (varies(term[0])) variables_[term.slots[0]] = of(term[0]);
        least_.assign(term.slots[0], least_.value(term[0]));
        return of(term[1]);
      case Op::natural: {
        Shape inner = of(term[0]);
        return (inner.whole || inner.exact) && inner.rising && 0 <= least_.scalar(term[0])
                   ? inner
                   : Shape();
      }
      case Op::table: return of_table(term);
      case Op::add: return sum(of(term[0]), of(term[1]));
      case Op::subtract: return sum(of(term[0]), opposite(term[1]));
      case Op::negate: return opposite(term[0]);
      case Op::multiply:
        if (term[0].type != Type::scalar || term[1].type != Type::scalar) return {};
        if (!varies(term[0])) return scaled(of(term[1]), least_.scalar(term[0]));
        if (!varies(term[1])) return scaled(of(term[0]), least_.scalar(term[1]));
        return product(of(term[0]), of(term[1]),
                       0 <= min(least_.scalar(term[0]), least_.scalar(term[1])));
      case Op::divide:
        return varies(term[1]) ? Shape() : scaled(of(term[0]), 1 / least_.scalar(term[1]));
      case Op::power: return of_power(term);
      case Op::exp: return exponential(1, of(term[0]), false);
      case Op::sqrt:
      case Op::ln: return {{}, false, of(term[0]).rising};
      case Op::ceil:
      case Op::floor: {
        Shape inner = of(term[0]);
        if (inner.whole) return inner;
        return {sum(inner, {{Real(term.op == Op::floor ? -1 : 0)}}).below, false, inner.rising,
                true};
      }
      case Op::min:
      case Op::max: return extreme(of(term[0]), of(term[1]), term.op == Op::max);
      default: return {};
    }
  }

  Shape of_table(const Term& term) {
    const Shape position = of(term[0]);
    const bool is_past_list = term.has_tail && position.rising && position.whole &&
                              std::ssize(term.arguments) - 2 <= least_.scalar(term[0]);
    return is_past_list ? of(*term.arguments.back()) : Shape();
  }

  static Shape sum(const Shape& f, const Shape& g) {
    Shape result{{}, f.exact && g.exact, f.rising && g.rising, f.whole && g.whole};
    for (const Polynomial& left : f.below) {
      for (const Polynomial& right : g.below) result.below.push_back(left + right);
    }
    return result;
  }

  Shape opposite(const Term& term) {
    Shape result = scaled(of(term), -1);
    result.rising = !varies(term);
    return result;
  }

  static Shape scaled(const Shape& f, const Real& c) {
    Shape result{{}, f.exact, f.rising && 0 <= c, f.whole && c.is_integer()};
    if (!f.exact && c < 0) return result;
    for (const Polynomial& bound : f.below) result.below.push_back(c * bound);
    return result;
  }

  static Shape product(const Shape& f, const Shape& g, bool start_nonnegative) {
    Shape result{
        {}, f.exact && g.exact, f.rising && g.rising && start_nonnegative, f.whole && g.whole};
    for (const Polynomial& left : f.below) {
      for (const Polynomial& right : g.below) {
        if (result.below.size() < most_bounds &&
            (result.exact || (left.is_nonnegative() && right.is_nonnegative())))
          result.below.push_back(left * right);
      }
    }
    return result;
  }

  static Shape extreme(const Shape& f, const Shape& g, bool is_max) {
    Shape result{{}, false, f.rising && g.rising, f.whole && g.whole};
    for (const Shape* side : {&f, &g}) {
      for (const Polynomial& bound : side->below) {
        if (is_max || (f.dominates(bound) && g.dominates(bound))) result.below.push_back(bound);
      }
    }
    return result;
  }

  Shape of_power(const Term& term) {
    const Real base = least_.scalar(term[0]);
    const Real exponent = least_.scalar(term[1]);
    if (!varies(term[0]))
      return 1 <= base ? exponential(ln(base), of(term[1]), base.is_integer() && 0 <= exponent)
                       : Shape();
    if (varies(term[1]) || !exponent.is_integer() || exponent < 0 || greatest_degree < exponent)
      return {};
    const Shape factor = of(term[0]);
    if (exponent.is_zero()) return {};  // the base may have no value
    Shape result{{Real(1)}, true, true, true};
    for (std::int64_t i = 0; i < index(exponent); ++i) result = product(result, factor, 0 <= base);
    return result;
  }

  // If the exponent is at least c + d b, then the power is at least exp(c log_base) times
  // 1 + y + y^2/2 for y = d b log_base, and times 1 + a if d log_base >= growth.
  [[nodiscard]] Shape exponential(const Real& log_base, const Shape& exponent,
                                  bool whole_base) const {
    Shape result{{}, false, exponent.rising, whole_base && exponent.whole && exponent.rising};
    for (const Polynomial& bound : exponent.below) {
      const Real c = bound.coefficient(0, 0);
      if (!never_falls(bound)) continue;
      const Real slope = bound.coefficient(0, 1) * log_base;
      const Polynomial y = slope * Polynomial::b();
      const bool keeps_up = growth_ && at_most(*growth_, slope) == true;
      result.below.push_back(exp(c * log_base) *
                             (Real(1) + (keeps_up ? Polynomial::a() : y + Real(1) / 2 * y * y)));
    }
    return result;
  }

  Evaluator& least_;
  std::map<Slot, Shape> variables_;
  std::optional<Real> growth_;
};

}  // namespace

bool Shape::dominates(const Polynomial& bound) const {
  return std::any_of(below.begin(), below.end(),
                     [&](const Polynomial& own) -> bool { return (own - bound).is_nonnegative(); });
}

Shape shape_of(GivenFormula& formula, const Real& from, const std::optional<Real>& growth) {
  std::map<Slot, Shape> variables;
  variables[0] = {{Polynomial::a()}, true, true, true};
  variables[formula.takes_m ? 1 : 0] = {{from + Polynomial::b()}, true, true, true};
  return Analysis(formula.at(0, from), std::move(variables), growth).of(*formula.formula.term);
}

}  // namespace ratecheck::verifier
