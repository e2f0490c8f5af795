#include "theory/xu/confinement.hpp"

#include <algorithm>

#include "number/budget.hpp"

namespace ratecheck {
namespace {

// At least |Tx - p| for every x, if T has a bounded range.
std::optional<Ball> farthest_image(const Map& map, const ExactVector& p) {
  if (map.relax() != 1) return std::nullopt;
  if (const auto* ball = map.as<Sphere>())
    return (norm(to_real(ball->center - p)) + ball->radius).ball().upper();
  const auto* box = map.as<Box>();
  if (box == nullptr) return std::nullopt;
  RealVector corner;
  for (std::size_t i = 0; i < p.size(); ++i) {
    if (!box->lower[i] || !box->upper[i]) return std::nullopt;
    corner.emplace_back(std::max(p[i] - *box->lower[i], *box->upper[i] - p[i]));
  }
  return norm(corner).ball().upper();
}

}  // namespace

// |x(m) - p| <= |I - alpha(m) A| |T_m x(m-1) - p| + alpha(m) |u - Ap|, and the second factor is at
// most both |x(m-1) - p| and the farthest image.
std::optional<Fraction> confined_distance(const Iteration& iteration, std::int64_t n,
                                          const ExactVector& p) {
  const Problem& problem = iteration.problem;
  std::optional<Ball> distance;
  std::optional<Real> pull;
  for (std::int64_t m = std::max<std::int64_t>(n - problem.l() + 1, 1); m <= n; ++m) {
    spend(0);
    if (const std::optional<Ball> farthest = farthest_image(problem.T(m), p))
      distance = min(distance.value_or(*farthest), *farthest);
    if (!distance) continue;
    if (!pull) pull = norm(to_real(problem.u - problem.A * p));
    const Real alpha = iteration.steps(m);
    const Real stretch = max(abs(1 - alpha * iteration.below), abs(1 - alpha * iteration.above));
    distance = (stretch * *distance + alpha * *pull).ball().upper();
  }
  if (!distance || !distance->is_finite() || distance->magnitude() > 1L << 20) return std::nullopt;
  return ceil(distance->to_fraction());
}

}  // namespace ratecheck
