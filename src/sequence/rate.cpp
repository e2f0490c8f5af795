#include "sequence/rate.hpp"

#include "eval/ladder.hpp"
#include "number/budget.hpp"

namespace ratecheck {
namespace {

constexpr long first_values_of_k = 32;
constexpr long assumed_values_of_k = 256;
constexpr long most_values_of_k = 50'000;
constexpr long longest_least_rate = 2048;
constexpr Work work_for_a_rate = 3 * second_of_work;

// Neighbouring values of N differ in about the 2 log2(N)-th bit of what they measure.
Truth serves_exactly(RateCondition& condition, const Fraction& N, const Fraction& k) {
  const ArithmeticScope scope(
      {exact_tier.bits + 2 * (N.bits() / 64) * 64, true, exact_tier.integer_bits});
  spend(1000 + 50 * N.bits());
  return condition.serves(N, k);
}

// `start` is at most r(k). Far out, the bound is below (c/(N - u))^(p/degree) for an offset u.
bool is_small_at(const Majorant& majorant, const Shape& start, Piece& piece, Evaluator& evaluator) {
  const RationalFunction accuracy =
      (RationalFunction::variable() + 1).to_the(majorant.bound.degree);
  const RationalFunction U = majorant.bound.offset + majorant.bound.radicand;
  if (piece.compare(start, {majorant.from}) < 0) return false;
  if (start.is_rational()) return piece.sign(1 - U.after(start.offset) * accuracy) >= 0;
  if (U.is_zero()) return true;
  if (start.offset.degree() > 0 || !start.offset.is_polynomial() || piece.sign(start.radicand) <= 0)
    return false;
  const long p = -U.degree();
  for (const Fraction& c : {U.leading(), U.leading() * Fraction(17, 16)}) {
    Piece far = Piece::final(0, evaluator);
    if (far.sign(c / (RationalFunction::variable() - start.offset).to_the(p) - U) < 0) continue;
    return piece.compare(start, {far.first()}) >= 0 &&
           piece.sign(start.radicand.to_the(p) - (c * accuracy).to_the(start.degree)) >= 0;
  }
  return false;
}

bool has_natural_values(const Term& r, Evaluator& evaluator, Fraction& from) {
  const Term& inner = r.op == Op::natural ? r[0] : r;
  if (inner.sort.whole) return true;
  try {
    Piece piece = Piece::final(0, evaluator);
    piece.scalar(r);
    from = std::max(from, piece.first());
    return true;
  } catch (const NoShape&) {
    return false;
  }
}

}  // namespace

Real RateCondition::term(const Fraction& index) {
  evaluator_.assign(0, Real(index));
  return evaluator_.scalar(*e_.term);
}

Real RateCondition::least(const Fraction& k) {
  const auto passes = [&](const Fraction& N) -> bool {
    const Truth truth = serves_exactly(*this, N, k);
    if (truth == Truth::unknown)
      throw Imprecise("the least value of a rate is too close to call, so give it a formula");
    return truth == Truth::yes;
  };
  Fraction failing = -1;
  Fraction passing = 0;
  for (; !passes(passing); passing = passing < monotone_from() ? passing + 1 : 2 * passing + 1) {
    if (passing.bits() > longest_least_rate) return Real::at_least(passing);
    failing = passing;
  }
  while (passing - failing > 1) {
    const Fraction middle = floor((passing + failing) / 2);
    (passes(middle) ? passing : failing) = middle;
  }
  return passing;
}

std::optional<Majorant> Majorant::of(const Shape& bound, Piece& piece) {
  if (!bound.is_rational() && !bound.offset.is_zero()) return std::nullopt;
  const RationalFunction U = bound.offset + bound.radicand;
  if (U.degree() >= 0 || piece.sign(U) < 0) return std::nullopt;
  piece.sign(U.derivative());
  return Majorant{bound.is_rational() ? Shape{U} : bound, piece.first()};
}

std::optional<Fraction> Majorant::served_from(const Term& r, Evaluator& evaluator) const {
  Piece piece = Piece::final(0, evaluator);
  for (const Shape& start : piece.lower_bounds(r)) {
    try {
      Piece own = piece;
      if (is_small_at(*this, start, own, evaluator)) return own.first();
    } catch (const NoShape&) {
      continue;
    }
  }
  return std::nullopt;
}

std::optional<std::string> Majorant::inverse(
    const std::function<Real(const Fraction&)>& measure) const {
  const RationalFunction& U = bound.offset;
  if (!bound.is_rational() ||
      (!U.is_zero() && (U.top().degree() != 0 || U.degree() != -1 || U.bottom()(0) <= 0)))
    return std::nullopt;
  for (Fraction N = 0; N <= from; N += 1) {
    if (!identical(measure(N), U(N))) return std::nullopt;
  }
  if (U.is_zero()) return "0";
  return "max(ceil(" + (U.leading() == 1 ? "k + 1" : U.leading().to_string() + "*(k + 1)") + " - " +
         U.bottom()(0).to_string() + "), 0)";
}

RateFinding test_rate(RateCondition& condition, const Formula& r, World& world) {
  const ArithmeticScope exactly(exact_tier);
  Evaluator evaluator(world, r.layout, 100'000);
  const auto at = [&](const Fraction& k) -> RateFinding {
    evaluator.assign(0, Real(k));
    const Real N = evaluator.scalar(*r.term);
    if (N.fraction() == nullptr || N.fraction()->bits() > 1 << 14) return {Truth::unknown, k};
    return {serves_exactly(condition, *N.fraction(), k), k, *N.fraction()};
  };
  const auto attempt = [&](const auto& stage) -> void {
    try {
      const Budget budget(work_for_a_rate);
      stage();
    } catch (const Interrupted&) {
      throw;
    } catch (const Obstacle&) {
      return;
    }
  };
  std::optional<Fraction> from;
  attempt([&]() -> void {
    std::optional<Fraction> own = condition.served_from(*r.term, evaluator);
    if (own && has_natural_values(*r.term, evaluator, *own) && *own <= most_values_of_k) from = own;
  });

  Fraction confirmed = 0;
  std::optional<RateFinding> failure;
  attempt([&]() -> void {
    for (Fraction k = 0; !failure && k < (from ? std::max(*from, Fraction(first_values_of_k))
                                               : assumed_values_of_k);
         k += 1) {
      const RateFinding found = at(k);
      if (found.truth == Truth::no) failure = found;
      if (found.truth > Truth::unknown && confirmed == k) confirmed += 1;
      if (found.truth != Truth::yes && from && k < *from) from.reset();
    }
  });
  if (!failure && from && confirmed >= *from) return {Truth::yes};

  // A formula that grows too slowly shows it at large arguments.
  attempt([&]() -> void {
    for (long bits = 8; !failure && bits <= 128; bits += 1 + bits / 8) {
      if (const RateFinding found = at(power_of_two(bits)); found.truth == Truth::no)
        failure = found;
    }
  });
  return failure.value_or(
      RateFinding{confirmed > 0 ? Truth::yes_on_samples : Truth::unknown, confirmed - 1});
}

}  // namespace ratecheck
