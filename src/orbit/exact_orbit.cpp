#include "orbit/exact_orbit.hpp"

#include "number/budget.hpp"
#include "number/format.hpp"
#include "number/obstacles.hpp"
#include "text/limits.hpp"

namespace ratecheck {
namespace {

class ExactSpace {
 public:
  ExactSpace(RuleEvaluator& rules, const Fraction& shared, std::int64_t row)
      : rules_(rules), shared_(shared), row_(row) {}

  [[nodiscard]] ExactVector rational(const RealVector& entries) const {
    std::optional<ExactVector> exact = to_exact(entries);
    if (exact) return std::move(*exact);
    const std::string& culprit = rules_.last_irrational();
    throw Unavailable((culprit.empty() ? "a part of step " + std::to_string(row_) : culprit) +
                      " is not a known rational number");
  }

  [[nodiscard]] ScaledVector from(const RealVector& entries) const {
    return ScaledVector::from(rational(entries), shared_);
  }
  [[nodiscard]] RealVector entries(const ScaledVector& y) const {
    return to_real(y.entries(shared_));
  }

  [[nodiscard]] ScaledVector image(const Image& image, const Real* selector, ScaledVector y) const {
    const Fraction index = selector != nullptr ? rational({*selector})[0] : 0;
    if ((selector != nullptr ? rules_.map_for(image, index) : image.maps[0])->move(y, shared_))
      return y;
    const Fraction l = Fraction::from_size(image.maps.size());
    const std::string member =
        selector != nullptr && l > 0 ? "_" + (index - floor(index / l) * l).to_string() : "";
    throw Unavailable("in step " + std::to_string(row_) + " a point lies outside the ball of " +
                      image.name + member + ", and its projection has an irrational square root");
  }

  [[nodiscard]] ScaledVector sum(const Sum& sum, const RealVector& coefficients,
                                 const std::vector<ScaledVector>& values) const {
    ExactVector weights = rational(coefficients);
    ScaledVector total{ExactVector(values[sum.addends[0].node].numerators.size())};
    for (std::size_t j = 0; j < weights.size(); ++j) {
      weights[j] = weights[j] / values[sum.addends[j].node].factor;
      total.factor = lcm(total.factor, weights[j].denominator());
    }
    for (std::size_t j = 0; j < weights.size(); ++j) {
      const Fraction whole = weights[j] * total.factor;
      for (std::size_t i = 0; i < total.numerators.size(); ++i)
        add_product(total.numerators[i], whole, values[sum.addends[j].node].numerators[i]);
    }
    return total;
  }

 private:
  RuleEvaluator& rules_;
  const Fraction& shared_;
  std::int64_t row_;
};

}  // namespace

ExactOrbit::ExactOrbit(const Recurrence& recurrence, OrbitGuide guide, std::size_t memory)
    : recurrence_(recurrence),
      rules_(recurrence),
      trajectory_(
          first_state(),
          [this](const State& state, std::int64_t steps) -> State {
            return next(state, recurrence_.timetable.start + steps);
          },
          memory, bytes_of_state),
      guide_(std::move(guide)) {}

ExactOrbit::State ExactOrbit::first_state() {
  const ArithmeticScope exactly(for_exact_orbit);
  State state;
  ExactSpace space(rules_, state.denominator, 0);
  state.rows = prelude_rows<ScaledVector>(recurrence_, rules_, space);
  settle(state);
  return state;
}

ExactOrbit::State ExactOrbit::next(const State& state, std::int64_t row) {
  const ArithmeticScope exactly(for_exact_orbit);
  spend(500);
  if (state.denominator.bits() > limits::integer_bits)
    throw Unavailable("step " + std::to_string(row) + " passes the limit of 2^28 bits");
  ExactSpace space(rules_, state.denominator, row);
  State later{
      shifted(recurrence_.step, state.rows, advance(recurrence_, rules_, space, state.rows, row)),
      state.denominator, state.reduced_bits};
  settle(later);
  return later;
}

void ExactOrbit::reach(std::int64_t row) {
  const std::int64_t steps = std::max<std::int64_t>(row - recurrence_.timetable.start + 1, 0);
  approach(steps);
  if (!leap_) trajectory_.at(steps);
}

std::shared_ptr<const ExactOrbit::State> ExactOrbit::state_after(std::int64_t row) {
  const std::int64_t steps = row - recurrence_.timetable.start + 1;
  approach(steps);
  if (leap_) land(false);
  return trajectory_.at(steps);
}

RealVector ExactOrbit::rounded(std::size_t sequence, std::int64_t row) {
  const std::shared_ptr<const State> state = state_after(row);
  const Ball denominator(state->denominator);
  RealVector x;
  for (const Fraction& numerator : state->rows[0][sequence].numerators)
    x.emplace_back(Ball(numerator) / denominator);
  return x;
}

ExactVector ExactOrbit::at(std::size_t sequence, std::int64_t row) {
  if (row < recurrence_.timetable.start) {
    const ArithmeticScope exactly(for_exact_orbit);
    const Fraction one = 1;
    return ExactSpace(rules_, one, row).rational(rules_.in_prelude(sequence, row));
  }
  const std::shared_ptr<const State> state = state_after(row);
  return state->rows[0][sequence].entries(state->denominator);
}

}  // namespace ratecheck
