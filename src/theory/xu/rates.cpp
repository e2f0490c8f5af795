#include "theory/xu/rates.hpp"

#include "number/arithmetic.hpp"
#include "number/obstacles.hpp"

namespace ratecheck {
namespace {

using Status = Hypothesis::Status;

// Proposition 11.
Fraction paper_rate(Rate rate, const RateArgument& at, const Fraction& J, const Fraction& l) {
  const Fraction& k = at.k;
  if (rate == Rate::sigma1) return J * k;
  if (rate == Rate::sigma2star) return std::max((at.m + J - 1) * (k + 1) - J, Fraction(0));
  if (rate == Rate::sigma3) return std::max(l * (k + 1) - J, Fraction(0));
  return std::max(l * J * (k + 1) - J - 1, Fraction(0));
}

std::string paper_formula(Rate rate) {
  if (rate == Rate::sigma1) return "(k) = J*k";
  if (rate == Rate::sigma2star) return "(m, k) = max((m + J - 1)*(k + 1) - J, 0)";
  if (rate == Rate::sigma3) return "(k) = max(l*(k + 1) - J, 0)";
  return "(k) = max(l*J*(k + 1) - J - 1, 0)";
}

Fraction tau_factor(const TauAnalysis& analysis, const Fraction& K) {
  return analysis.coefficient * power(K, analysis.degree - 1);
}

}  // namespace

const std::vector<RateName>& rate_names() {
  static const std::vector<RateName> names{
      {Rate::sigma1, Datum::sigma1, "sigma1", "C1q"},
      {Rate::sigma2, Datum::sigma2, "sigma2", "C2q"},
      {Rate::sigma2star, Datum::sigma2star, "sigma2star", "C2qstar"},
      {Rate::sigma3, Datum::sigma3, "sigma3", "C3q"},
      {Rate::sigma4, Datum::sigma4, "sigma4", "C4q"},
      {Rate::tau, Datum::tau, "tau", "tau"}};
  return names;
}

Real RateFunction::operator()(const Real& m, const Real& k) {
  constexpr std::size_t most_remembered = 4096;
  if (hypothesis_.status == Status::unavailable)
    throw Unavailable(hypothesis_.name + ": " + hypothesis_.evidence);
  bool clipped = false;
  const auto argument = [&](const Real& value) -> Fraction {
    const Fraction clip = power_of_two(64);
    const bool fits =
        value.fraction() != nullptr && value.fraction()->bits() <= arithmetic().rate_bits;
    if (fits || less(value.is_exact() ? clip : 0, value) != Truth::yes || value.surd() != nullptr ||
        (!value.is_exact() && !value.is_unbounded() && less(clip, value) != Truth::yes)) {
      return exact_natural(value, "the argument of a rate");
    }
    clipped = true;  // the evaluator has made sure that it is a natural number
    return natural_below(value, clip);
  };
  const std::pair<RateArgument, long> key{{argument(m), argument(k)}, arithmetic().rate_bits};
  if (known_.size() > most_remembered) known_.clear();
  auto found = known_.find(key);
  if (found == known_.end()) {
    const Real value = values_(key.first);
    found = known_.emplace(key, std::pair(value, !confirm_ || confirm_(key.first, value))).first;
  }
  const auto& [value, confirmed] = found->second;
  unconfirmed_uses_ += confirmed && !(clipped && confirm_) ? 0 : 1;
  return clipped && !is_constant_ ? Real::at_least(value) : value;
}

RateFunction derived_rate(const RateName& name, const StepFacts& facts) {
  const Rate rate = name.rate;
  const std::string obstacle = facts.conditions.obstacle(rate);
  if (!obstacle.empty()) return {{name.hypothesis, Status::unavailable, obstacle}, {}};
  if (facts.paper_steps && rate != Rate::sigma2) {
    return {{name.hypothesis, Status::proved,
             name.key + paper_formula(rate) + " with J = " + facts.steps.shift.to_string() +
                 ", by Proposition 11"},
            [rate, J = facts.steps.shift, l = facts.l](const RateArgument& at) -> Real {
              return paper_rate(rate, at, J, l);
            }};
  }
  const bool is_least = rate != Rate::sigma2star || facts.steps.family == Steps::Family::harmonic;
  return {{name.hypothesis, Status::proved,
           name.key + (is_least ? " is the least rate" : " comes from 1 - t <= exp(-t)")},
          [rate, &conditions = facts.conditions](const RateArgument& at) -> Real {
            return conditions.derive(rate, at);
          }};
}

std::string tau_formula(const TauAnalysis& analysis, const Fraction& K) {
  const Fraction factor = tau_factor(analysis, K);
  if (factor == 0) return "0";
  if (factor == 1 && analysis.degree == 1) return "k + 1";
  const std::string product =
      factor.to_string() + (analysis.degree == 1 ? " * (k+1)" : " * (k+1)^2");
  return factor.is_integer() ? product : "ceil(" + product + ")";
}

RateFunction derived_tau(const TauAnalysis& analysis, const Fraction& K) {
  if (analysis.outcome != TauAnalysis::Outcome::exists) {
    const bool impossible = analysis.outcome == TauAnalysis::Outcome::impossible;
    return {{"tau", Status::unavailable, (impossible ? "none exists: " : "") + analysis.evidence},
            {}};
  }
  const Fraction factor = tau_factor(analysis, K);
  return {{"tau", Status::proved,
           "tau(k) = " + tau_formula(analysis, K) + ", since " + analysis.evidence},
          [factor, degree = analysis.degree](const RateArgument& at) -> Real {
            return ceil(factor * power(at.k + 1, degree));
          },
          factor == 0};
}

}  // namespace ratecheck
