// What a rate says of a sequence e: that some measure of it, taken at N = r(k), is within a bound
// for k. A formula is proved to be a rate by algebra for large k, and one k at a time below that.
#pragma once

#include "claim/program.hpp"
#include "sequence/piece.hpp"

namespace ratecheck {

class RateCondition {
 public:
  // `e` has its index in slot 0.
  RateCondition(Formula e, World& world)
      : e_(std::move(e)), evaluator_(world, e_.layout, longest_table, longest_walk) {}
  virtual ~RateCondition() = default;

  // Computes the first terms, which without a closed form are many. Only `has_least` works before
  // it.
  virtual void tabulate() = 0;

  virtual Truth serves(const Fraction& N, const Fraction& k) = 0;

  // The inequality that fails where N does not serve.
  virtual std::string violation(const Fraction& N, const Fraction& k) = 0;

  // A k from which on every value of `r` serves. Its argument is in slot 0 of `evaluator`.
  virtual std::optional<Fraction> served_from(const Term& r, Evaluator& evaluator) = 0;

  // Whether a rate is known to exist. Only then may the next two be asked.
  [[nodiscard]] virtual bool has_least() const = 0;
  Real least(const Fraction& k);  // a lower bound, if it is too long to find
  virtual std::optional<std::string> least_formula() = 0;

 protected:
  static constexpr std::int64_t longest_table = 5000;
  static constexpr std::int64_t longest_walk =
      15'000;  // how much further a sum or a product is followed

  // From this N on, every number serves that is above one that does.
  [[nodiscard]] virtual std::int64_t monotone_from() const { return 0; }

  Real term(const Fraction& index);

  Formula e_;
  Evaluator evaluator_;
};

// For a measure that is at most `bound`(N) from N = `from` on, and must be at most 1/(k+1).
struct Majorant {
  Shape bound;  // it falls to 0 on the reals from there on, and has no offset beside a root
  Fraction from;

  // Nothing unless it falls to 0.
  static std::optional<Majorant> of(const Shape& bound, Piece& piece);

  [[nodiscard]] std::optional<Fraction> served_from(const Term& r, Evaluator& evaluator) const;

  // The least rate, if the measure is c/(N + s) or 0 for every N >= 0.
  [[nodiscard]] std::optional<std::string> inverse(
      const std::function<Real(const Fraction&)>& measure) const;
};

struct RateFinding {
  Truth truth = Truth::unknown;  // yes_on_samples: it serves for k up to `k`
  Fraction k;                    // or else where it fails
  Fraction N;
};

RateFinding test_rate(RateCondition& condition, const Formula& r, World& world);

}  // namespace ratecheck
