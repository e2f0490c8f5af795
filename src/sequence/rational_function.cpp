#include "sequence/rational_function.hpp"

#include <algorithm>

namespace ratecheck {
namespace {

constexpr long highest_rational_degree = 96;
constexpr long longest_rational_coefficient = 20'000;
constexpr long widest_telescope = 16;
constexpr long extra_orders = 6;

// The integer h with f(t) = g(t + h), for monic polynomials.
std::optional<long> distance_between(const Univariate& f, const Univariate& g) {
  if (f.degree() != g.degree()) return std::nullopt;
  const Fraction h = (f.coefficient(f.degree() - 1) - g.coefficient(g.degree() - 1)) / f.degree();
  if (!h.is_integer() || abs(h) > widest_telescope ||
      !(g.after(Univariate::variable() + Univariate(h)) == f))
    return std::nullopt;
  return h.to_index();
}

// If e telescopes, the poles of G lie from each pole of e up to the last one in line with it
// (Abramov, 1971).
RationalFunction telescope_denominator(const Univariate& bottom) {
  const std::vector<Univariate> factors = bottom.factors();
  RationalFunction all = 1;
  for (const Univariate& g : factors) {
    long width = 0;
    for (const Univariate& f : factors) width = std::max(width, distance_between(f, g).value_or(0));
    for (Univariate power = g; width > 0 && (bottom % power).degree() < 0; power = power * g) {
      for (long j = 0; j < width; ++j) all = all * RationalFunction(g).shifted(j);
    }
  }
  return all;
}

// Moves the leading terms of the remainder into G, as multiples of t^j / V, while j >= 0.
void take_leading_terms(Antidifference& sum, const RationalFunction& V) {
  while (sum.remainder.degree() != -1 && sum.remainder.degree() + 1 + V.degree() >= 0) {
    const long order = sum.remainder.degree() + 1;
    const RationalFunction part = RationalFunction::variable().to_the(order + V.degree()) / V *
                                  (sum.remainder.leading() / order);
    sum.G = sum.G + part;
    sum.remainder = sum.remainder - (part.shifted(1) - part);
  }
}

}  // namespace

RationalFunction::RationalFunction(const Univariate& top, const Univariate& bottom) {
  if (bottom.degree() < 0) throw NoShape();
  const Univariate common = top.gcd(bottom) * Univariate(bottom.leading());
  top_ = top / common;
  bottom_ = bottom / common;
  if (std::max(top_.degree(), bottom_.degree()) > highest_rational_degree ||
      std::max(top_.bits(), bottom_.bits()) > longest_rational_coefficient)
    throw NoShape();
}

RationalFunction RationalFunction::after(const RationalFunction& inner) const {
  const auto at_inner = [&](const Univariate& polynomial) -> RationalFunction {
    RationalFunction value;
    for (long i = polynomial.degree(); i >= 0; --i)
      value = value * inner + polynomial.coefficient(i);
    return value;
  };
  return at_inner(top_) / at_inner(bottom_);
}

RationalFunction RationalFunction::shifted(const Fraction& by) const {
  const Univariate later = Univariate::variable() + Univariate(by);
  return RationalFunction(top_.after(later), bottom_.after(later));
}

RationalFunction RationalFunction::derivative() const {
  return RationalFunction(top_.derivative() * bottom_ - top_ * bottom_.derivative(),
                          bottom_ * bottom_);
}

RationalFunction RationalFunction::to_the(long exponent) const {
  if (exponent < 0) return 1 / to_the(-exponent);
  if (exponent <= 1) return exponent == 0 ? 1 : *this;
  const RationalFunction half = to_the(exponent / 2);
  return exponent % 2 == 0 ? half * half : half * half * *this;
}

// Each factor g(t + h) above cancels against a g(t) below.
std::optional<RationalFunction> telescoped_product(RationalFunction R) {
  RationalFunction S = 1;
  while (!R.is_polynomial()) {
    const Univariate g = R.bottom().factors().front();
    std::optional<long> h;
    for (const Univariate& f : R.top().factors()) h = h ? h : distance_between(f, g);
    if (!h) return std::nullopt;
    RationalFunction part = 1;
    for (long j = std::min(*h, 0L); j < std::max(*h, 0L); ++j)
      part = part * RationalFunction(g).shifted(j).to_the(*h > 0 ? 1 : -1);
    S = S * part;
    R = R * part / part.shifted(1);
  }
  return (R - 1).is_zero() ? std::optional(S) : std::nullopt;
}

Antidifference antidifference(const RationalFunction& e) {
  const RationalFunction t = RationalFunction::variable();
  Antidifference sum{.remainder = e};
  take_leading_terms(sum, 1);
  if (sum.remainder.degree() == -1) {
    // With this shift c/(t + shift) also has the term in 1/t^2.
    sum.harmonic = sum.remainder.leading();
    const RationalFunction next = sum.remainder - sum.harmonic / t;
    sum.shift = next.degree() == -2 ? -next.leading() / sum.harmonic : 0;
    sum.remainder = sum.remainder - sum.harmonic / (t + sum.shift);
  }
  const RationalFunction V = telescope_denominator(sum.remainder.bottom());
  Antidifference exact = sum;
  take_leading_terms(exact, V);
  if (exact.remainder.is_zero()) return exact;
  take_leading_terms(sum, (t + 1).to_the(extra_orders - sum.remainder.degree()));
  return sum;
}

}  // namespace ratecheck
