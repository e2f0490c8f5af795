// Establishes an instance in the order in which its constants depend on each other.
#include "theory/xu/model.hpp"

#include "instance/points.hpp"
#include "number/arithmetic.hpp"
#include "number/budget.hpp"
#include "number/format.hpp"
#include "number/obstacles.hpp"
#include "qp/relaxation.hpp"
#include "theory/xu/constants.hpp"
#include "theory/xu/convexity.hpp"
#include "theory/xu/labels.hpp"
#include "theory/xu/reader.hpp"
#include "theory/xu/step_family.hpp"
#include "theory/xu/step_source.hpp"

namespace ratecheck {

XuModel::XuModel(Node document, std::int64_t formula_range, const std::atomic<bool>* stop)
    : Model(std::move(document)), stop_(stop) {
  require_known_keys(document_);
  given_ = read_given(document_);
  if (!given_.has_iteration) return;
  const ArithmeticScope scope({});
  const StopWatcher watcher(stop_, grace_after_stop);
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

void XuModel::establish(std::int64_t formula_range) {
  iteration_.problem = read_problem(document_);
  const Problem& problem = iteration_.problem;
  const Labels labels = read_labels(document_, problem);
  penalty_ = labels.penalty;
  require_strongly_positive(problem, labels, document_.find("A")->place);
  const SpectralBounds bounds = bound_definite_spectrum(problem.A);
  iteration_.below = bounds.below;
  iteration_.above = bounds.above;
  gamma_ = settle_gamma(document_.find("gamma"), problem.A, bounds);
  bA_ = settle_bA(document_.find("bA"), problem.A, bounds);
  bU_ = settle_norm_bound(document_.find("bU"), problem.u, "u");

  p_ = settle_p(bounds.below);
  bp_ = settle_norm_bound(document_.find("bp"), p_, "p");

  const Node* table = document_.find("steps");
  Steps& steps = iteration_.steps = read_steps(table, gamma_);
  if (steps.family == Steps::Family::formula) use_step_formula(*table, formula_range);
  paper_steps_ = steps.family == Steps::Family::harmonic && steps.head.empty() &&
                 steps.scale == 1 / gamma_ && steps.shift == ceil(1 / gamma_);
  step_channel_ = channel_of(steps);
  conditions_ = std::make_unique<StepConditions>(steps, gamma_, problem.l(), formula_range);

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

// By default the solution, where that is exact.
ExactVector XuModel::settle_p(const Fraction& below) {
  const Problem& problem = iteration_.problem;
  std::optional<ExactVector> p = read_fixed_point(document_.find("p"), problem);
  if (p) return *p;
  try {
    if (has_ball(problem)) p = find_fixed_point(problem);
    solution_ = solve(problem, below, p);
    return solution_->radius == 0 || !p ? solution_->x : *p;
  } catch (const Unavailable&) {
    p = common_fixed_point(problem.maps, problem.dimension());
  }
  if (!p)
    give_up_on(document_.place, "F is not empty", "no common fixed point was found",
               "if there is a rational one, give it as p");
  return *p;
}

void XuModel::use_step_formula(const Node& table, std::int64_t range) {
  const auto formula = std::make_shared<GivenFormula>(*table.find("formula"),
                                                      std::vector<std::string>{"n"}, given_, *this);
  iteration_.steps.has_rational_formula = formula->is_rational();
  iteration_.steps.formula = [formula](const Fraction& n) -> Real {
    Real step = (*formula)({n});
    const auto in_range = [&]() -> Truth { return both(less(0, step), less_equal(step, 1)); };
    Truth fits = in_range();
    if (fits == Truth::unknown) {
      const ArithmeticScope finer(with_bits(4096, true));
      step = (*formula)({n});
      fits = in_range();
    }
    if (fits == Truth::yes) return step;
    if (fits != Truth::no) {
      give_up_on(formula->place(), "the steps lie in (0, 1]",
                 "no arithmetic tells whether alpha(" + brief(Real(n)) + ") does",
                 "simplify the formula, or give its first terms with head = [...]");
    }
    refuse(formula->place(), "the steps lie in (0, 1]",
           "alpha(" + brief(Real(n)) + ") = " + brief(step),
           "shift the formula, or override its first terms with head = [...]: either changes the "
           "orbit but not the solution");
  };
  // A first step that is out of range is refused in terms of the formula, not of its family.
  static_cast<void>(iteration_.steps(iteration_.steps.tail_start()));
  recognised_steps_ = recognise_family(*formula, table);
  if (recognised_steps_) {
    iteration_.steps = read_steps(&*recognised_steps_, gamma_);
    return;
  }
  for (std::int64_t n = 0; n <= range; ++n) static_cast<void>(iteration_.steps(n));
}

const Iteration& XuModel::iteration() const {
  if (!given_.has_iteration) throw Unavailable("the file has no iteration (A, u and a map)");
  return iteration_;
}

// The stretch of the first steps is part of what K measures, so no bits are added against it.
Orbits& XuModel::orbits() {
  if (!orbits_) {
    static_cast<void>(iteration());
    const Budget unlimited(INT64_MAX / 2);
    orbits_ = std::make_unique<Orbits>(Given{.scheme = xu_scheme()}, *this, false);
  }
  return *orbits_;
}

std::int64_t XuModel::default_horizon() {
  if (!given_.has_iteration) return 10'000;
  if (formula_range()) return affordable_horizon(4'000);
  return affordable_horizon(iteration_.steps.family == Steps::Family::power ? 20'000 : 100'000);
}

// Many claims share the solution. That of a large program costs more than any one of them may
// spend, so each would start it in vain.
void XuModel::solve_ahead() {
  constexpr std::size_t least_dimension = 32;
  if (iteration().problem.dimension() < least_dimension || std::exchange(solved_ahead_, true))
    return;
  try {
    const Budget budget(5 * second_of_work);
    solution();
  } catch (const Obstacle&) {
    return;  // a claim that needs it meets the obstacle again
  }
}

const Solution& XuModel::solution() {
  if (!solution_) {
    const ArithmeticScope scope({});
    const StopWatcher watcher(stop_, grace_after_stop);
    solution_ = solve(iteration().problem, iteration_.below, p_);
  }
  return *solution_;
}

Real XuModel::Q() {
  const StopWatcher watcher(stop_, grace_after_stop);
  return max(rate(Rate::sigma1)(0, bA_ - 1) - 1, 0);
}

const Fraction& XuModel::K() {
  if (!K_ && why_no_K_.empty()) {
    try {
      const ArithmeticScope scope({});
      const StopWatcher watcher(stop_, grace_after_stop);
      K_ = settle_K(document_.find("K"), iteration(), orbits(), Q(), p_, gamma_);
    } catch (const Unavailable& obstacle) {
      why_no_K_ = obstacle.what();
    } catch (const Imprecise& doubt) {
      why_no_K_ = std::string("K: it could not be decided, since ") + doubt.what();
    }
  }
  if (!K_) throw Unavailable(why_no_K_);
  return *K_;
}

const TauAnalysis& XuModel::tau_analysis() {
  const StopWatcher watcher(stop_, grace_after_stop);
  if (!tau_analysis_) tau_analysis_ = analyse_tau(iteration().problem, p_);
  return *tau_analysis_;
}

RateFunction& XuModel::rate(Rate which) {
  static_cast<void>(iteration());
  if (!rates_.contains(which)) {
    const ArithmeticScope scope({});
    const StopWatcher watcher(stop_, grace_after_stop);
    rates_.emplace(which, make_rate(rate_names()[static_cast<std::size_t>(which)]));
  }
  return rates_.at(which);
}

RateFunction XuModel::make_rate(const RateName& name) {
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

std::int64_t XuModel::unconfirmed_uses() const {
  std::int64_t uses = far_steps_;
  for (const auto& [which, function] : rates_) uses += function.unconfirmed_uses();
  return uses;
}

std::optional<std::int64_t> XuModel::formula_range() const {
  if (iteration_.steps.family != Steps::Family::formula) return std::nullopt;
  return conditions_->range();
}

}  // namespace ratecheck
