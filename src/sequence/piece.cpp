#include "sequence/piece.hpp"

#include <algorithm>
#include <numeric>

#include "number/budget.hpp"
#include "number/roots.hpp"

namespace ratecheck {
namespace {

constexpr long highest_root_degree = 24;
constexpr long longest_head = 20'000;

void require_shape(bool has_one) {
  if (!has_one) throw NoShape();
}

Shape constant_shape(const Real& value) {
  if (value.fraction() != nullptr) return {*value.fraction()};
  const Real square = value * abs(value);
  require_shape(value.surd() != nullptr && square.fraction() != nullptr);
  return {0, *square.fraction(), 2};
}

Shape negated(const Shape& a) { return {0 - a.offset, 0 - a.radicand, a.degree}; }

Shape added(const Shape& a, const Shape& b) {
  if (a.is_rational()) return {a.offset + b.offset, b.radicand, b.degree};
  if (a.degree == b.degree && (a.radicand + b.radicand).is_zero()) return {a.offset + b.offset};
  return {a.offset + b.rational(), a.radicand, a.degree};
}

// A shape that has no offset beside a root, as a root alone.
Shape as_root(const Shape& a) {
  if (a.is_rational()) return {0, a.offset, 1};
  require_shape(a.offset.is_zero());
  return a;
}

Shape tidied(const Shape& a) { return a.degree == 1 ? Shape{a.offset + a.radicand} : a; }

Fraction constant_in(const Shape& a) {
  require_shape(a.rational().is_polynomial() && a.rational().degree() <= 0);
  return a.rational().leading();
}

bool has_whole_values(const Shape& a) {
  const Univariate& top = a.rational().top();
  for (long t = 0; t <= top.degree(); ++t) {
    if (!top(t).is_integer()) return false;
  }
  return a.rational().is_polynomial();
}

}  // namespace

const RationalFunction& Shape::rational() const {
  require_shape(is_rational());
  return offset;
}

Real Shape::operator()(const Fraction& n) const {
  const Fraction under = radicand(n);
  return Real(offset(n)) +
         under.sign() * ratecheck::power(Real(abs(under)), Real(Fraction(1, degree)));
}

Piece::Piece(Fraction first, bool is_final, Slot n, Evaluator& evaluator)
    : first_(std::move(first)), is_final_(is_final), evaluator_(evaluator) {
  bound_[n] = {{RationalFunction::variable()}};
}

// A piece of one point needs no algebra.
void Piece::start_no_earlier(const Fraction& index) {
  if (index <= first_) return;
  if (!is_final_) last_ = first_;
  require_shape(is_final_);
  first_ = index;
}

int Piece::sign(const Univariate& polynomial) {
  if (polynomial.degree() < 1) return polynomial.leading().sign();
  for (const Algebraic& root : Algebraic::roots_of(polynomial)) {
    root.narrow_to(Fraction(1, 2));
    Fraction below = floor(root.high());
    if (root < Algebraic(below)) below -= 1;
    const bool is_whole = root == Algebraic(below);
    if (is_final_ || (is_whole && below == first_)) {
      start_no_earlier(below + 1);
    } else if (below >= first_) {
      const Fraction end = is_whole ? below - 1 : below;
      last_ = std::min(last_.value_or(end), end);
    }
  }
  return polynomial(first_).sign();
}

int Piece::sign(const RationalFunction& f) {
  const int below = sign(f.bottom());
  return below * sign(f.top());
}

RationalFunction Piece::signed_power(const RationalFunction& f, long exponent) {
  return f.to_the(exponent) * (exponent % 2 == 0 ? sign(f) : 1);
}

// Signed powers keep the order.
int Piece::compare(const Shape& a, const Shape& b) {
  if (a.is_rational() && b.is_rational()) return sign(a.offset - b.offset);
  if (a.is_rational()) return -compare(b, a);
  const Shape other = as_root({b.offset - a.offset, b.radicand, b.degree});
  const long degree = std::lcm(a.degree, other.degree);
  return sign(signed_power(a.radicand, degree / a.degree) -
              signed_power(other.radicand, degree / other.degree));
}

Shape Piece::size_of(const Shape& a) { return compare(a, {}) < 0 ? negated(a) : a; }

Shape Piece::product(const Shape& a, const Shape& b) {
  if (a.is_rational() && b.is_rational()) return {a.offset * b.offset};
  if (b.is_rational())
    return {a.offset * b.offset, a.radicand * signed_power(b.offset, a.degree), a.degree};
  if (a.is_rational()) return product(b, a);
  const long degree = std::lcm(a.degree, b.degree);
  require_shape(degree <= highest_root_degree);
  return {0,
          signed_power(as_root(a).radicand, degree / a.degree) *
              signed_power(as_root(b).radicand, degree / b.degree),
          degree};
}

Shape Piece::power(const Shape& base, const Fraction& exponent) {
  const Shape root = as_root(base);
  const Fraction outer = exponent / root.degree;
  require_shape(outer.denominator() <= highest_root_degree && abs(outer.numerator()) <= 64);
  if (outer.is_integer() && outer > 0 && root.degree == 1)
    return {root.radicand.to_the(outer.to_index().value())};
  const int own_sign = sign(root.radicand);
  require_shape((own_sign >= 0 || exponent.is_integer()) && (own_sign != 0 || exponent > 0));
  const bool is_negative = own_sign < 0 && !(exponent / 2).is_integer();
  const RationalFunction size =
      (root.radicand * own_sign).to_the(outer.numerator().to_index().value());
  return tidied({0, size * (is_negative ? -1 : 1), outer.denominator().to_index().value()});
}

Shape Piece::norm(const Shapes& entries) {
  const Norm kind = evaluator_.world().norm_kind();
  Shape total;
  for (const Shape& entry : entries) {
    if (kind == Norm::l2) total = added(total, power(entry, 2));
    if (kind == Norm::l1) total = added(total, size_of(entry));
    if (kind == Norm::linf && compare(total, size_of(entry)) < 0) total = size_of(entry);
  }
  return kind == Norm::l2 ? power(total, Fraction(1, 2)) : total;
}

bool Piece::varies(const Term& term) const {
  return std::any_of(term.free.begin(), term.free.end(),
                     [&](Slot slot) -> bool { return bound_.contains(slot); });
}

const Term& Piece::inside(const Term& term) {
  if (term.op != Op::let) return term;
  if (varies(term[0])) {
    bound_[term.slots[0]] = shapes(term[0]);
  } else {
    evaluator_.assign(term.slots[0], evaluator_.value(term[0]));
  }
  return inside(term[1]);
}

Piece::Shapes Piece::operation(Op op, const Shapes& a, const Shapes& b) {
  const bool scales = op == Op::multiply || op == Op::divide;
  require_shape(scales || a.size() == b.size());
  Shapes result;
  for (std::size_t i = 0; i < std::max(a.size(), b.size()); ++i) {
    const Shape& left = a[i % a.size()];
    const Shape& right = b[i % b.size()];
    if (scales) {
      result.push_back(product(left, op == Op::divide ? power(right, -1) : right));
    } else if (op == Op::min || op == Op::max) {
      result.push_back((compare(left, right) < 0) == (op == Op::min) ? left : right);
    } else {
      result.push_back(added(left, op == Op::add ? right : negated(right)));
    }
  }
  return result;
}

Piece::Shapes Piece::shapes(const Term& term) {
  spend(300);
  require_shape(term.type == Type::scalar || term.type == Type::vector);
  Shapes entries;
  if (!varies(term)) {
    const Value value = evaluator_.value(term);
    for (const Real& entry : term.type == Type::scalar ? RealVector{std::get<Real>(value)}
                                                       : std::get<RealVector>(value))
      entries.push_back(constant_shape(entry));
    return entries;
  }
  switch (term.op) {
    case Op::variable: return bound_.at(term.slots[0]);
    case Op::let: return shapes(inside(term));
    case Op::negate: return operation(Op::multiply, {{-1}}, shapes(term[0]));
    case Op::add:
    case Op::subtract:
    case Op::multiply:
    case Op::divide:
    case Op::min:
    case Op::max: entries = shapes(term[0]); return operation(term.op, entries, shapes(term[1]));
    case Op::power: return {power(scalar(term[0]), constant_in(scalar(term[1])))};
    case Op::sqrt: return {power(scalar(term[0]), Fraction(1, 2))};
    case Op::abs: return {size_of(scalar(term[0]))};
    case Op::norm: return {norm(shapes(term[0]))};
    case Op::natural:
    case Op::ceil:
    case Op::floor:
      entries = shapes(term[0]);
      require_shape(has_whole_values(entries[0]) &&
                    (term.op != Op::natural || compare(entries[0], {}) >= 0));
      return entries;
    case Op::list:
      for (const TermPointer& entry : term.arguments) entries.push_back(scalar(*entry));
      return entries;
    case Op::choice: return shapes(term[holds(term[0]) ? 1 : 2]);
    case Op::table: {
      const Shape index = scalar(term[0]);
      require_shape(has_whole_values(index) && term.has_tail);
      if (compare(index, {Fraction::from_size(term.arguments.size()) - Fraction(5, 2)}) > 0)
        return shapes(*term.arguments.back());
      require_shape(!is_final_);
      last_ = first_;
      throw NoShape();
    }
    case Op::sum:
    case Op::product: return {telescoped(term)};
    default: throw NoShape();
  }
}

bool Piece::holds(const Term& condition) {
  const Term& term = inside(condition);
  if (!varies(term)) {
    const Truth truth = evaluator_.truth(term);
    require_shape(truth == Truth::yes || truth == Truth::no);
    return truth == Truth::yes;
  }
  if (term.op == Op::negation) return !holds(term[0]);
  if (term.op == Op::conjunction) return holds(term[0]) && holds(term[1]);
  if (term.op == Op::disjunction) return holds(term[0]) || holds(term[1]);
  if (term.op == Op::choice) return holds(term[holds(term[0]) ? 1 : 2]);
  require_shape((term.op == Op::less || term.op == Op::less_equal || term.op == Op::equal) &&
                term[0].type == Type::scalar);
  const int order = compare(scalar(term[0]), scalar(term[1]));
  return term.op == Op::equal ? order == 0 : order < (term.op == Op::less ? 0 : 1);
}

Piece::Fold Piece::fold(const Term& term) {
  const Term& body = term[2];
  const auto is_outer = [&](Slot slot) -> bool {
    return slot != term.slots[0] && bound_.contains(slot);
  };
  require_shape(term.type == Type::scalar && !varies(term[0]) &&
                std::none_of(body.free.begin(), body.free.end(), is_outer));
  const Fraction first = constant_in(scalar(term[0]));
  const Fraction end = constant_in({scalar(term[1]).rational() - RationalFunction::variable()});
  require_shape(first.is_integer() && end.is_integer());
  Piece terms = final(term.slots[0], evaluator_);
  terms.start_no_earlier(first);
  const Shape own = terms.scalar(body);
  terms.compare(own, {});
  return {own, terms.first(), end};
}

Real Piece::before(const Term& fold, const Fraction& index) {
  const bool adds = fold.op == Op::sum;
  Real total = adds ? 0 : 1;
  Fraction i = exact_integer(evaluator_.scalar(fold[0]), "the first index");
  require_shape(index - i <= longest_head);
  for (; i < index; i += 1) {
    evaluator_.assign(fold.slots[0], Real(i));
    total = adds ? total + evaluator_.scalar(fold[2]) : total * evaluator_.scalar(fold[2]);
  }
  return total;
}

// Over from..m a product is S(m + 1)/S(from), and a sum G(m + 1) - G(from).
Shape Piece::telescoped(const Term& term) {
  const auto [own, from, end] = fold(term);
  std::optional<RationalFunction> primitive;
  if (term.op == Op::product) {
    primitive = own.rational().is_zero() ? std::nullopt : telescoped_product(own.rational());
  } else if (const Antidifference sum = antidifference(own.rational());
             sum.harmonic == 0 && sum.remainder.is_zero()) {
    primitive = sum.G;
  }
  require_shape(primitive.has_value());
  Piece terms = final(term.slots[0], evaluator_);
  terms.start_no_earlier(from);
  terms.sign(*primitive);
  start_no_earlier(terms.first() - end - 1);
  const Shape head = constant_shape(before(term, terms.first()));
  const RationalFunction at_end = primitive->shifted(end + 1);
  const Fraction at_start = (*primitive)(terms.first());
  return term.op == Op::sum ? added(head, {at_end - at_start}) : product(head, {at_end / at_start});
}

std::vector<Shape> Piece::lower_bounds(const Term& outer) {
  const Term& term = inside(outer);
  try {
    return {scalar(term)};
  } catch (const NoShape&) {
    if (!varies(term)) {
      const Ball lower = evaluator_.scalar(term).lower();
      if (!lower.is_finite() || std::abs(lower.magnitude()) >= 4096) return {};
      return Shapes{{lower.to_fraction()}};
    }
  }
  Shapes bounds;
  const auto add = [&](const auto& bound) -> void {
    try {
      if (bounds.size() < 16) bounds.push_back(bound());
    } catch (const NoShape&) {
      return;
    }
  };
  const auto not_negative = [&](const Shape& a) -> const Shape& {
    require_shape(compare(a, {}) >= 0);
    return a;
  };
  if (term.op == Op::natural || term.op == Op::ceil) return lower_bounds(term[0]);
  if (term.op == Op::exp || (term.op == Op::power && !varies(term[0]))) {
    // b^t >= (t ln b)^j/j! for t >= 0, and ln(11/10) > 1/11
    if (term.op == Op::power &&
        less_equal(Fraction(11, 10), evaluator_.scalar(term[0])) != Truth::yes)
      return {};
    for (const Shape& t : lower_bounds(*term.arguments.back())) {
      for (const std::pair<long, long>& order : {std::pair(2L, 2L), std::pair(8L, 40320L)}) {
        add([&]() -> Shape {
          return product(power(not_negative(t), order.first),
                         {ratecheck::power(Fraction(1, 11), order.first) / order.second});
        });
      }
    }
    return bounds;
  }
  if (term.op != Op::floor && term.op != Op::max && (term.op < Op::add || term.op > Op::power))
    return {};
  for (const Shape& a : lower_bounds(term[0])) {
    if (term.op == Op::floor) add([&]() -> Shape { return added(a, {-1}); });
    if (term.op == Op::max) bounds.push_back(a);
    if (term.op == Op::subtract) add([&]() -> Shape { return added(a, negated(scalar(term[1]))); });
    if (term.op == Op::divide)
      add([&]() -> Shape { return product(a, power(not_negative(scalar(term[1])), -1)); });
    if (term.op == Op::power)
      add([&]() -> Shape {
        return power(not_negative(a), constant_in(not_negative(scalar(term[1]))));
      });
    for (const Shape& b :
         term.op == Op::add || term.op == Op::multiply ? lower_bounds(term[1]) : Shapes())
      add([&]() -> Shape {
        return term.op == Op::add ? added(a, b) : product(not_negative(a), not_negative(b));
      });
  }
  for (const Shape& b : term.op == Op::max ? lower_bounds(term[1]) : Shapes()) bounds.push_back(b);
  return bounds;
}

}  // namespace ratecheck
