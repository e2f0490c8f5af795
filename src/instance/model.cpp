// Establishes an instance in the order in which its constants depend on each other.
#include "instance/model.hpp"

#include "instance/constants.hpp"
#include "instance/labels.hpp"
#include "instance/reader.hpp"
#include "number/arithmetic.hpp"
#include "number/format.hpp"
#include "number/obstacles.hpp"
#include "problem/relaxation.hpp"

namespace ratecheck {

Model::Model(Node document, std::int64_t formula_range) : document_(std::move(document)) {
  require_known_keys(document_);
  given_ = read_given(document_);
  if (!given_.has_iteration) return;
  const ArithmeticScope scope({});
  try {
    establish(formula_range);
  } catch (const Infeasible& empty) {
    refuse_infeasible(empty.proof, iteration_.problem, read_labels(document_, iteration_.problem));
  } catch (const Interrupted&) {
    throw;
  } catch (const Obstacle& obstacle) {
    fail(document_.place, std::string("the hypotheses cannot be established: ") + obstacle.what() +
                              "; simplify the formulas in [steps] and [rates]");
  }
}

void Model::establish(std::int64_t formula_range) {
  iteration_.problem = read_problem(document_);
  const Problem& problem = iteration_.problem;
  static_cast<void>(read_labels(document_, problem));
  const SpectralBounds bounds = bound_spectrum(problem.A, document_.find("A")->place);
  iteration_.below = bounds.below;
  iteration_.above = bounds.above;
  gamma_ = settle_gamma(document_.find("gamma"), problem.A, bounds);
  bA_ = settle_bA(document_.find("bA"), problem.A, bounds);
  bU_ = settle_norm_bound(document_.find("bU"), problem.u, "u");

  std::optional<ExactVector> p = read_fixed_point(document_.find("p"), problem);
  if (!p) {
    if (has_ball(problem)) p = find_fixed_point(problem);
    solution_ = solve(problem, bounds.below, p);
    if (solution_->radius == 0 || !p) p = solution_->x;
  }
  p_ = *p;
  bp_ = settle_norm_bound(document_.find("bp"), p_, "p");

  const Node* table = document_.find("steps");
  Steps& steps = iteration_.steps = read_steps(table, gamma_);
  paper_steps_ = steps.family == Steps::Family::harmonic && steps.head.empty() &&
                 steps.scale == 1 / gamma_ && steps.shift == ceil(1 / gamma_);
  orbits_ = std::make_unique<Orbits>(iteration_);
  conditions_ = std::make_unique<StepConditions>(steps, gamma_, problem.l(), formula_range);
  if (steps.family == Steps::Family::formula)
    use_step_formula(*table->find("formula"), formula_range);

  const Node* rates = document_.find("rates");
  if (rates != nullptr)
    rates->allow_only({"sigma1", "sigma2", "sigma2star", "sigma3", "sigma4", "tau"});
  if (const Node* given_K = document_.find("K")) {
    read_positive_integer(*given_K);
    hypothesis("K");
  }
  for (const RateName& name : rate_names()) {
    if (rates != nullptr && rates->find(name.key) != nullptr) rate(name.rate);
  }
}

void Model::use_step_formula(const Node& node, std::int64_t range) {
  const auto formula =
      std::make_shared<GivenFormula>(node, std::vector<std::string>{"n"}, given_, *this);
  iteration_.steps.formula = [formula](const Fraction& n) -> Real {
    Real step = (*formula)({n});
    const auto in_range = [&]() -> Truth { return both(less(0, step), less_equal(step, 1)); };
    if (in_range() == Truth::unknown) {
      const ArithmeticScope finer(with_bits(4096, true));
      step = (*formula)({n});
    }
    if (in_range() == Truth::yes) return step;
    refuse(formula->place(), "the steps lie in (0, 1]",
           "alpha(" + brief(Real(n)) + ") = " + brief(step),
           "shift the formula, or override its first terms with head = [...]");
  };
  for (std::int64_t n = 0; n <= range; ++n) static_cast<void>(iteration_.steps(n));
}

const Iteration& Model::iteration() const {
  if (!given_.has_iteration) throw Unavailable("the file has no iteration (A, u and a map)");
  return iteration_;
}

Orbits& Model::orbits() {
  static_cast<void>(iteration());
  return *orbits_;
}

const Solution& Model::solution() {
  if (!solution_) {
    const ArithmeticScope scope({});
    solution_ = solve(iteration().problem, iteration_.below, p_);
  }
  return *solution_;
}

Real Model::Q() { return max(rate(Rate::sigma1)(0, bA_ - 1) - 1, 0); }

const Fraction& Model::K() {
  if (!K_ && why_no_K_.empty()) {
    try {
      const ArithmeticScope scope({});
      K_ = settle_K(document_.find("K"), orbits(), Q(), p_, gamma_);
    } catch (const Unavailable& obstacle) {
      why_no_K_ = obstacle.what();
    }
  }
  if (!K_) throw Unavailable(why_no_K_);
  return *K_;
}

const TauAnalysis& Model::tau_analysis() {
  if (!tau_analysis_) tau_analysis_ = analyse_tau(iteration().problem, p_);
  return *tau_analysis_;
}

RateFunction& Model::rate(Rate which) {
  static_cast<void>(iteration());
  if (!rates_.contains(which)) {
    const ArithmeticScope scope({});
    rates_.emplace(which, make_rate(rate_names()[static_cast<std::size_t>(which)]));
  }
  return rates_.at(which);
}

RateFunction Model::make_rate(const RateName& name) {
  const Node* rates = document_.find("rates");
  const Node* node = rates != nullptr ? rates->find(name.key) : nullptr;
  std::shared_ptr<GivenFormula> formula;
  if (node != nullptr) {
    std::vector<std::string> parameters{"k"};
    if (name.rate == Rate::sigma2star) parameters.insert(parameters.begin(), "m");
    formula = std::make_shared<GivenFormula>(*node, parameters, given_, *this);
  }
  try {
    if (name.rate != Rate::tau) {
      const StepFacts facts{iteration_.steps, *conditions_, gamma_, iteration_.problem.l(),
                            paper_steps_};
      return formula ? given_rate(name, formula, facts) : derived_rate(name, facts);
    }
    if (formula) return given_tau(formula, tau_analysis(), iteration_.problem, p_, K());
    return derived_tau(tau_analysis(), tau_analysis().degree == 2 ? K() : Fraction(1));
  } catch (const Unavailable& obstacle) {
    return {{name.hypothesis, Hypothesis::Status::unavailable,
             std::string("it needs ") + obstacle.what()},
            {}};
  }
}

std::int64_t Model::unconfirmed_uses() const {
  std::int64_t uses = far_steps_;
  for (const auto& [which, function] : rates_) uses += function.unconfirmed_uses();
  return uses;
}

std::optional<std::int64_t> Model::formula_range() const {
  if (iteration_.steps.family != Steps::Family::formula) return std::nullopt;
  return conditions_->range();
}

}  // namespace ratecheck
