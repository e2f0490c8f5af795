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

template <class Visit>
void each_term(ExactOrbit::State& state, const Visit& visit) {
  for (std::vector<ScaledVector>& row : state.rows) {
    for (ScaledVector& term : row) visit(term);
  }
}

// Divides out what all numerators share with `divisor`, which divides the denominator.
void cancel(ExactOrbit::State& state, Fraction divisor) {
  each_term(state, [&](const ScaledVector& term) -> void {
    for (std::size_t i = 0; i < term.numerators.size() && divisor != 1; ++i)
      divisor = gcd(divisor, term.numerators[i]);
  });
  if (divisor == 1) return;
  each_term(state, [&](ScaledVector& term) -> void {
    for (Fraction& numerator : term.numerators) numerator = divide_exactly(numerator, divisor);
  });
  state.denominator = divide_exactly(state.denominator, divisor);
}

// Moves the factors into the denominator.
void settle(ExactOrbit::State& state) {
  Fraction common = 1;
  each_term(state, [&](const ScaledVector& term) -> void { common = lcm(common, term.factor); });
  each_term(state, [&](ScaledVector& term) -> void {
    if (term.factor != common)
      term.numerators = divide_exactly(common, term.factor) * term.numerators;
    term.factor = 1;
  });
  state.denominator *= common;
  cancel(state, common);

  // A full reduction each time the denominator has grown by half keeps it near its least size.
  if (2 * state.denominator.bits() <= 3 * state.reduced_bits + 64) return;
  cancel(state, state.denominator);
  state.reduced_bits = state.denominator.bits();
}

std::size_t bytes_of_state(const ExactOrbit::State& state) {
  std::size_t bytes = 48 + static_cast<std::size_t>(state.denominator.bits() / 8);
  for (const ScaledVector& term : state.rows[0]) {
    for (const Fraction& numerator : term.numerators)
      bytes += state.rows.size() * (48 + static_cast<std::size_t>(numerator.bits() / 8));
  }
  return bytes;
}

// A term that doubles its digits at each step is stopped before it fills the memory.
constexpr Arithmetic for_exact_orbit{128, true, limits::integer_bits};

constexpr std::int64_t shortest_leap = 64;
// A leap ends this far before its goal, since the terms just before that are often wanted next.
constexpr std::int64_t run_up = 8;

// For each entry of the state, a step in a product costs about what a plain one does at this
// length.
constexpr long bits_worth_a_leap = 2048;
constexpr long bits_of_a_quick_gcd = 1L << 16;
constexpr std::int64_t longest_pause = std::int64_t{1} << 40;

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

// Plain steps follow the leap, and for longer each time that leaps do not pay.
void ExactOrbit::pause_after(std::int64_t end, std::int64_t least) {
  pause_ = least == 0 ? 1 : std::min(std::max(2 * pause_, least), longest_pause);
  pause_end_ = end + pause_;
}

// A product is as long as its steps together, even where the terms stay short. So it lands when it
// has outgrown them, to see how much of it cancels. That takes a gcd, so long terms do it seldom.
void ExactOrbit::fly_to(std::int64_t steps) {
  const ArithmeticScope exactly(for_exact_orbit);
  if (!affine_steps_) affine_steps_.emplace(recurrence_, guide_);
  const long start_bits = leap_->state->denominator.bits();
  const long room = std::min((start_bits < bits_of_a_quick_gcd ? 4 : 256) * start_bits,
                             limits::integer_bits - start_bits);
  while (leap_->end() < steps) {
    const std::int64_t end = leap_->end();
    const std::int64_t count = leap_->steps.count();
    const long bits = leap_->steps.bits();
    if (bits >= room) {
      const long growth = land(true) - start_bits;
      if (4 * growth <= bits) pause_after(end, 4 * count + 1);
      return;
    }
    std::optional<Homogeneous> step = affine_steps_->at(recurrence_.timetable.start + end);
    if (!step) {
      land(false);
      return pause_after(end, count < shortest_leap ? 1 : 0);
    }
    leap_->steps.then(std::move(*step));
  }
}

// Returns the bits of the denominator.
long ExactOrbit::land(bool reduces) {
  State state = *leap_->state;
  ExactVector numerators;
  each_term(state, [&](const ScaledVector& term) -> void {
    numerators.insert(numerators.end(), term.numerators.begin(), term.numerators.end());
  });
  const Homogeneous end = leap_->steps.image_of(Homogeneous::point(numerators, state.denominator));
  std::size_t entry = 0;
  each_term(state, [&](ScaledVector& term) -> void {
    for (Fraction& numerator : term.numerators) numerator = end.numerator(entry++, 0);
  });
  state.denominator = end.denominator();
  if (reduces) cancel(state, state.denominator);
  const long bits = state.reduced_bits = state.denominator.bits();
  trajectory_.keep(leap_->end(), std::make_shared<const State>(std::move(state)));
  leap_.reset();
  return bits;
}

// Afterwards a state that is kept, or else the leap, is near enough to that many steps.
void ExactOrbit::approach(std::int64_t steps) {
  for (;;) {
    const auto [from, state] = trajectory_.nearest(steps);
    if (leap_ && (leap_->end() > steps || leap_->end() < from)) leap_.reset();
    if (!leap_) {
      if (steps - from < shortest_leap) return;
      const bool is_paused = from < pause_end_ && from >= pause_end_ - pause_;
      if (is_paused || state->denominator.bits() <
                           bits_worth_a_leap * static_cast<long>(recurrence_.state_size())) {
        trajectory_.at(std::min(is_paused ? pause_end_ : from + shortest_leap, steps));
        continue;
      }
      leap_ = {from, state};
    }
    fly_to(steps - run_up);
    if (leap_) return;
  }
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
