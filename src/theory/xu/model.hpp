// An instance of Xu's scheme, with all that Firmino's paper derives from one: K, Q, the rates, tau
// and the solution.
#pragma once

#include "instance/model.hpp"
#include "qp/solution.hpp"
#include "theory/xu/iteration.hpp"
#include "theory/xu/rates.hpp"

namespace ratecheck {

class XuModel : public Model {
 public:
  // Throws an InputError if the file is malformed or one of its hypotheses is false. Steps that
  // are a free formula are checked up to `formula_range`. Soon after `*stop` is set, this and
  // whatever is derived on first use throw Interrupted; only the lists below go on without what is
  // missing.
  explicit XuModel(Node document, std::int64_t formula_range = default_formula_range,
                   const std::atomic<bool>* stop = nullptr);

  // These throw Unavailable if the file has no iteration, or if the thing cannot be had.
  [[nodiscard]] const Iteration& iteration() const;
  Orbits& orbits() override;
  const Solution& solution();
  const Fraction& K();
  Real Q();
  RateFunction& rate(Rate which);

  // One of hypothesis_names().
  Hypothesis hypothesis(const std::string& name);
  std::vector<Hypothesis> hypotheses() override;
  [[nodiscard]] std::vector<Hypothesis> standing_hypotheses() const override;
  std::vector<Hypothesis> hypotheses_behind(const Claim& claim, const Program& program) override;
  [[nodiscard]] Reliance reliance_on(const std::string& hypothesis) const override;
  [[nodiscard]] std::string doubt_from(const std::string& hypothesis) const override;

  // Only steps that are a free formula have one.
  [[nodiscard]] std::optional<std::int64_t> formula_range() const override;
  [[nodiscard]] std::int64_t unconfirmed_uses() const override;

  std::vector<std::pair<std::string, Value>> constants() override;
  Value constant(Datum datum);
  Node filled_document() override;  // a recognised family of steps is written by name
  [[nodiscard]] std::int64_t default_horizon() override;

  Value datum(const Signature& symbol, std::span<const Value> arguments) override;
  [[nodiscard]] std::size_t dimension() const override { return iteration().problem.dimension(); }
  [[nodiscard]] Norm norm_kind() const override { return Norm::l2; }
  std::vector<RealVector> space_samples() override;
  std::vector<RealVector> ball_samples(const RealVector& centre, const Real& radius) override;
  std::int64_t least_stable_window(const Signature& sequence, const Real& epsilon,
                                   const std::function<Real(std::int64_t)>& end,
                                   std::int64_t horizon) override;
  const std::vector<Map>& maps_of(const Signature& symbol) override;
  Stretch stretch_of(const Signature& symbol) override;
  const Function& function_of(const Signature& symbol) override;
  Map resolvent_of(const Signature& symbol, const Fraction& t) override;
  std::vector<Channel> channels_of(const Signature& symbol) override;
  [[nodiscard]] std::int64_t period() const override { return iteration().problem.l(); }

 private:
  void establish(std::int64_t formula_range);
  ExactVector settle_p(const Fraction& below);
  void use_step_formula(const Node& table, std::int64_t range);
  RateFunction make_rate(const RateName& name);
  [[nodiscard]] bool has_rate_that_may_fall(const std::string& hypothesis) const;
  const TauAnalysis& tau_analysis();
  Hypothesis combined(const std::string& name, const std::vector<Rate>& alternatives);
  Value held(const Signature& symbol, std::span<const Value> arguments) override;
  void solve_ahead();
  void note_step(const Real& n);

  const std::atomic<bool>* stop_;

  Iteration iteration_;
  Fraction gamma_;
  Fraction bA_;
  Fraction bU_;
  Fraction bp_;
  ExactVector p_;
  Fraction penalty_;                      // of [program]
  std::optional<Node> recognised_steps_;  // the family that the formula of [steps] equals
  bool paper_steps_ = false;
  std::int64_t far_steps_ = 0;  // uses of a free formula past the range on which rates were checked
  std::vector<Map> A_;          // as the one map that it is
  Channel step_channel_;
  std::unique_ptr<Orbits> orbits_;
  std::unique_ptr<StepConditions> conditions_;
  std::optional<Solution> solution_;
  bool solved_ahead_ = false;
  struct {
    RealVector centre;
    Real radius;
    std::vector<RealVector> samples;
  } last_ball_;  // most statements sample the same one
  std::optional<Fraction> K_;
  std::string why_no_K_;
  std::optional<TauAnalysis> tau_analysis_;
  std::map<Rate, RateFunction> rates_;
};

}  // namespace ratecheck
