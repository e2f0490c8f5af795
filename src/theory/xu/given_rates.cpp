// Validates the formulas of [rates]. One that cannot be proved for all k is checked on a range,
// and again at every argument that a statement uses.
#include "eval/growth.hpp"
#include "number/arithmetic.hpp"
#include "number/format.hpp"
#include "number/obstacles.hpp"
#include "theory/xu/rate_proof.hpp"
#include "theory/xu/rates.hpp"
#include "theory/xu/reader.hpp"

namespace ratecheck {
namespace {

using Status = Hypothesis::Status;

constexpr long first_range = 32;  // of k, checked one by one before a proof is tried
constexpr long second_range = 512;
constexpr long range_of_m = 8;

bool is_surely_unnatural(const Real& value) {
  if (value.surd() != nullptr || less(value, 0) == Truth::yes) return true;
  if (value.fraction() != nullptr) return !value.fraction()->is_integer();
  const Ball ball = value.ball();
  return ball.is_finite() && arb_contains_int(ball.raw()) == 0;
}

// A proof that meets a value which cannot be had has only failed.
template <class Proof>
bool succeeds(const Proof& proof) {
  try {
    return proof();
  } catch (const Imprecise&) {
    return false;
  }
}

class CheckedFormula {
 public:
  CheckedFormula(RateName name, std::shared_ptr<GivenFormula> formula)
      : name_(std::move(name)), formula_(std::move(formula)) {}

  [[nodiscard]] std::string call(const RateArgument& at) const {
    return name_.key + "(" + (name_.rate == Rate::sigma2star ? brief(Real(at.m)) + ", " : "") +
           brief(Real(at.k)) + ")";
  }

  [[nodiscard]] std::string hypothesis() const {
    return name_.rate == Rate::tau ? "tau" : name_.hypothesis + ": " + name_.key + " is a rate";
  }

  // Exact, unless it is too long for the current arithmetic. Throws Imprecise if it cannot be told
  // whether it is a natural number.
  [[nodiscard]] Real value(const RateArgument& at) const {
    return value_within(at, std::min(8 * arithmetic().rate_bits, 1L << 21));
  }

  // For validation, where a value that cannot be had neither confirms nor refutes anything.
  [[nodiscard]] Real value_or_anything(const RateArgument& at) const {
    try {
      return value_within(at, 2 * arithmetic().rate_bits);
    } catch (const Imprecise&) {
      return Real::anything();
    }
  }

  // False if it cannot be told.
  bool require_no_fall(const RateArgument& from, const RateArgument& to) const {
    const Real after = value_or_anything(to);
    const Real before = value_or_anything(from);
    const Truth falls = less(after, before);
    if (falls != Truth::yes) return falls == Truth::no;
    refuse(formula_->place(), name_.key + " is monotone",
           call(from) + " = " + brief(before) + " but " + call(to) + " = " + brief(after),
           call(to) + " = " + brief(before) + " would do");
  }

  // Whether it is monotone for all arguments. Refuses it if it visibly is not.
  [[nodiscard]] bool prove_monotone() const {
    const auto is_monotone_from = [&](long first) -> bool {
      return succeeds([&]() -> bool {
        return is_monotone(formula_->term(), formula_->parameters(), first, formula_->evaluator());
      });
    };
    const bool proved = is_monotone_from(0);
    bool rises_at_first = true;
    const long last_m = name_.rate == Rate::sigma2star ? range_of_m : 0;
    for (long m = 0; m <= last_m; ++m) {
      for (long k = 0; k < (proved || last_m > 0 ? first_range : second_range); ++k) {
        if (!require_no_fall({m, k}, {m, k + 1})) rises_at_first = false;
        if (m < last_m) require_no_fall({m, k}, {m + 1, k});
      }
    }
    for (long bits = 9; !proved && bits < 64; ++bits)
      require_no_fall({0, power_of_two(bits)}, {0, power_of_two(bits + 1)});
    return proved || (last_m == 0 && rises_at_first && is_monotone_from(second_range));
  }

