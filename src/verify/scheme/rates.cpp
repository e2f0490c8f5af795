// Throughout, b counts the steps past T.
#include "verify/scheme/rates.hpp"

#include <algorithm>

#include "verify/rates/stirling.hpp"
#include "verify/scheme/tail.hpp"

namespace ratecheck::verifier {
namespace {

constexpr std::int64_t longest_walk = 1 << 16;

Polynomial from_index(std::int64_t first) { return Real(first) + Polynomial::b(); }

// c/(b + s)^p, for s > 0.
Ratio decay(const Real& c, const Real& s, std::int64_t p) {
  return {c, to_the(s + Polynomial::b(), p)};
}

// A quantity that must fall to 1/(k+1). From T on, its q-th power lies between `below_` and
// `above_`, which falls to 0.
class Decline : public Need {
 public:
  using Need::Need;

 protected:
  virtual bool is_within(const Integer& N, const Real& bound) = 0;

  bool serves(const Integer& N, const Integer& k) override { return is_within(N, 1 / Real(k + 1)); }

  bool outgrows(GivenFormula& rate, std::int64_t from) override {
    if (above_.is_zero()) {
      for (Integer N = rate(from).lower_integer(); N < T_; N = successor(N)) {
        if (!is_within(N, 0)) return false;
      }
      return true;
    }
    const Polynomial accuracy = to_the(from_index(from + 1), q_);
    const std::vector<Polynomial> bounds = shape_of(rate, from).below;
    return std::any_of(bounds.begin(), bounds.end(), [&](const Polynomial& N) -> bool {
      const Polynomial b = N - Real(T_);
      return b.is_nonnegative() &&
             (above_.bottom.at(b) - above_.top.at(b) * accuracy).is_nonnegative();
    });
  }

  [[nodiscard]] bool has_usable_bounds() const {
    return above_.is_exact() && above_.never_rises() && (above_.is_zero() || above_.degree() < 0) &&
           below_.is_exact();
  }

  Ratio above_;
  Ratio below_;
  std::int64_t q_ = 1;
};

// The quantity is the supremum of |e(n)| over n >= N.
class Convergence : public Decline {
 public:
  using Decline::Decline;

 private:
  bool find_tail() override {
    Tail tail(e_.evaluator(), norm_);
    tail.bind(0, from_index(T_));
    const Term& e = tail.within_lets(*e_.formula.term);
    if (e.op == Op::product) return bound_product(e, tail) && has_usable_bounds();
    const Surd size = magnitude(tail.scalar(e));
    q_ = size.q.is_zero() ? 1 : 2;
    below_ = above_ = (q_ == 1 ? size : size * size).rational();
    return has_usable_bounds();
  }

  // If each further factor f has f^q <= ((b + s)/(b + s + 1))^p, then |e|^q <= |e(T)|^q (s/(b +
  // s))^p. A factor of about 1 - c/b allows any p/q up to c.
  bool bound_product(const Term& product, Tail& tail) {
    if (tail.varies(product[0]) || tail.varies(product[2], product.slots[0])) return false;
    const Ratio last = tail.scalar(product[1]).rational();
    const Real end = last(0);
    if (!(last - Ratio{end + Polynomial::b()}).is_zero() || !end.is_integer() ||
        end + 1 < e_.evaluator().scalar(product[0]))
      return false;
    tail.bind(product.slots[0], end + 1 + Polynomial::b());
    const Ratio f = magnitude(tail.scalar(product[2])).rational();
    const Ratio gap = Ratio{Real(1)} - f;
    const Real start = abs(e_(T_));
    q_ = 1;
    above_ = below_ = {};
    if (start.is_zero()) return true;
    if (!gap.top.is_positive() || gap.degree() < -1 || f.is_zero()) return false;
    const Real c = gap.degree() == -1 ? gap.leading() : 1;
    const std::int64_t p = index(clamp(floor(c), Real(1), Real(4)));
    q_ = index(ceil(max(1 / c, 1)));
    const Ratio f_to_q{to_the(f.top, q_), to_the(f.bottom, q_)};
    const Real guess = Real(p) / q_ * f(0) / gap(0);
    for (const Real& s : {guess, guess + 1, guess + p + 1, 2 * guess + 64, 64 * guess + 4096}) {
      if (s <= 0) continue;
      const Ratio margin = decay(1, s + 1, p) / decay(1, s, p) - f_to_q;
      if (!margin.is_nonnegative()) continue;
      above_ = decay(power(start, q_) * power(s, p), s, p);
      if (margin.is_zero()) below_ = above_;
      return true;
    }
    return false;
  }

