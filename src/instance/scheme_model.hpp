// An instance of a user's scheme. Each entry of `let` is read and proved in turn.
#pragma once

#include <algorithm>

#include "claim/values.hpp"
#include "instance/model.hpp"
#include "number/budget.hpp"
#include "number/reading.hpp"
#include "sequence/rate.hpp"

namespace ratecheck {

// For one condition, number or rate of `let`. A case of a search has less.
inline Work work_for_one_condition() { return std::min(10 * second_of_work, work_left()); }

class SchemeModel : public Model {
 public:
  // Throws an InputError if the file is malformed or an entry is false. What cannot be proved is
  // checked up to `formula_range`, and assumed. Soon after `*stop` is set it throws Interrupted.
  SchemeModel(Node document, std::shared_ptr<const Scheme> scheme,
              std::int64_t formula_range = default_formula_range,
              const std::atomic<bool>* stop = nullptr);

  // A draft, which has no entry yet and no orbit. A generator adds them one at a time.
  SchemeModel(std::shared_ptr<const Scheme> scheme, Values values, std::int64_t formula_range);
  // Establishes the next entry from `values`. False if it is only assumed.
  bool add_entry(std::size_t position);
  void forget_from(std::size_t position);
  Values& values() { return values_; }

  // Of a formula in the entries so far.
  Real scalar(const Syntax& formula);

  Node filled_document() override { return with_pins(values_.document(*given_.scheme)); }
  std::vector<std::pair<std::string, Value>> constants() override;
  Orbits& orbits() override;
  [[nodiscard]] std::int64_t default_horizon() override;

  // They are the hypotheses of the scheme's theorem, so every claim rests on them all.
  std::vector<Hypothesis> hypotheses() override { return hypotheses_; }
  [[nodiscard]] std::vector<Hypothesis> standing_hypotheses() const override { return hypotheses_; }
  std::vector<Hypothesis> hypotheses_behind(const Claim& /*claim*/,
                                            const Program& /*program*/) override {
    return hypotheses_;
  }
  [[nodiscard]] std::string doubt_from(const std::string& hypothesis) const override;

  [[nodiscard]] std::size_t dimension() const override { return values_.dimension().size; }
  [[nodiscard]] Norm norm_kind() const override { return values_.norm(); }
  std::vector<RealVector> space_samples() override;
  std::vector<RealVector> ball_samples(const RealVector& centre, const Real& radius) override;
  const std::vector<Map>& maps_of(const Signature& symbol) override {
    return held_.at(symbol.id).maps;
  }
  Stretch stretch_of(const Signature& symbol) override;
  const Function& function_of(const Signature& symbol) override {
    return *held_.at(symbol.id).function;
  }
  Map resolvent_of(const Signature& symbol, const Fraction& t) override;
  [[nodiscard]] std::int64_t period() const override { return period_; }

  // The value of a name, unless it is a formula and so a definition.
  struct Held {
    std::optional<Value> constant;
    std::vector<Map> maps;  // of a function its gradient, if it is declared smooth
    FunctionPointer function;
    bool has_resolvent = false;  // it is proved to be convex or monotone
    std::unique_ptr<RateCondition> rate;

    std::optional<Stretch> stretch;
    std::optional<std::pair<Fraction, Map>> last_resolvent;
    std::map<Fraction, Real> rate_values;
  };

  [[nodiscard]] const Held& value_of(std::size_t declaration) const {
    return held_.at(declaration);
  }

 private:
  friend class LetProver;

  Value held(const Signature& symbol, std::span<const Value> arguments) override;
  [[nodiscard]] std::vector<ExactVector> declared_vectors() const;

  Values values_;
  std::int64_t formula_range_;
  std::vector<Held> held_;  // by declaration
  std::vector<Hypothesis> hypotheses_;
  std::int64_t period_ = 1;
  std::unique_ptr<Orbits> orbits_;
  std::optional<std::int64_t> default_horizon_;
};

}  // namespace ratecheck
