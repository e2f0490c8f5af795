#include "verify/scheme/tail.hpp"

#include <algorithm>

namespace ratecheck::verifier {
namespace {

[[noreturn]] void no_closed_form() {
  throw Underivable("a sequence has no known form for large n");
}

Surd constant(const Real& value) { return {{value}}; }

// What both have under their roots.
const Ratio& common_root(const Surd& x, const Surd& y) {
  if (!x.q.is_zero() && !y.q.is_zero() && !(x.r - y.r).is_zero()) no_closed_form();
  return x.q.is_zero() ? y.r : x.r;
}

Surd operator-(const Surd& x) { return {-x.p, -x.q, x.r}; }
Surd operator+(const Surd& x, const Surd& y) { return {x.p + y.p, x.q + y.q, common_root(x, y)}; }
Surd operator-(const Surd& x, const Surd& y) { return x + -y; }

// If p and q differ in sign, the larger of p^2 and q^2 r decides. False means "not proved".
bool is_above_zero(const Surd& x, bool strictly) {
  const auto is_above = [strictly](const Ratio& f) -> bool {
    return strictly ? f.top.is_positive() : f.is_nonnegative();
  };
  if (x.q.is_zero()) return is_above(x.p);
  if (is_above(x.p) && x.q.is_nonnegative()) return true;
  const Ratio gap = x.p * x.p - x.q * x.q * x.r;
  return (x.p.is_nonnegative() && is_above(gap)) || (x.q.is_nonnegative() && is_above(-gap));
}

bool is_below(const Surd& x, const Surd& y, bool strictly) {
  if (is_above_zero(y - x, strictly)) return true;
  if (!is_above_zero(x - y, !strictly)) no_closed_form();
  return false;
}

Surd larger(const Surd& x, const Surd& y) {
  if (is_above_zero(x - y, false)) return x;
  if (!is_above_zero(y - x, false)) no_closed_form();
  return y;
}

Surd inverse_of(const Surd& x) {
  const Ratio one{Real(1)};
  if (x.q.is_zero()) return {one / x.p};
  const Ratio gap = x.p * x.p - x.q * x.q * x.r;
  return {x.p / gap, -x.q / gap, x.r};
}

Surd root_of(const Surd& x) {
  if (!x.rational().is_nonnegative()) no_closed_form();
  return {{}, {Real(1)}, x.p};
}

// The constant term c of a polynomial that is c plus an integer for each natural b.
Real offset_from_integers(const Ratio& f) {
  if (f.bottom.degree() > 0) no_closed_form();
  for (int j = 1; j <= f.top.degree(); ++j) {
    if (!(f.top.coefficient(0, j) / f.bottom.leading()).is_integer()) no_closed_form();
  }
  return f(0);
}

Surd floor_of(const Surd& x) {
  const Real c = offset_from_integers(x.rational());
  return x + constant(floor(c) - c);
}

// With n = from + r + stride b for each remainder r, which serves `mod` and (-1)^n.
bool holds_in_closed_form(const Term& condition, Slot slot, const Integer& from,
                          Evaluator& evaluator, Norm norm) {
  for (const std::int64_t stride : {1, 2, 12}) {
    try {
      bool holds = true;
      for (std::int64_t r = 0; holds && r < stride; ++r) {
        Tail tail(evaluator, norm);
        tail.bind(slot, Real(Integer(from + r)) + Real(stride) * Polynomial::b());
        holds = tail.holds(condition);
      }
      return holds;
    } catch (const Underivable&) {
      continue;
    }
  }
  return false;
}

// Its enclosure comes from one of its values, and does not show that the others exist.
bool has_running_max(const Term& term) {
  const std::vector<TermPointer> parts = parts_of(term);
  return term.op == Op::running_max ||
         std::any_of(parts.begin(), parts.end(),
                     [](const TermPointer& part) -> bool { return has_running_max(*part); });
}

bool holds_by_enclosure(const Term& condition, Slot slot, const Integer& from,
                        Evaluator& evaluator) {
  if (has_running_max(condition)) return false;
  try {
    evaluator.assign(slot, at_least(from));
    return evaluator.holds(condition);
  } catch (const Underivable&) {
    return false;
  } catch (const Valueless&) {
    return false;
  }
}

}  // namespace

bool Ratio::never_rises() const {
  return (top * bottom.derivative() - top.derivative() * bottom).is_nonnegative();
}

Real Ratio::operator()(const Real& b) const {
  return top.at(b).coefficient(0, 0) / bottom.at(b).coefficient(0, 0);
}

Ratio Ratio::next() const {
  const Polynomial successor = Polynomial::b() + Real(1);
  return {top.at(successor), bottom.at(successor)};
}

Ratio operator-(const Ratio& f) { return {Real(-1) * f.top, f.bottom}; }

Ratio operator+(const Ratio& f, const Ratio& g) {
  if (f.is_zero() || g.is_zero()) return f.is_zero() ? g : f;
  if ((f.bottom - g.bottom).is_zero()) return {f.top + g.top, f.bottom};
  return {f.top * g.bottom + g.top * f.bottom, f.bottom * g.bottom};
}

Ratio operator-(const Ratio& f, const Ratio& g) { return f + -g; }

Ratio operator*(const Ratio& f, const Ratio& g) {
  return f.is_zero() || g.is_zero() ? Ratio() : Ratio{f.top * g.top, f.bottom * g.bottom};
}

Ratio operator/(const Ratio& f, const Ratio& g) {
  if (g.top.is_positive()) return f * Ratio{g.bottom, g.top};
  if (!(-g).top.is_positive()) no_closed_form();
  return -f / -g;
}

const Ratio& Surd::rational() const {
  if (!q.is_zero()) no_closed_form();
  return p;
}

Surd operator*(const Surd& x, const Surd& y) {
  const Ratio& r = common_root(x, y);
  return {x.p * y.p + x.q * y.q * r, x.p * y.q + x.q * y.p, r};
}

Surd magnitude(const Surd& x) { return larger(x, -x); }

bool Tail::varies(const Term& term, Slot but) const {
  return std::any_of(term.free.begin(), term.free.end(),
                     [&](Slot slot) -> bool { return slot != but && variables_.contains(slot); });
}

const Term& Tail::within_lets(const Term& term) {
  if (term.op != Op::let) return term;
  if (varies(term[0])) {
    Surds value = of(term[0]);
    variables_[term.slots[0]] = std::move(value);
  } else {
    evaluator_.assign(term.slots[0], evaluator_.value(term[0]));
  }
  return within_lets(term[1]);
}

bool Tail::holds(const Term& condition) {
  if (!varies(condition)) return evaluator_.holds(condition);
  const Term& term = within_lets(condition);
  if (&term != &condition) return holds(term);
  if (term.op == Op::negation) return !holds(term[0]);
  if (term.op == Op::conjunction) return holds(term[0]) && holds(term[1]);
  if (term.op == Op::disjunction) return holds(term[0]) || holds(term[1]);
  const bool compares = term.op == Op::less || term.op == Op::less_equal || term.op == Op::equal;
  if (!compares || term[0].type != Type::scalar) no_closed_form();
  const Surd left = scalar(term[0]);
  const Surd right = scalar(term[1]);
  if (term.op != Op::equal) return is_below(left, right, term.op == Op::less);
  return !is_above_zero(right - left, true) && is_below(left, right, false) &&
         is_below(right, left, false);
}

Tail::Surds Tail::of(const Term& term) {
  spend(1000);
  if (term.type != Type::scalar && term.type != Type::vector) no_closed_form();
  Surds entries;
  if (!varies(term)) {
    const Value& value = evaluator_.value(term);
    if (term.type == Type::scalar) return {constant(std::get<Real>(value))};
    for (const Real& entry : std::get<Vector>(value)) entries.push_back(constant(entry));
    return entries;
  }
  switch (term.op) {
    case Op::variable: return variables_.at(term.slots[0]);
    case Op::let: return of(within_lets(term));
    case Op::choice: return of(term[holds(term[0]) ? 1 : 2]);
    case Op::table: {
      const Surd position = scalar(term[0]);
      if (!term.has_tail || !offset_from_integers(position.rational()).is_integer() ||
          is_below(position, constant(std::ssize(term.arguments) - 2), true))
        no_closed_form();
      return of(*term.arguments.back());
    }
    case Op::list:
      for (const TermPointer& entry : term.arguments) entries.push_back(scalar(*entry));
      return entries;
    case Op::norm: return {size_of(of(term[0]))};
    case Op::negate:
    case Op::add:
    case Op::subtract:
    case Op::multiply:
    case Op::divide: return of_arrays(term);
    default: return {of_scalars(term)};
  }
}

// Entry by entry. A scalar factor serves each entry.
Tail::Surds Tail::of_arrays(const Term& term) {
  const Surds x = of(term[0]);
  const Surds y = term.op == Op::negate ? Surds{constant(-1)} : of(term[1]);
  const bool adds = term.op == Op::add || term.op == Op::subtract;
  if (adds && x.size() != y.size()) no_closed_form();
  Surds result;
  for (std::size_t i = 0; i < std::max(x.size(), y.size()); ++i) {
    const Surd& left = x.at(x.size() == 1 ? 0 : i);
    const Surd& right = y.at(y.size() == 1 ? 0 : i);
    if (adds) {
      result.push_back(term.op == Op::add ? left + right : left - right);
    } else {
      result.push_back(left * (term.op == Op::divide ? inverse_of(right) : right));
    }
  }
  return result;
}

Surd Tail::size_of(const Surds& vector) const {
  Surd size;
  const bool squares = norm_ == Norm::l2 && vector.size() > 1;
  for (const Surd& entry : vector) {
    const Surd own = squares ? entry * entry : magnitude(entry);
    size = norm_ == Norm::linf ? larger(size, own) : size + own;
  }
  return squares ? root_of(size) : size;
}

Surd Tail::of_scalars(const Term& term) {
  switch (term.op) {
    case Op::natural: {
      Surd x = scalar(term[0]);
      if (!offset_from_integers(x.rational()).is_integer() || !x.p.is_nonnegative())
        no_closed_form();
      return x;
    }
    case Op::abs: return magnitude(scalar(term[0]));
    case Op::sqrt: return root_of(scalar(term[0]));
    case Op::floor: return floor_of(scalar(term[0]));
    case Op::ceil: return -floor_of(-scalar(term[0]));
    case Op::max: return larger(scalar(term[0]), scalar(term[1]));
    case Op::min: return -larger(-scalar(term[0]), -scalar(term[1]));
    case Op::mod: {
      const Surd x = scalar(term[0]);
      const Surd y = scalar(term[1]);
      return x - y * floor_of(x * inverse_of(y));
    }
    case Op::power: return power_of(term);
    default: no_closed_form();
  }
}

Surd Tail::power_of(const Term& term) {
  if (varies(term[1])) {
    if (varies(term[0]) || evaluator_.scalar(term[0]) != -1) no_closed_form();
    const Real half = offset_from_integers(scalar(term[1]).rational() / Ratio{Real(2)});
    if (!(2 * half).is_integer()) no_closed_form();
    return constant(half.is_integer() ? 1 : -1);
  }
  Surd base = scalar(term[0]);
  Real exponent = evaluator_.scalar(term[1]);
  if (!exponent.is_integer()) {
    base = root_of(base);
    exponent = 2 * exponent;
  }
  if (!exponent.is_integer() || greatest_degree < abs(exponent)) no_closed_form();
  if (exponent < 0) base = inverse_of(base);
  Surd result = constant(1);
  for (std::int64_t i = 0; i < index(abs(exponent)); ++i) result = result * base;
  return result;
}

const std::vector<std::int64_t>& tail_starts() {
  static const std::vector<std::int64_t> starts{0, 1, 2, 3, 4, 8, 16, 64, 256, 1024, 5120};
  return starts;
}

std::optional<bool> holds_from(const Term& condition, Slot slot, const Integer& first,
                               GivenFormula& owner, Norm norm) {
  Integer n = first;
  for (const std::int64_t start : tail_starts()) {
    bool holds = true;
    for (; holds && n < first + start; n = successor(n)) {
      climb([&]() -> void {
        owner.evaluator().assign(slot, Real(n));
        holds = owner.evaluator().holds(condition);
      });
    }
    if (!holds) return false;
    if (holds_in_closed_form(condition, slot, n, owner.evaluator(), norm) ||
        (n >= 0 && holds_by_enclosure(condition, slot, n, owner.evaluator())))
      return true;
  }
  return std::nullopt;
}

}  // namespace ratecheck::verifier