  // False if it cannot be told.
  bool confirm(const RateArgument& at, const Real& result, StepConditions& conditions) const {
    if (!result.lower().is_finite()) return false;
    const Fraction N = result.fraction() != nullptr ? *result.fraction()
                                                    : natural_below(result, power_of_two(256));
    const Truth valid = conditions.suffices(name_.rate, at, N);
    if (valid != Truth::no || result.fraction() == nullptr) return valid == Truth::yes;
    const bool derivable = conditions.obstacle(name_.rate).empty();
    refuse(formula_->place(), hypothesis(),
           call(at) + " = " + brief(result) + ", but " + conditions.violation(name_.rate, at, N),
           derivable ? call(at) + " = " + brief(conditions.derive(name_.rate, at)) +
                           " would do, or leave it out to have one derived"
                     : "it must be larger there, if these steps have such a rate at all");
  }

  // How many k from 0 on are confirmed, up to `count`.
  long confirm_first(long count, StepConditions& conditions) const {
    long confirmed = count;
    for (long k = 0; k < count; ++k) {
      for (long m = 0; m <= (name_.rate == Rate::sigma2star ? range_of_m : 0); ++m) {
        if (!confirm({m, k}, value_or_anything({m, k}), conditions))
          confirmed = std::min(confirmed, k);
      }
      if (confirmed <= k) break;
    }
    return confirmed;
  }

  // One that is not known to have only integers as values is at best assumed.
  [[nodiscard]] bool has_whole_values() const {
    return succeeds([&]() -> bool {
             return is_whole(formula_->term(), formula_->parameters(), formula_->evaluator());
           }) &&
           value_or_anything({0, power_of_two(64)}).lower().is_finite();
  }

  [[nodiscard]] bool is_constant() const { return formula_->term().free.empty(); }

 private:
  [[nodiscard]] Real value_within(const RateArgument& at, long enough_bits) const {
    const std::vector<Real> arguments =
        name_.rate == Rate::sigma2star ? std::vector<Real>{at.m, at.k} : std::vector<Real>{at.k};
    const Real longest = power_of_two(std::min(arithmetic().rate_bits, 1L << 20));
    for (long bits = 128;; bits *= 8) {
      const ArithmeticScope scope(
          {bits, true, std::max(arithmetic().rate_bits, 4096L), arithmetic().rate_bits});
      Real result = (*formula_)(arguments);
      if (!result.is_exact() && less(longest, result) == Truth::yes) {
        if (formula_->term().sort.whole) return result;
        throw Imprecise("nothing shows that " + call(at) + " is an integer; write ceil(...)");
      }
      if (is_surely_unnatural(result)) {
        refuse(formula_->place(), name_.key + " has natural numbers as values",
               call(at) + " = " + brief(result), "write max(ceil(...), 0) around the formula");
      }
      if (result.is_exact()) return result;
      if (bits >= enough_bits)
        throw Imprecise("no arithmetic tells which natural number " + call(at) + " is");
    }
  }

