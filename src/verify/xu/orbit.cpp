#include "verify/xu/orbit.hpp"

namespace ratecheck::verifier {
namespace {

constexpr std::size_t block_length = 512;
constexpr std::size_t most_entries_kept = std::size_t{1} << 19;

}  // namespace

Orbit::Orbit(const Problem& problem, const Steps& steps)
    : problem_(problem), steps_(steps), starts_{{problem.x0, 0}} {}

// T is nonexpansive and gamma I <= A <= bA I, so a step stretches a distance by at most the larger
// of |1 - alpha gamma| and |1 - alpha bA|. To that comes the error of the step at the centre.
Orbit::State Orbit::next(const State& state, std::int64_t n) const {
  const Real alpha = steps_.alpha(n + 1);
  const Vector z = problem_.T(n + 1)(state.centre);
  State result{z + alpha * (problem_.u - problem_.A * z), 0};
  if (state.radius > 0) {
    const Real stretch = max(1 - alpha * problem_.gamma, alpha * problem_.bA - 1);
    const Interval radius = (stretch * Interval{0, state.radius}).enclosure();
    if (radius.open) throw Imprecise();
    result.radius = radius.high;
  }
  for (Real& entry : result.centre) {
    const Interval* enclosure = entry.interval();
    if (enclosure == nullptr) continue;
    if (enclosure->open) throw Imprecise();
    result.radius += enclosure->high - enclosure->low;
    entry = Interval{enclosure->low, enclosure->low};
  }
  return result;
}

const Orbit::State& Orbit::state(std::size_t block, std::size_t offset) {
  while (starts_.size() <= block) {
    State start = state(starts_.size() - 1, block_length);
    starts_.push_back(std::move(start));
  }
  if (!blocks_.contains(block)) {
    const std::size_t most = (most_entries_kept >> (2 * tier().index)) / block_length;
    if (blocks_.size() > 4 + most / problem_.u.size()) blocks_.clear();
    blocks_[block] = {starts_[block]};
  }
  std::vector<State>& states = blocks_[block];
  while (states.size() <= offset) {
    const std::size_t n = block * block_length + states.size() - 1;
    states.push_back(next(states.back(), static_cast<std::int64_t>(n)));
  }
  return states[offset];
}

Vector Orbit::at(std::int64_t n) {
  const auto position = static_cast<std::size_t>(n);
  std::optional<Allowance> shared;
  if (tier().index == 0 && position / block_length >= starts_.size())
    shared.emplace(orbit_limits(work_), &work_);
  require_affordable(2000 *
                     (static_cast<double>(n) - static_cast<double>(starts_.size() * block_length)));
  State x = state(position / block_length, position % block_length);
  if (x.radius == 0) return x.centre;
  for (Real& entry : x.centre) entry = entry + Interval{-x.radius, x.radius};
  return x.centre;
}

}  // namespace ratecheck::verifier
