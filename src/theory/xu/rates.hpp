// One rate of an instance: the file's formula, validated, or a derived one.
#pragma once

#include "claim/xu_symbols.hpp"
#include "ratecheck/report.hpp"
#include "theory/xu/given_formula.hpp"
#include "theory/xu/step_conditions.hpp"
#include "theory/xu/tau.hpp"

namespace ratecheck {

struct RateName {
  Rate rate;
  Datum datum;
  std::string key;         // in [rates] and in formulas
  std::string hypothesis;  // in `requires`
};
const std::vector<RateName>& rate_names();

class RateFunction {
 public:
  using Values = std::function<Real(const RateArgument&)>;

  // `values` must be monotone. It may be empty if the hypothesis is unavailable.
  RateFunction(Hypothesis hypothesis, Values values, bool is_constant = false)
      : hypothesis_(std::move(hypothesis)), values_(std::move(values)), is_constant_(is_constant) {}

  [[nodiscard]] const Hypothesis& hypothesis() const { return hypothesis_; }

  // Makes every use run `confirm`, which throws if the value is invalid and returns false if it
  // cannot tell.
  using Confirm = std::function<bool(const RateArgument&, const Real&)>;
  void confirm_with(Confirm confirm, bool is_monotone) {
    confirm_ = std::move(confirm);
    may_fall_ = !is_monotone;
  }
  // Then no confirmation of single values makes it a rate.
  [[nodiscard]] bool may_fall() const { return may_fall_; }
  [[nodiscard]] std::int64_t unconfirmed_uses() const { return unconfirmed_uses_; }

  // At an argument that is too large to hold, the result is a lower bound.
  Real operator()(const Real& m, const Real& k);

 private:
  Hypothesis hypothesis_;
  Values values_;
  bool is_constant_;
  Confirm confirm_;
  bool may_fall_ = false;
  std::int64_t unconfirmed_uses_ = 0;
  std::map<std::pair<RateArgument, long>, std::pair<Real, bool>> known_;  // and whether confirmed
};

// What a rate of the steps is judged against.
struct StepFacts {
  const Steps& steps;
  StepConditions& conditions;
  Fraction gamma;
  std::int64_t l = 1;
  bool paper_steps = false;
};

RateFunction derived_rate(const RateName& name, const StepFacts& facts);
RateFunction derived_tau(const TauAnalysis& analysis, const Fraction& K);

// These refuse a formula that is not a monotone rate.
RateFunction given_rate(const RateName& name, const std::shared_ptr<GivenFormula>& formula,
                        const StepFacts& facts);
RateFunction given_tau(const std::shared_ptr<GivenFormula>& formula, const TauAnalysis& analysis,
                       const Problem& problem, const ExactVector& p, const Fraction& K);

// The derived tau as a formula.
std::string tau_formula(const TauAnalysis& analysis, const Fraction& K);

}  // namespace ratecheck