  // In either case |e| does not rise from T on.
  bool is_within(const Integer& N, const Real& bound) override {
    for (Integer n = N; n < T_; n = successor(n)) {
      if (bound < abs(e_(n))) return false;
    }
    const Integer M = std::max(N, Integer(T_));
    const Real b = Integer(M - T_);
    if (at_most(above_(b), power(bound, q_)) == true) return true;
    return below_(b) <= power(bound, q_) && abs(e_(M)) <= bound;
  }
};

// The quantity is the sum of e(i) over i > N. If G tends to 0 and G(b) - G(b + 1) is at least the
// term T + b + 1, then G(b) is at least that sum at N = T + b, and likewise for "at most".
class CauchyCondition : public Decline {
 public:
  using Decline::Decline;

 private:
  // For a term C/b^(p+1) (1 - D/b + ...), G = C/(p (b + s)^p) has the same two orders at
  // s = D/(p + 1) - 1/2.
  bool find_tail() override {
    Tail tail(e_.evaluator(), norm_);
    tail.bind(0, from_index(T_ + 1));
    const Ratio e = tail.scalar(*e_.formula.term).rational();
    above_ = below_ = {};
    if (e.is_zero()) return true;
    if (e.degree() > -2 || !e.is_nonnegative()) return false;
    const std::int64_t p = -e.degree() - 1;
    const auto second = [](const Polynomial& f) -> Real {
      return f.coefficient(0, f.degree() - 1) / f.leading();
    };
    const Real guess = (second(e.bottom) - second(e.top)) / (p + 1) - Real(1) / 2;
    bool is_bounded = false;
    const Real nudge = Fraction(1, 64);
    for (const Real& s : {guess / 2, guess - 1, guess - nudge, guess + 1, guess + nudge, guess}) {
      if (s <= 0) continue;
      const Ratio G = decay(e.leading() / p, s, p);
      const Ratio margin = G - G.next() - e;
      if ((-margin).is_nonnegative()) below_ = G;
      if (margin.is_nonnegative()) above_ = G;
      is_bounded = is_bounded || margin.is_nonnegative();
    }
    return is_bounded && has_usable_bounds();
  }

  bool is_within(const Integer& N, const Real& bound) override {
    Real partial = 0;
    for (Integer M = N; M <= N + T_ + 4 * tier().terms;) {
      if (M >= T_) {
        const Real b = Integer(M - T_);
        if (at_most(partial + above_(b), bound) == true) return true;
        if (at_most(partial + below_(b), bound) == false) return false;
      }
      M = successor(M);
      partial = partial + e_(M);
    }
    throw Imprecise();
  }
};

// The term T + b + 1 is at least c, or c/(b + s), so the next b terms sum to at least c b, or to
// c (digamma(b + s) - digamma(s)) >= c ln((b + s)/s).
class Divergence : public Need {
 public:
  using Need::Need;

 private:
  bool find_tail() override {
    Tail tail(e_.evaluator(), norm_);
    tail.bind(0, from_index(T_ + 1));
    const Ratio e = tail.scalar(*e_.formula.term).rational();
    if (!e.top.is_positive() || !e.is_exact() || e.degree() < -1) return false;
    is_harmonic_ = e.degree() == -1;
    c_ = e.degree() > 0 || (e.degree() == 0 && e(0) < e.leading()) ? e(0) : e.leading();
    for (const Real& s : {c_ / e(0), c_ / e(0) + 1, 2 * c_ / e(0)}) {
      s_ = s;
      const Ratio margin = e - decay(c_, s, is_harmonic_ ? 1 : 0);
      is_equal_ = margin.is_zero();
      if (!margin.is_nonnegative()) continue;
      sum_up_to(T_);  // each sum starts with these terms, so they must exist
      return c_.is_exact() && s.is_exact();
    }
    return false;
  }

