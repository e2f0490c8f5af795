#include "sequence/decay.hpp"

#include "eval/ladder.hpp"
#include "number/budget.hpp"
#include "number/format.hpp"

namespace ratecheck {
namespace {

class Decay : public RateCondition {
 public:
  Decay(Formula e, World& world) : RateCondition(std::move(e), world) {
    const ArithmeticScope exactly(exact_tier);
    find_tail();
    if (majorant_ && majorant_->from > longest_table) majorant_.reset();
  }

  void tabulate() override {
    const ArithmeticScope affordable(majorant_ ? exact_tier : Arithmetic{256, false, 4096});
    for (Fraction n = 0; n <= (majorant_ ? majorant_->from : longest_table); n += 1)
      peaks_.push_back({n, abs(term(n))});
    for (std::size_t n = peaks_.size() - 1; n-- > 0;) {
      const Peak& later = peaks_[n + 1];
      peaks_[n] = {less(peaks_[n].size, later.size) == Truth::yes ? later.index : peaks_[n].index,
                   max(peaks_[n].size, later.size)};
    }
  }

  Truth serves(const Fraction& N, const Fraction& k) override {
    const Truth small = less_equal(peak_from(N).size, 1 / (k + 1));
    return majorant_ ? small : both(small, Truth::yes_on_samples);
  }

  std::string violation(const Fraction& N, const Fraction& k) override {
    const Peak peak = peak_from(N);
    return "at the index " + peak.index.to_string() + " the size is " + brief(peak.size) +
           ", above " + brief(1 / (k + 1));
  }

  std::optional<Fraction> served_from(const Term& r, Evaluator& evaluator) override {
    return majorant_ ? majorant_->served_from(r, evaluator) : std::nullopt;
  }

  [[nodiscard]] bool has_least() const override { return majorant_.has_value(); }

  std::optional<std::string> least_formula() override {
    return is_exact_
               ? majorant_->inverse([this](const Fraction& N) -> Real { return peak_from(N).size; })
               : std::nullopt;
  }

 private:
  struct Peak {
    Fraction index;
    Real size;
  };

  void find_tail() {
    try {
      Piece piece = Piece::final(0, evaluator_);
      const Shape size = piece.size_of(piece.scalar(*e_.term));
      majorant_ = Majorant::of(size, piece);
      is_exact_ = true;
    } catch (const NoShape&) {
      try {
        bound_product();
      } catch (const NoShape&) {
        majorant_.reset();
      }
    }
  }

  // If the factors have |R(i)|^q <= ((i + s)/(i + s + 1))^p from m on, they make |e| fall, and
  // their product up to j is at most ((m + s)/(j + 1 + s))^(p/q).
  void bound_product() {
    Piece piece = Piece::final(0, evaluator_);
    const Term& product = piece.inside(*e_.term);
    if (product.op != Op::product) return;
    const auto [factor, from, end] = piece.fold(product);
    Piece factors = Piece::final(0, evaluator_);
    factors.start_no_earlier(from);
    const RationalFunction i = RationalFunction::variable();
    const RationalFunction R = factors.size_of(factor).rational();
    const RationalFunction loss = 1 - R;
    if (loss.leading() <= 0 || loss.degree() < -1) return;
    Fraction exponent = loss.degree() == -1 ? std::min(loss.leading(), Fraction(4)) : 4;
    if (exponent.denominator() > 8) exponent = floor(8 * exponent) / 8;
    const long p = exponent.numerator().to_index().value();
    const long q = exponent.denominator().to_index().value();
    for (long s = 1; p > 0 && s <= longest_table; s *= 2) {
      Piece own = factors;
      if (own.sign(((i + Fraction(s)) / (i + Fraction(s + 1))).to_the(p) - R.to_the(q)) < 0)
        continue;
      const Fraction head = bound_on(abs(piece.before(product, own.first())));
      piece.start_no_earlier(own.first() - end - 1);
      const RationalFunction U =
          power(head, q) * ((own.first() + s) / (i + (end + 1 + s))).to_the(p);
      majorant_ = Majorant::of(q == 1 ? Shape{U} : Shape{0, U, q}, piece);
      return;
    }
  }

  static Fraction bound_on(const Real& value) {
    if (value.fraction() != nullptr && value.fraction()->bits() < 256) return *value.fraction();
    const Ball above = value.ball().upper();
    if (!above.is_finite() || std::abs(above.magnitude()) > 1024) throw NoShape();
    return above.to_fraction();
  }

  // The largest |e(n)| for n >= N, or without a majorant the largest of those that are looked at.
  Peak peak_from(const Fraction& N) {
    const Fraction listed = Fraction::from_size(peaks_.size());
    Peak peak =
        N < listed ? peaks_[static_cast<std::size_t>(N.to_index().value())] : Peak{N, size_at(N)};
    for (const long bits : {0, 1, 20, 64}) {
      const Fraction n = N + power_of_two(bits);
      if (majorant_ || n < listed) continue;
      if (const Real size = size_at(n); less(peak.size, size) == Truth::yes) peak = {n, size};
    }
    return peak;
  }

  Real size_at(const Fraction& n) {
    if (majorant_ && is_exact_) return majorant_->bound(n);
    try {
      const ArithmeticScope affordable(n < 256 ? arithmetic()
                                               : Arithmetic{arithmetic().bits, false, 4096});
      return abs(term(n));
    } catch (const BeyondHorizon&) {
      return majorant_ ? hull(Ball(), majorant_->bound(n).ball()) : Real::anything();
    }
  }

  std::optional<Majorant> majorant_;
  bool is_exact_ = false;    // the majorant is |e| itself
  std::vector<Peak> peaks_;  // from each n to the end of this table
};

}  // namespace

std::unique_ptr<RateCondition> convergence_of(Formula e, World& world) {
  return std::make_unique<Decay>(std::move(e), world);
}

}  // namespace ratecheck
