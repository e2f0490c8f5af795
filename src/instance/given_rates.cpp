// Validates the formulas of [rates]. One that cannot be proved for all k is checked on a range,
// and again at every argument that a statement uses.
#include "eval/growth.hpp"
#include "instance/rate_proof.hpp"
#include "instance/rates.hpp"
#include "instance/reader.hpp"
#include "number/arithmetic.hpp"
#include "number/format.hpp"
#include "number/obstacles.hpp"

namespace ratecheck {
namespace {

using Status = Hypothesis::Status;

constexpr long first_range = 32;  // of k, checked one by one before a proof is tried
constexpr long second_range = 512;
constexpr long range_of_m = 8;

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

  // Exact, unless it is too long for the current arithmetic.
  [[nodiscard]] Real value(const RateArgument& at) const {
    const std::vector<Real> arguments =
        name_.rate == Rate::sigma2star ? std::vector<Real>{at.m, at.k} : std::vector<Real>{at.k};
    const Real longest = power_of_two(std::min(arithmetic().rate_bits, 1L << 20));
    for (long bits = 128;; bits *= 8) {
      const ArithmeticScope scope(
          {bits, true, std::max(arithmetic().rate_bits, 4096L), arithmetic().rate_bits});
      Real result = (*formula_)(arguments);
      if (!result.is_exact() && less(longest, result) == Truth::yes) return ceil(result);
      if (!result.is_exact() && bits < 8 * arithmetic().rate_bits && bits < 1L << 21) continue;
      if (result.fraction() == nullptr || !result.fraction()->is_integer() ||
          *result.fraction() < 0) {
        refuse(formula_->place(), name_.key + " has natural numbers as values",
               call(at) + " = " + brief(result), "write max(ceil(...), 0) around the formula");
      }
      return result;
    }
  }

  void require_no_fall(const RateArgument& from, const RateArgument& to) const {
    if (less(value(to), value(from)) != Truth::yes) return;
    refuse(formula_->place(), name_.key + " is monotone",
           call(from) + " = " + brief(value(from)) + " but " + call(to) + " = " + brief(value(to)),
           call(to) + " = " + brief(value(from)) + " would do");
  }

  // Whether it is monotone for all arguments. Refuses it if it visibly is not.
  [[nodiscard]] bool prove_monotone() const {
    const bool proved =
        is_monotone(formula_->term(), formula_->parameters(), 0, formula_->evaluator());
    const long last_m = name_.rate == Rate::sigma2star ? range_of_m : 0;
    for (long m = 0; m <= last_m; ++m) {
      for (long k = 0; k < (proved || last_m > 0 ? first_range : second_range); ++k) {
        require_no_fall({m, k}, {m, k + 1});
        if (m < last_m) require_no_fall({m, k}, {m + 1, k});
      }
    }
    for (long bits = 9; !proved && bits < 64; ++bits)
      require_no_fall({0, power_of_two(bits)}, {0, power_of_two(bits + 1)});
    return proved || (last_m == 0 && is_monotone(formula_->term(), formula_->parameters(),
                                                 second_range, formula_->evaluator()));
  }

  // False if it cannot be told.
  bool confirm(const RateArgument& at, const Real& result, StepConditions& conditions) const {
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
        if (!confirm({m, k}, value({m, k}), conditions)) confirmed = std::min(confirmed, k);
      }
      if (confirmed <= k) break;
    }
    return confirmed;
  }

  [[nodiscard]] bool is_constant() const { return formula_->term().free.empty(); }

 private:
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
           "drop it, or use an exponent of at most 1");
  }
  const bool monotone = checked.prove_monotone();
  const std::string stated = name.key + " = " + formula->text();
  long confirmed = 0;
  for (const long range : {first_range, second_range}) {
    confirmed = checked.confirm_first(range, conditions);
    if (confirmed == range && monotone &&
        is_rate_from(*formula, name.rate, range, facts.steps, facts.gamma, facts.l)) {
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
        checked.confirm(at, checked.value(at), conditions);
    }
  }
  std::string evidence = stated + " was checked for k in 0.." + std::to_string(confirmed - 1);
  if (name.rate == Rate::sigma2star) evidence += ", m in 0.." + std::to_string(range_of_m);
  if (confirmed == 0) evidence = stated + " could not be checked";
  if (!is_family) evidence += " on the steps up to n = " + std::to_string(conditions.range());
  RateFunction rate({name.hypothesis, Status::assumed, evidence},
                    [checked](const RateArgument& at) -> Real { return checked.value(at); });
  rate.confirm_with([checked, &conditions](const RateArgument& at, const Real& value) -> bool {
    return checked.confirm(at, value, conditions);
  });
  return rate;
}

RateFunction given_tau(const std::shared_ptr<GivenFormula>& formula, const TauAnalysis& analysis,
                       const Problem& problem, const ExactVector& p, const Fraction& K) {
  const CheckedFormula checked(rate_names().back(), formula);
  if (analysis.outcome == TauAnalysis::Outcome::impossible) {
    refuse(formula->place(), "tau", "none exists: " + analysis.evidence, "drop it");
  }
  const bool monotone = checked.prove_monotone();
  RateFunction derived = derived_tau(analysis, K);
  const bool exists = analysis.outcome == TauAnalysis::Outcome::exists;
  const auto reaches_derived = [&]() -> bool {
    for (long k = 0; k < first_range; ++k) {
      if (less_equal(derived(0, k), checked.value({0, k})) != Truth::yes) return false;
    }
    const Polynomial enough = Polynomial(analysis.coefficient * power(K, analysis.degree - 1)) *
                              (Polynomial::variable(0) + Polynomial(1)).to_the(analysis.degree);
    return dominates(formula->term(), enough, formula->parameters(), {first_range, 0},
                     formula->evaluator());
  };
  const auto is_identity = [&](const Map& map) -> bool {
    const std::optional<Affine> affine = map.as_affine(p.size());
    return affine && affine->matrix.rows == ExactMatrix::scaled_identity(p.size(), 1).rows;
  };
  Hypothesis hypothesis{"tau", Status::proved, "tau = " + formula->text()};
  if (monotone && std::all_of(problem.maps.begin(), problem.maps.end(), is_identity)) {
    hypothesis.evidence += " is valid, since every map is the identity";
  } else if (monotone && exists && reaches_derived()) {
    hypothesis.evidence += " is at least the derived " + tau_formula(analysis, K);
  } else {
    const std::string failure = tau_counterexample(problem, p, K, [&](const Fraction& k) -> Real {
      return checked.value({0, k});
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