  RateName name_;
  std::shared_ptr<GivenFormula> formula_;
};

}  // namespace

RateFunction given_rate(const RateName& name, const std::shared_ptr<GivenFormula>& formula,
                        const StepFacts& facts) {
  const CheckedFormula checked(name, formula);
  StepConditions& conditions = facts.conditions;
  const bool is_family = facts.steps.family != Steps::Family::formula;
  if (const std::string obstacle = conditions.obstacle(name.rate); is_family && !obstacle.empty()) {
    refuse(formula->place(), checked.hypothesis(), "none exists: " + obstacle,
           "drop it, or use an exponent of at most 1, which changes the orbit");
  }
  const bool monotone = checked.prove_monotone();
  const std::string stated = name.key + " = " + formula->text();
  long confirmed = 0;
  for (const long range : {first_range, second_range}) {
    confirmed = checked.confirm_first(range, conditions);
    const auto is_rate_beyond = [&]() -> bool {
      return is_rate_from(*formula, name.rate, range, facts.steps, facts.gamma, facts.l);
    };
    if (confirmed == range && monotone && succeeds(is_rate_beyond) && checked.has_whole_values()) {
      return {{name.hypothesis, Status::proved, stated + " is a monotone rate for all k"},
              [checked](const RateArgument& at) -> Real { return checked.value(at); }};
    }
    if (name.rate == Rate::sigma2star || facts.steps.family != Steps::Family::harmonic) break;
  }
  // A formula that grows too slowly shows it at large arguments.
  for (long bits = 6; is_family && bits <= 128; bits += 1 + bits / 8) {
    for (const RateArgument& at :
         {RateArgument{0, power_of_two(bits)}, {1, power_of_two(bits)}, {power_of_two(bits), 1}}) {
      if (at.m == 0 || name.rate == Rate::sigma2star)
        checked.confirm(at, checked.value_or_anything(at), conditions);
    }
  }
  std::string evidence = stated + " was checked for k in 0.." + std::to_string(confirmed - 1);
  if (name.rate == Rate::sigma2star) evidence += ", m in 0.." + std::to_string(range_of_m);
  if (confirmed == 0) evidence = stated + " could not be checked";
  if (!is_family) evidence += " on the steps up to n = " + std::to_string(conditions.range());
  RateFunction rate({name.hypothesis, Status::assumed, evidence},
                    [checked](const RateArgument& at) -> Real { return checked.value(at); });
  rate.confirm_with(
      [checked, &conditions](const RateArgument& at, const Real& value) -> bool {
        return checked.confirm(at, value, conditions);
      },
      monotone);
  return rate;
}

RateFunction given_tau(const std::shared_ptr<GivenFormula>& formula, const TauAnalysis& analysis,
                       const Problem& problem, const ExactVector& p, const Fraction& K) {
  const CheckedFormula checked(rate_names().back(), formula);
  if (analysis.outcome == TauAnalysis::Outcome::impossible) {
    refuse(formula->place(), "tau", "none exists: " + analysis.evidence, "drop it");
  }
  const bool is_natural_and_monotone = checked.prove_monotone() && checked.has_whole_values();
  RateFunction derived = derived_tau(analysis, K);
  const bool exists = analysis.outcome == TauAnalysis::Outcome::exists;
  const auto reaches_derived = [&]() -> bool {
    for (long k = 0; k < first_range; ++k) {
      if (less_equal(derived(0, k), checked.value_or_anything({0, k})) != Truth::yes) return false;
    }
    const Polynomial enough = Polynomial(analysis.coefficient * power(K, analysis.degree - 1)) *
                              (Polynomial::variable(0) + Polynomial(1)).to_the(analysis.degree);
    return dominates(formula->term(), enough, formula->parameters(), {first_range, 0},
                     formula->evaluator());
  };
  const auto is_identity = [&](const Map& map) -> bool {
    const std::optional<AffineForm> affine = map->affine_form();
    return affine && affine->matrix.rows == ExactMatrix::scaled_identity(p.size(), 1).rows;
  };
  Hypothesis hypothesis{"tau", Status::proved, "tau = " + formula->text()};
  if (is_natural_and_monotone &&
      std::all_of(problem.maps.begin(), problem.maps.end(), is_identity)) {
    hypothesis.evidence += " is valid, since every map is the identity";
  } else if (is_natural_and_monotone && exists && succeeds(reaches_derived)) {
    hypothesis.evidence += " is at least the derived " + tau_formula(analysis, K);
  } else {
    const std::string failure = tau_counterexample(problem, p, K, [&](const Fraction& k) -> Real {
      return checked.value_or_anything({0, k});
    });
    if (!failure.empty()) {
      refuse(formula->place(), "tau", failure,
             exists ? "tau = \"" + tau_formula(analysis, K) + "\" would do"
                    : "it must be larger there");
    }
    hypothesis = {"tau", Status::assumed,
                  hypothesis.evidence + " was checked at sample points of the ball only"};
  }
  return {hypothesis, [checked](const RateArgument& at) -> Real { return checked.value(at); },
          checked.is_constant()};
}

}  // namespace ratecheck