  Real sum_up_to(std::int64_t N) {
    Vector& sums = sums_.at(tier().index);
    while (std::ssize(sums) <= N)
      sums.push_back((sums.empty() ? 0 : sums.back()) + e_(std::ssize(sums)));
    return sums[static_cast<std::size_t>(N)];
  }

  bool serves(const Integer& N, const Integer& k) override {
    const std::int64_t plain = T_ + tier().terms;
    if (N <= plain) return k <= sum_up_to(index(N));
    const Real first = tier().terms;
    const Real past = Integer(N - T_);
    const Real rest = is_harmonic_ ? digamma(past + s_) - digamma(first + s_) : past - first;
    if (k <= sum_up_to(plain) + c_ * rest) return true;
    if (is_equal_) return false;
    if (N > T_ + longest_walk) throw Underivable("a rate is too close to the least one to call");
    return k <= sum_up_to(index(N));
  }

  bool outgrows(GivenFormula& rate, std::int64_t from) override {
    if (rate(from) < T_) return false;
    const Real missing = (from - sum_up_to(T_)) / c_;
    if (!is_harmonic_)
      return shape_of(rate, from).dominates(T_ + missing + 1 / c_ * Polynomial::b());
    return shape_of(rate, from, 1 / c_)
        .dominates(s_ * exp(missing) * (Real(1) + Polynomial::a()) + (T_ - s_));
  }

  bool is_harmonic_ = false;
  bool is_equal_ = false;
  Real c_;
  Real s_;
  std::array<Vector, tier_count> sums_;
};

}  // namespace

void Need::prepare() {
  if (!has_tail_) {
    finely([&]() -> void {
      const auto starts_at = [&](std::int64_t T) -> bool {
        T_ = T;
        try {
          return find_tail();
        } catch (const Underivable&) {
          return false;
        }
      };
      has_tail_ = std::any_of(tail_starts().begin(), tail_starts().end(), starts_at);
    });
  }
  if (!*has_tail_) throw Underivable("the sequence of a rate has no known bound for large n");
}

// A polynomial is an integer everywhere if it is one at more points than its degree.
void Need::prove(GivenFormula& rate, const std::string& name) {
  prepare();
  std::int64_t k = 0;
  for (const std::int64_t from : {8, 128, 2048}) {
    for (; k <= from + greatest_degree; ++k) {
      climb([&]() -> void {
        const Real N = rate(k);
        if (serves(N.lower_integer(), k) && (N.is_integer() || T_ <= N)) return;
        if (!N.is_integer()) throw Imprecise();
        throw Rejected(name + "(" + std::to_string(k) + ") is too small for a rate");
      });
    }
    const Shape shape = shape_of(rate, from);
    if (shape.rising && (shape.whole || shape.exact) && outgrows(rate, from)) return;
  }
  throw Underivable("the formula for " + name + " is not proved a rate for all k");
}

// The least rate does not fall, so its value at a smaller k is a lower bound.
Real Need::least(const Real& k) {
  prepare();
  const Integer own = is_huge(k) ? std::min(k.lower_integer(), Integer(1) << 40) : natural(k);
  const std::pair key(tier().index, own);
  if (!least_.contains(key)) {
    std::int64_t early = 0;
    while (early < T_ && !serves(early, own)) ++early;
    const Integer cap = Integer(1) << (tier().index == 0 ? 32 : 200);
    const std::optional<Integer> b =
        early < T_ ? Integer(early - T_) : least_passing(cap, [&](const Integer& past) -> bool {
          return serves(T_ + past, own);
        });
    if (least_.size() > 1 << 16) least_.clear();
    least_.emplace(key, b ? Real(Integer(T_ + *b)) : at_least(cap));
  }
  return is_huge(k) ? at_least(least_.at(key)) : least_.at(key);
}

std::unique_ptr<Need> need_of(const Declaration& rate, World& world) {
  Formula e = compile(rate.set.children[1], {rate.set.children[0].text}, world.given());
  if (rate.kind == Declaration::Kind::convergence_rate)
    return std::make_unique<Convergence>(world, std::move(e));
  if (rate.kind == Declaration::Kind::cauchy_modulus)
    return std::make_unique<CauchyCondition>(world, std::move(e));
  return std::make_unique<Divergence>(world, std::move(e));
}

}  // namespace ratecheck::verifier
