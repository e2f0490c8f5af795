// The named hypotheses of a model, each with its evidence.
#include <algorithm>
#include "number/format.hpp"
#include "number/obstacles.hpp"
#include "theory/xu/convexity.hpp"
#include "theory/xu/model.hpp"
#include "theory/xu/step_family.hpp"

namespace ratecheck {
namespace {

using Status = Hypothesis::Status;

Hypothesis decided(const std::string& name, bool holds, const std::string& if_so,
                   const std::string& if_not) {
  return {name, holds ? Status::proved : Status::unavailable, holds ? if_so : if_not};
}

std::vector<std::string> names_behind(Datum datum) {
  if (datum == Datum::K) return {"C1q", "K"};
  if (datum == Datum::Q) return {"C1q"};
  if (datum == Datum::x || datum == Datum::alpha || datum == Datum::step_sum ||
      datum == Datum::step_product)
    return {"steps"};
  for (const RateName& name : rate_names()) {
    if (name.datum == datum) return {name.hypothesis};
  }
  return {};
}

}  // namespace

// A qualitative condition holds as firmly as the best of its rates.
Hypothesis XuModel::combined(const std::string& name, const std::vector<Rate>& alternatives) {
  Hypothesis best = rate(alternatives.front()).hypothesis();
  for (const Rate alternative : alternatives) {
    if (rate(alternative).hypothesis().status < best.status) best = rate(alternative).hypothesis();
    if (conditions_->obstacle(alternative).empty())
      best = {name, Status::proved, "the steps end in a family that meets it"};
  }
  best.name = name;
  return best;
}

Hypothesis XuModel::hypothesis(const std::string& name) {
  try {
    const Steps& steps = iteration().steps;
    for (const RateName& known : rate_names()) {
      if (known.hypothesis == name) return rate(known.rate).hypothesis();
    }
    if (name == "C1") return combined(name, {Rate::sigma1});
    if (name == "C2") return combined(name, {Rate::sigma2, Rate::sigma2star});
    if (name == "C3_or_C4") return combined(name, {Rate::sigma3, Rate::sigma4});
    if (name == "K")
      return {name, Status::proved,
              "K = " + brief(Real(K())) + " bounds |x(Q) - p| and |u - Ap|/gamma"};
    if (name == "steps") {
      if (recognised_steps_) {
        return {name, Status::proved,
                "the formula " + in_quotes(document_.find("steps")->find("formula")->text) +
                    " is recognised as " + family_text(*recognised_steps_) +
                    ", so alpha(n) lies in (0, 1] for all n"};
      }
      if (!formula_range()) return {name, Status::proved, "alpha(n) lies in (0, 1] for all n"};
      return {name, Status::assumed,
              "alpha(n) lies in (0, 1] for n in 0.." + std::to_string(conditions_->range()) +
                  ", and wherever it is used"};
    }
    if (name == "fixed_sets") {
      return decided(name, tau_analysis().outcome == TauAnalysis::Outcome::exists,
                     "condition (iii) holds, since " + tau_analysis().evidence,
                     tau_analysis().outcome == TauAnalysis::Outcome::impossible
                         ? "condition (iii) fails: " + tau_analysis().evidence
                         : "condition (iii) is not decided for these maps");
    }
    if (name == "harmonic") {
      return decided(name, steps.family == Steps::Family::harmonic,
                     "the steps end in scale/(n + shift)",
                     "the steps do not end in the harmonic family");
    }
    if (name == "rational_orbit") {
      const bool rational_steps = steps.family == Steps::Family::formula
                                      ? steps.has_rational_formula
                                      : steps.exponent.is_integer();
      return decided(
          name,
          rational_steps && (!has_ball(simplified(iteration_.problem).problem) || p_.size() == 1),
          "the steps and the maps are rational",
          "a ball or the steps may make the orbit irrational");
    }
    const std::string other_steps = "the steps are not the paper's 1/(gamma (n + J))";
    if (name == "paper_steps" || !paper_steps_)
      return decided(name, paper_steps_, "alpha(n) = 1/(gamma (n + J))", other_steps);
    const Node* rates = document_.find("rates");
    const auto is_own = [&](const char* key) -> bool {
      return rates != nullptr && rates->find(key) != nullptr;
    };
    return decided(
        name, !is_own("sigma1") && !is_own("sigma2star") && !is_own("sigma3") && !is_own("sigma4"),
        "the rates are those of Proposition 11", "[rates] replaces a rate of Proposition 11");
  } catch (const Unavailable& obstacle) {
    const std::string cause = obstacle.what();
    return {name, Status::unavailable,
            cause.starts_with(name + ": ") ? cause.substr(name.size() + 2) : cause};
  } catch (const Imprecise& doubt) {
    return {name, Status::unavailable,
            std::string("it could not be decided, since ") + doubt.what()};
  }
}

std::vector<Hypothesis> XuModel::standing_hypotheses() const {
  if (!given_.has_iteration) return {};
  return {{"A", Status::proved,
           "symmetric, with " + brief(Real(gamma_)) + " I <= A <= " + brief(Real(bA_)) + " I" +
               (penalty_ == 0 ? "" : "; " + penalty_note(penalty_))},
          {"maps", Status::proved, "each is nonexpansive and fixes p"},
          {"bU, bp", Status::proved, "they bound |u| and |p|"}};
}

std::vector<Hypothesis> XuModel::hypotheses() {
  std::vector<Hypothesis> all = standing_hypotheses();
  if (all.empty()) return all;
  for (const char* name :
       {"steps", "K", "C1q", "C2q", "C2qstar", "C3q", "C4q", "tau", "fixed_sets"}) {
    try {
      all.push_back(hypothesis(name));
    } catch (const Interrupted&) {
      all.push_back({name, Status::unavailable, "interrupted before it was decided"});
    }
  }
  return all;
}

std::vector<Hypothesis> XuModel::hypotheses_behind(const Claim& claim, const Program& program) {
  std::vector<std::string> names = claim.required;
  const std::vector<Datum> data = data_of(program.terms());
  if (!data.empty() || !names.empty()) static_cast<void>(iteration());
  if (std::count(data.begin(), data.end(), Datum::only_map) > 0)
    static_cast<void>(constant(Datum::only_map));
  if (!names.empty()) names.emplace_back("steps");
  for (const Datum datum : data) {
    for (std::string& name : names_behind(datum)) names.push_back(std::move(name));
  }
  if (std::count(data.begin(), data.end(), Datum::xstar) > 0) solve_ahead();
  std::vector<Hypothesis> all;
  for (auto name = names.begin(); name != names.end(); ++name) {
    if (std::find(names.begin(), name, *name) != name) continue;
    if (all.emplace_back(hypothesis(*name)).status == Status::unavailable) break;
  }
  return all;
}

// Each step is checked where it is used, and so is each value of a rate, if that can be done.
Model::Reliance XuModel::reliance_on(const std::string& hypothesis) const {
  if (hypothesis == "steps") return Reliance::none;
  return hypothesis == "tau" || has_rate_that_may_fall(hypothesis) ? Reliance::whole
                                                                   : Reliance::where_unconfirmed;
}

bool XuModel::has_rate_that_may_fall(const std::string& hypothesis) const {
  return std::any_of(
      rates_.begin(), rates_.end(), [&](const std::pair<const Rate, RateFunction>& known) -> bool {
        return known.second.hypothesis().name == hypothesis && known.second.may_fall();
      });
}

std::string XuModel::doubt_from(const std::string& hypothesis) const {
  return hypothesis +
         (has_rate_that_may_fall(hypothesis) ? " has a rate that is not known to be monotone,"
                                             : " was not checked that far") +
         " and may be the cause; use a family of steps and derived rates";
}

}  // namespace ratecheck
