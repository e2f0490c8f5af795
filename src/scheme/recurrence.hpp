// The [iteration] of a scheme on one instance, ready to be run in any arithmetic.
#pragma once

#include "eval/evaluator.hpp"
#include "scheme/step.hpp"

namespace ratecheck {

class Recurrence {
 public:
  // `given` has the scheme. Throws an InputError if its rules do not define every term.
  Recurrence(const Given& given, Setting& world);

  [[nodiscard]] std::size_t count() const { return rules.size(); }
  [[nodiscard]] std::size_t width(std::size_t sequence) const {
    return step.nodes[step.outputs[sequence]].width;
  }
  [[nodiscard]] std::size_t state_size() const;  // the entries of all terms that a step may read
  [[nodiscard]] std::int64_t row_of(std::size_t sequence, std::int64_t term) const {
    return term + timetable.lags[sequence];
  }

  // The row plus this is the n of the sequence's rule.
  [[nodiscard]] std::int64_t offset(std::size_t sequence) const {
    return -timetable.lags[sequence] - scheme->sequences[sequence].shift;
  }

  std::shared_ptr<const Scheme> scheme;
  Setting& setting;
  std::vector<SequenceRules> rules;
  Timetable timetable;
  Step step;
};

// Evaluates the prelude and the parts of a step, in the current arithmetic. A scalar is a vector of
// one entry here.
class RuleEvaluator : public World {
 public:
  // The term of a sequence in the row `age` before the present one.
  using Memory = std::function<RealVector(std::size_t sequence, std::int64_t age)>;

  explicit RuleEvaluator(const Recurrence& recurrence);

  // Zeros where the sequence has not begun by that row.
  const RealVector& in_prelude(std::size_t sequence, std::int64_t row);

  RealVector value(const RulePart& part, std::size_t width, std::int64_t row,
                   const Memory& memory = {});

  // The map that an image applies where its selector has this exact value.
  [[nodiscard]] Map map_for(const Image& image, const Real& selector) const;

  Evaluator& evaluator_of(std::size_t sequence) { return *evaluators_[sequence]; }

  // The last term of a given sequence that was not rational, as in "alpha(1)".
  [[nodiscard]] const std::string& last_irrational() const { return last_irrational_; }

  Value datum(const Signature& symbol, std::span<const Value> arguments) override;
  [[nodiscard]] std::size_t dimension() const override { return recurrence_.setting.dimension(); }
  [[nodiscard]] Norm norm_kind() const override { return recurrence_.setting.norm_kind(); }
  std::vector<RealVector> space_samples() override { return recurrence_.setting.space_samples(); }
  std::vector<RealVector> ball_samples(const RealVector& centre, const Real& radius) override {
    return recurrence_.setting.ball_samples(centre, radius);
  }
  std::int64_t least_stable_window(const Signature& sequence, const Real& epsilon,
                                   const std::function<Real(std::int64_t)>& end,
                                   std::int64_t horizon) override;

 private:
  RealVector evaluate(Evaluator& evaluator, const Term& term, std::size_t sequence,
                      std::size_t width, std::int64_t row);

  const Recurrence& recurrence_;
  std::vector<std::unique_ptr<Evaluator>> evaluators_;  // by sequence
  std::map<std::tuple<long, bool, std::size_t, std::int64_t>, RealVector> prelude_;
  std::int64_t row_ = 0;
  const Memory* memory_ = nullptr;
  std::string last_irrational_;
};

}  // namespace ratecheck
