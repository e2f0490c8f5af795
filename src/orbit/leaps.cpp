// When the exact orbit leaps, and how it lands.
#include <algorithm>

#include "orbit/exact_orbit.hpp"

namespace ratecheck {
namespace {

constexpr std::int64_t shortest_leap = 64;
// A leap ends this far before its goal, since the terms just before that are often wanted next.
constexpr std::int64_t run_up = 8;

// For each entry of the state, a step in a product costs about what a plain one does at this
// length.
constexpr long bits_worth_a_leap = 2048;
constexpr long bits_of_a_quick_gcd = 1L << 16;
constexpr std::int64_t longest_pause = std::int64_t{1} << 40;

}  // namespace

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

}  // namespace ratecheck
