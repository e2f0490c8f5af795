#include "sequence/series.hpp"

#include "eval/growth.hpp"
#include "eval/ladder.hpp"
#include "number/format.hpp"

namespace ratecheck {
namespace {

// Partial sums: from a table up to T, and beyond it in closed form, where e ends in a rational
// function.
class Series : public RateCondition {
 public:
  Series(Formula e, World& world) : RateCondition(std::move(e), world) {
    const ArithmeticScope exactly(exact_tier);
    try {
      find_tail();
    } catch (const NoShape&) {
      tail_.reset();
    }
    if (tail_) add_up();
  }

  void tabulate() override {
    if (!tail_) add_up();
  }

 protected:
  // For N >= T: the sum of the remainder over i > N lies between 0 and this.
  [[nodiscard]] RationalFunction slack() const { return slack_.shifted(1); }

  [[nodiscard]] Real remainder_beyond(const Fraction& N) const {
    return slack_.is_zero() ? Real(0) : hull(Ball(), Ball(slack()(N)));
  }

  [[nodiscard]] Real up_to(const Fraction& N) const {
    if (N <= T_) return sums_[static_cast<std::size_t>(N.to_index().value())];
    if (!tail_) return Real::anything();
    Real rational = sums_.back() + Real(tail_->G(N + 1) - tail_->G(T_ + 1)) + remainder_beyond(T_) -
                    remainder_beyond(N);
    if (tail_->harmonic == 0) return rational;
    return rational + Real(tail_->harmonic) *
                          Real(digamma(N + 1 + tail_->shift) - digamma(T_ + 1 + tail_->shift));
  }

  // 1 or -1 if the sum is infinite, and otherwise 0.
  [[nodiscard]] int divergence() const {
    return tail_->G.degree() > 0 ? tail_->G.leading().sign() : tail_->harmonic.sign();
  }

  [[nodiscard]] std::int64_t monotone_from() const override { return T_.to_index().value(); }

  std::optional<Antidifference> tail_;
  RationalFunction last_terms_;
  Fraction T_ = longest_table;

 private:
  void add_up() {
    const ArithmeticScope affordable(tail_ ? exact_tier : Arithmetic{256, false, 4096});
    Real total = 0;
    for (Fraction i = 0; i <= T_; i += 1) {
      const Real own = term(i);
      sums_.push_back(total = (total + (own.surd() != nullptr ? own.ball() : own)).shortened());
    }
  }

  // A remainder of about c/i^(q+1) lies between 0 and the differences of 2c/(q i^q).
  void find_tail() {
    Piece piece = Piece::final(0, evaluator_);
    last_terms_ = piece.scalar(*e_.term).rational();
    tail_ = antidifference(last_terms_);
    const RationalFunction& rest = tail_->remainder;
    if (!rest.is_zero()) {
      const long q = -rest.degree() - 1;
      slack_ = 2 * rest.leading() / q / (RationalFunction::variable() + 1).to_the(q);
      if (piece.sign(rest) * piece.sign(slack_ - slack_.shifted(1) - rest) < 0) throw NoShape();
    }
    piece.sign(last_terms_);
    piece.sign(tail_->G);
    if (tail_->harmonic != 0) piece.start_no_earlier(floor(-tail_->shift) + 1);
    if (piece.first() > longest_table) throw NoShape();
    T_ = piece.first() + 64;
  }

  RationalFunction slack_;
  std::vector<Real> sums_;
};

class Cauchy : public Series {
 public:
  Cauchy(Formula e, World& world) : Series(std::move(e), world) {
    if (!tail_ || divergence() != 0) return;
    const ArithmeticScope exactly(exact_tier);
    Piece piece = Piece::final(0, evaluator_);
    piece.start_no_earlier(T_);
    try {
      const RationalFunction above = (slack().leading() > 0 ? slack() : 0) - tail_->G.shifted(1);
      majorant_ = Majorant::of({piece.sign(above) > 0 ? above : 0}, piece);
    } catch (const NoShape&) {
      majorant_.reset();
    }
    // Only then can a constant be a modulus, and it may lie within the table.
    while (majorant_ && majorant_->bound.offset.is_zero() && majorant_->from > 0 &&
           less_equal(beyond(majorant_->from - 1), 0) == Truth::yes)
      majorant_->from -= 1;
  }

  // Without a closed form the terms that are not seen may have any sign, so nothing is refuted.
  Truth serves(const Fraction& N, const Fraction& k) override {
    if (tail_) return less_equal(beyond(N), 1 / (k + 1));
    if (N >= T_) return Truth::unknown;
    const Truth small = less_equal(beyond(N), 1 / (k + 1));
    return small == Truth::no && !e_.term->sort.nonnegative ? Truth::unknown
                                                            : both(small, Truth::yes_on_samples);
  }

  std::string violation(const Fraction& N, const Fraction& k) override {
    return "the sum over the indices above " + N.to_string() + " is " + (tail_ ? "" : "at least ") +
           brief(beyond(N)) + ", above " + brief(1 / (k + 1));
  }

