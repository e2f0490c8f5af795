#include "qp/balls.hpp"

#include <stdexcept>

#include "number/budget.hpp"
#include "number/shorten.hpp"

namespace ratecheck {
namespace {

Fraction power_at(const Sphere& ball, const ExactVector& x) {
  const Fraction scale = common_denominator(x);
  return squared_norm(scale * x - scale * ball.center) / (scale * scale) -
         ball.radius * ball.radius;
}

// Where the power of `ball` is at least that of `other`. The squares of x cancel.
Face dominates(const Sphere& ball, const Sphere& other) {
  const ExactVector origin(ball.center.size());
  return {Fraction(2) * (ball.center - other.center),
          power_at(ball, origin) - power_at(other, origin)};
}

}  // namespace

Fraction largest_power(const Problem& problem, const ExactVector& x) {
  std::optional<Fraction> largest;
  for (const Map& map : problem.maps) {
    if (proper_ball(map) == nullptr) continue;
    spend(0);
    Fraction own = power_at(*proper_ball(map), x);
    if (!largest || own > *largest) largest = std::move(own);
  }
  return largest.value();
}

// Within a ball, 0 >= power(y) >= power(x) + 2 <x - c, y - x>.
void cut_at(const Problem& problem, const ExactVector& x, Relaxation& relaxation) {
  for (std::size_t owner = 0; owner < problem.maps.size(); ++owner) {
    const Sphere* ball = proper_ball(problem.maps[owner]);
    if (ball == nullptr) continue;
    const Fraction excess = power_at(*ball, x);
    const ExactVector normal = x - ball->center;
    if (excess >= 0) relaxation.add(owner, {normal, dot(normal, x) - excess / 2});
  }
}

// On the cell where one ball's power is the largest, the minimiser is the projection of its centre.
ExactVector deepest_point(const Problem& problem) {
  const ExactMatrix I = ExactMatrix::scaled_identity(problem.dimension(), 1);
  Relaxation relaxation(problem);
  std::optional<ExactVector> deepest;
  Fraction least;
  for (const Map& map : problem.maps) {
    const Sphere* ball = proper_ball(map);
    if (ball == nullptr) continue;
    std::vector<Face> cell = relaxation.faces();
    for (const Map& other : problem.maps) {
      spend(0);
      if (proper_ball(other) != nullptr) cell.push_back(dominates(*ball, *proper_ball(other)));
    }
    QuadraticSolution nearest = minimise(I, ball->center, cell);
    if (!nearest.feasible || (deepest && power_at(*ball, nearest.x) >= least)) continue;
    least = power_at(*ball, nearest.x);
    deepest = std::move(nearest.x);
  }
  if (deepest && least <= 0) return *deepest;
  // A point that met all these cuts would give a direction in which each positive power falls.
  if (deepest) cut_at(problem, *deepest, relaxation);
  static_cast<void>(relaxation.minimum(I, ExactVector(problem.dimension())));
  throw std::logic_error("the sets have no common point, but the proof of that fails");
}

}  // namespace ratecheck
