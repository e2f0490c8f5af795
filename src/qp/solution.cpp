#include "qp/solution.hpp"

#include <algorithm>
#include <map>

#include "number/budget.hpp"
#include "number/obstacles.hpp"
#include "number/shorten.hpp"
#include "qp/balls.hpp"

namespace ratecheck {
namespace {

constexpr int most_rounds = 200;
constexpr long cut_bits = 110;
constexpr long settled_bits = 80;

// The minimiser over a larger set is x* if it lies in F.
std::optional<Solution> exact_solution(const Problem& problem, const Relaxation& relaxation,
                                       const QuadraticSolution& outer) {
  if (has_ball(problem) && largest_power(problem, outer.x) > 0) return std::nullopt;
  std::vector<Multiplier> multipliers = relaxation.multipliers(outer);
  Fraction bound = 0;
  for (const Fraction& share : multiplier_bounds(problem, multipliers)) bound += share;
  return Solution{outer.x, 0, 0, std::move(multipliers), bound};
}

// The second derivative that the balls add to the Lagrangian, as a multiple of I.
Fraction curvature(const Problem& problem, const std::vector<Multiplier>& multipliers) {
  Fraction total = 0;
  for (const Multiplier& part : multipliers) {
    if (const Sphere* ball = proper_ball(problem.maps[part.map]))
      total += rounded({part.value}, 40)[0] * norm_bound(part.face.normal) / ball->radius;
  }
  return rounded({total}, 30)[0];
}

// Any a gives a plane a.(y - c) <= r |a| that contains the ball. Adds one for each ball that x has
// left or that has a multiplier, and returns the least of their radii.
std::optional<Fraction> add_tangents(const Problem& problem, const ExactVector& x,
                                     const std::vector<Multiplier>& multipliers,
                                     Relaxation& relaxation) {
  std::optional<Fraction> least_radius;
  for (std::size_t owner = 0; owner < problem.maps.size(); ++owner) {
    const Sphere* ball = proper_ball(problem.maps[owner]);
    if (ball == nullptr) continue;
    spend(0);
    const ExactVector a = rounded(x - ball->center, cut_bits);
    const auto is_own = [owner](const Multiplier& part) -> bool { return part.map == owner; };
    if (squared_norm(a) < ball->radius * ball->radius * (1 - power_of_two(-settled_bits)) &&
        std::none_of(multipliers.begin(), multipliers.end(), is_own))
      continue;
    const Fraction reach = ball->radius * norm_bound(a, 2 * cut_bits);
    relaxation.add(owner, {a, dot(a, ball->center) + reach});
    least_radius = std::min(least_radius.value_or(ball->radius), ball->radius);
  }
  return least_radius;
}

// Newton's method, with the balls replaced by their tangents. It returns a point of the other sets
// near x*, and leaves those tangents in `relaxation`. No bound rests on its convergence.
ExactVector approach(const Problem& problem, QuadraticSolution current, Relaxation& relaxation) {
  for (int round = 0; round < most_rounds; ++round) {
    const ExactVector previous = std::move(current.x);
    const std::vector<Multiplier> multipliers = relaxation.multipliers(current);
    const std::optional<Fraction> radius = add_tangents(problem, previous, multipliers, relaxation);
    const Fraction weight = curvature(problem, multipliers);
    // A step is measured against the radius, so the anchor needs that accuracy wherever it lies.
    const Fraction unit = power_of_two(Ball(radius.value_or(1)).magnitude() - cut_bits);
    ExactVector anchor;
    for (const Fraction& entry : previous) anchor.push_back(floor(entry / unit) * unit);
    current = relaxation.minimum(problem.A + ExactMatrix::scaled_identity(anchor.size(), weight),
                                 problem.u + weight * anchor);
    const Fraction step = norm_bound(rounded(current.x - previous, 20), 4);
    if (step <= power_of_two(-settled_bits) * radius.value_or(0)) break;
  }
  return current.x;
}

// x* may be rational although it lies on a sphere. Then it is likely the simplest point near x.
std::optional<Solution> recognise(const Problem& problem, const ExactVector& x) {
  const Fraction slack = power_of_two(-settled_bits) * norm_bound(rounded(x, 20), 4);
  ExactVector candidate;
  for (const Fraction& entry : x) {
    const Fraction low = std::max(abs(entry) - slack, Fraction(0));
    candidate.push_back(entry.sign() * simplest_between(low, abs(entry) + slack));
  }
  if (largest_power(problem, candidate) != 0) return std::nullopt;
  Relaxation touching(problem);
  cut_at(problem, candidate, touching);
  return exact_solution(problem, touching, touching.minimum(problem.A, problem.u));
}

// By convexity the power at x + t (inside - x) is at most (1 - t) power(x) + t power(inside).
ExactVector pulled_inside(const Problem& problem, const ExactVector& x, const ExactVector& inside) {
  const Fraction excess = largest_power(problem, x);
  if (excess <= 0) return x;
  const Fraction least = excess / (excess - largest_power(problem, inside));
  return x + std::min(power_of_two(Ball(least).upper().magnitude()), Fraction(1)) * (inside - x);
}

}  // namespace

// If y moves by at most e under a relaxed projection, it is within e/t of the set, so it passes a
// face by at most |a| e / t. The rows of (I - L) y - b, and a box's coordinates, have norm <= e/t.
ExactVector multiplier_bounds(const Problem& problem, const std::vector<Multiplier>& multipliers) {
  ExactVector bounds(problem.maps.size());
  std::map<std::size_t, ExactVector> by_coordinates;
  for (const Multiplier& part : multipliers) {
    const Map& map = problem.maps[part.map];
    if (map.as<Halfspace>() != nullptr || proper_ball(map) != nullptr) {
      bounds[part.map] += part.value * norm_bound(part.face.normal) / map.relax();
    } else {
      by_coordinates[part.map].push_back(part.value);
    }
  }
  for (const auto& [map, values] : by_coordinates)
    bounds[map] = norm_bound(values) / problem.maps[map].relax();
  return bounds;
}

bool has_ball(const Problem& problem) {
  return std::any_of(problem.maps.begin(), problem.maps.end(),
                     [](const Map& map) -> bool { return proper_ball(map) != nullptr; });
}

std::optional<ExactVector> find_fixed_point(const Problem& problem) {
  if (const Simplified sets = simplified(problem); !sets.is_unchanged) {
    try {
      return sets.share == FixedSet::Share::none ? std::nullopt : find_fixed_point(sets.problem);
    } catch (const Infeasible&) {
      if (sets.share == FixedSet::Share::all) throw;
      return std::nullopt;
    }
  }
  const ExactVector found = has_ball(problem) ? deepest_point(problem)
                                              : Relaxation(problem).minimum(problem.A, problem.u).x;
  for (long bits = 1; bits < 64; bits += 2) {
    ExactVector candidate = rounded(found, bits);
    if (problem.fixes(candidate)) return candidate;
  }
  return found;
}

// For z in F, gamma/2 |z - x*|^2 <= objective(z) - objective(x*), and the minimum over a larger
// set is at most objective(x*).
Solution solve(const Problem& problem, const Fraction& gamma, const std::optional<ExactVector>& p) {
  if (const Simplified sets = simplified(problem); !sets.is_unchanged) {
    const std::optional<ExactVector> inside =
        sets.share >= FixedSet::Share::all_if_any ? find_fixed_point(problem) : std::nullopt;
    if (!inside)
      throw Unavailable(
          "xstar: the fixed points of an average are not known, and those of a composition only "
          "where its maps are averaged and have a common one");

    // The multipliers are those of other maps.
    const Solution solution = solve(sets.problem, gamma, inside);
    return {solution.x, solution.radius, solution.gap};
  }
  Relaxation relaxation(problem);
  QuadraticSolution outer = relaxation.minimum(problem.A, problem.u);
  if (std::optional<Solution> exact = exact_solution(problem, relaxation, outer)) return *exact;
  const ExactVector inside = p && largest_power(problem, *p) < 0 ? *p : deepest_point(problem);
  if (largest_power(problem, inside) == 0) return {inside, 0, 0, {}, std::nullopt};
  const ExactVector near = approach(problem, outer, relaxation);
  if (std::optional<Solution> exact = recognise(problem, near)) return *exact;
  outer = relaxation.minimum(problem.A, problem.u);
  if (std::optional<Solution> exact = exact_solution(problem, relaxation, outer)) return *exact;
  const ExactVector z = pulled_inside(problem, near, inside);
  const Fraction gap = problem.objective(z) - problem.objective(outer.x);
  return {z, sqrt(Ball(2 * gap / gamma)).upper().to_fraction(), gap, {}, std::nullopt};
}

}  // namespace ratecheck
