// An instance whose hypotheses have been established: the world that claims are about.
#pragma once

#include "claim/given.hpp"
#include "eval/world.hpp"
#include "instance/rates.hpp"
#include "orbit/orbits.hpp"
#include "problem/solution.hpp"

namespace ratecheck {

// It remembers what it computes, so each thread needs its own.
class Model : public World {
 public:
  static constexpr std::int64_t default_formula_range = 5'000;

  // Throws an InputError if the file is malformed or one of its hypotheses is false. Steps that
  // are a free formula are checked up to `formula_range`.
  explicit Model(Node document, std::int64_t formula_range = default_formula_range);

  [[nodiscard]] const Node& document() const { return document_; }
  [[nodiscard]] const Given& given() const { return given_; }
  Given& given() { return given_; }

  // These throw Unavailable if the file has no iteration, or if the thing cannot be had.
  [[nodiscard]] const Iteration& iteration() const;
  Orbits& orbits();
  const Solution& solution();
  const Fraction& K();
  Real Q();
  RateFunction& rate(Rate which);

  // One of hypothesis_names().
  Hypothesis hypothesis(const std::string& name);
  // Those without which there is no model.
  [[nodiscard]] std::vector<Hypothesis> standing_hypotheses() const;
  // The same, followed by those of the steps and the rates.
  std::vector<Hypothesis> hypotheses();
  // The hypotheses on which a value of `datum` rests.
  [[nodiscard]] std::vector<std::string> hypotheses_behind(Datum datum) const;
  // The last n at which steps that are a free formula were checked. Nothing for a family.
  [[nodiscard]] std::optional<std::int64_t> formula_range() const;

  // How often a rate or a step has been used where an assumed rate could not be confirmed.
  [[nodiscard]] std::int64_t unconfirmed_uses() const;

  // Those that exist, by name.
  std::vector<std::pair<std::string, Value>> constants();
  // The file with x0, every constant and every pin written out.
  Node filled_document();

  Value datum(Datum datum, std::span<const Value> arguments) override;
  std::vector<RealVector> space_samples() override;
  std::vector<RealVector> ball_samples(const RealVector& centre, const Real& radius) override;
  std::int64_t least_stable_window(const Real& epsilon,
                                   const std::function<Real(std::int64_t)>& end,
                                   std::int64_t horizon) override;

 private:
  void establish(std::int64_t formula_range);
  void use_step_formula(const Node& node, std::int64_t range);
  RateFunction make_rate(const RateName& name);
  const TauAnalysis& tau_analysis();
  Hypothesis combined(const std::string& name, const std::vector<Rate>& alternatives);
  Value constant(Datum datum);
  void note_step(const Real& n);
  Value map_image(Datum datum, const Real& index, const RealVector& y);

  Node document_;
  Given given_;
  Iteration iteration_;
  Fraction gamma_;
  Fraction bA_;
  Fraction bU_;
  Fraction bp_;
  ExactVector p_;
  bool paper_steps_ = false;
  std::int64_t far_steps_ = 0;  // uses of a free formula past the range on which rates were checked
  std::unique_ptr<Orbits> orbits_;
  std::unique_ptr<StepConditions> conditions_;
  std::optional<Solution> solution_;
  std::optional<Fraction> K_;
  std::string why_no_K_;
  std::optional<TauAnalysis> tau_analysis_;
  std::map<Rate, RateFunction> rates_;
};

}  // namespace ratecheck