  std::optional<Fraction> served_from(const Term& r, Evaluator& evaluator) override {
    return majorant_ ? majorant_->served_from(r, evaluator) : std::nullopt;
  }

  [[nodiscard]] bool has_least() const override { return majorant_.has_value(); }

  std::optional<std::string> least_formula() override {
    return slack().is_zero()
               ? majorant_->inverse([this](const Fraction& N) -> Real { return beyond(N); })
               : std::nullopt;
  }

 private:
  [[nodiscard]] Real beyond(const Fraction& N) const {
    if (!tail_) return up_to(T_) - up_to(N);
    if (divergence() != 0) return Real::infinite(divergence());
    if (N < T_) return up_to(T_) - up_to(N) + beyond(T_);
    return remainder_beyond(N) - Real(tail_->G(N + 1));
  }

  std::optional<Majorant> majorant_;
};

class Divergence : public Series {
 public:
  using Series::Series;

  Truth serves(const Fraction& N, const Fraction& k) override {
    if (tail_ || N <= T_) return less_equal(k, up_to(N));
    return e_.term->sort.nonnegative && less_equal(k, up_to(T_)) == Truth::yes ? Truth::yes
                                                                               : Truth::unknown;
  }

  std::string violation(const Fraction& N, const Fraction& k) override {
    return "the sum over 0.." + N.to_string() + " is " + brief(up_to(N)) + ", below " + brief(k);
  }

  std::optional<Fraction> served_from(const Term& r, Evaluator& evaluator) override {
    if (!has_least()) return std::nullopt;
    return tail_->G.degree() > 0 ? outgrows_polynomial(r, evaluator)
                                 : outgrows_logarithm(r, evaluator);
  }

  [[nodiscard]] bool has_least() const override { return tail_ && divergence() > 0; }

  std::optional<std::string> least_formula() override {
    if (last_terms_.degree() != 0 || !last_terms_.is_polynomial()) return std::nullopt;
    const Fraction c = last_terms_.leading();
    for (Fraction N = 0; N <= T_; N += 1) {
      if (!identical(up_to(N), c * (N + 1))) return std::nullopt;
    }
    return "max(ceil(" + (1 / c).to_string() + "*k) - 1, 0)";
  }

 private:
  // Past T the sum up to N is at least this, plus G(N + 1) and the harmonic terms.
  [[nodiscard]] Real base() const {
    return up_to(T_) - Real(tail_->G(T_ + 1)) + Real(std::min(slack()(T_), Fraction(0)));
  }

  // A harmonic term that is negative is at least the first one past T.
  std::optional<Fraction> outgrows_polynomial(const Term& r, Evaluator& evaluator) const {
    const Real start = base();
    const RationalFunction N = RationalFunction::variable();
    const Fraction slope = tail_->harmonic < 0 ? tail_->harmonic / (T_ + 1 + tail_->shift) : 0;
    const RationalFunction sum =
        (start.fraction() != nullptr ? *start.fraction() : start.lower().to_fraction()) +
        tail_->G.shifted(1) + slope * (N - T_);
    Piece rising = Piece::final(0, evaluator);
    rising.start_no_earlier(T_);
    if (rising.sign(sum.derivative()) <= 0) return std::nullopt;
    Piece piece = Piece::final(0, evaluator);
    for (const Shape& least : piece.lower_bounds(r)) {
      Piece own = piece;
      if (least.is_rational() && own.compare(least, {rising.first()}) >= 0 &&
          own.sign(sum.after(least.offset) - N) >= 0)
        return own.first();
    }
    return std::nullopt;
  }

  // The harmonic terms sum to at least c ln((N + 1 + s)/(T + 1 + s)). A formula that starts above
  // the N which that asks for, and grows as fast, stays above it.
  std::optional<Fraction> outgrows_logarithm(const Term& r, Evaluator& evaluator) const {
    Piece steady = Piece::final(0, evaluator);
    steady.sign(tail_->G.derivative());
    if (steady.first() > T_) return std::nullopt;
    const Real settled = base() + Real(std::min(tail_->G(T_ + 1), Fraction(0)));
    const Fraction& c = tail_->harmonic;
    for (const long k : {32, 256}) {
      const Real needed = (T_ + 1 + tail_->shift) * exp((k - settled) / c);
      for (const Exponential& bound :
           exponential_bounds(r.op == Op::natural ? r[0] : r, 0, evaluator)) {
        const Real start = exp(bound.log_factor + bound.log_base * k);
        const Truth above =
            both(less_equal(needed, start),
                 less_equal(max(needed - Real(1 + tail_->shift), T_), start + bound.offset));
        if (both(above, less_equal(1 / c, bound.log_base)) == Truth::yes) return k;
      }
    }
    return std::nullopt;
  }
};

}  // namespace

std::unique_ptr<RateCondition> cauchy_condition_of(Formula e, World& world) {
  return std::make_unique<Cauchy>(std::move(e), world);
}

std::unique_ptr<RateCondition> divergence_of(Formula e, World& world) {
  return std::make_unique<Divergence>(std::move(e), world);
}

}  // namespace ratecheck
