#include "problem/solution.hpp"

#include <algorithm>
#include <map>

#include "number/format.hpp"

namespace ratecheck {
namespace {

constexpr int most_cuts = 60;
constexpr long cut_bits = 110;

const Sphere* proper_ball(const Map& map) {
  const auto* ball = map.as<Sphere>();
  return ball != nullptr && ball->radius > 0 ? ball : nullptr;
}

// To about `bits` significant bits of the largest entry. Short vectors stay as they are.
ExactVector rounded(ExactVector x, long bits) {
  long longest = 0;
  Fraction largest = 0;
  for (const Fraction& entry : x) {
    longest = std::max(longest, entry.bits());
    largest = std::max(largest, abs(entry));
  }
  if (longest <= bits || largest == 0) return x;
  const Fraction unit = power_of_two(Ball(largest).magnitude() - bits);
  for (Fraction& entry : x) entry = floor(entry / unit + Fraction(1, 2)) * unit;
  return x;
}

// A polyhedron that contains F: exactly F, but for the balls, which tangent planes close in on.
class Relaxation {
 public:
  explicit Relaxation(const Problem& problem) : problem_(problem) {
    const std::size_t d = problem.dimension();
    for (std::size_t owner = 0; owner < problem.maps.size(); ++owner) {
      const Map& map = problem.maps[owner];
      if (const auto* set = map.as<Halfspace>())
        add(owner, {set->normal, set->offset}, set->is_hyperplane);
      for (std::size_t i = 0; i < d && map.as<Halfspace>() == nullptr; ++i)
        add_coordinate(owner, i);
    }
  }

  [[nodiscard]] QuadraticSolution minimum() const {
    return minimise(problem_.A, problem_.u, faces_);
  }

  // Cuts until `enough` accepts a minimiser or the minimisers stand still. The balls are shrunk by
  // `factor`. The curvature of the balls enters the objective, as in Newton's method.
  template <class Enough>
  QuadraticSolution refine(const Fraction& factor, const Enough& enough) {
    QuadraticSolution current = minimum();
    for (int round = 0; round < most_cuts && current.feasible && !enough(current.x); ++round) {
      const ExactVector anchor = rounded(current.x, cut_bits);
      const Fraction weight = rounded({curvature(current, factor)}, 30)[0];
      if (!cut_off(current.x, factor)) break;
      current = minimise(problem_.A + ExactMatrix::scaled_identity(anchor.size(), weight),
                         problem_.u + weight * anchor, faces_);
      if (squared_norm(current.x - anchor) < power_of_two(-160) * squared_norm(anchor)) break;
    }
    return current;
  }

  [[nodiscard]] std::vector<Multiplier> multipliers(const QuadraticSolution& solution) const {
    std::vector<Multiplier> used;
    for (std::size_t i = 0; i < solution.multipliers.size(); ++i) {
      if (solution.multipliers[i] != 0)
        used.push_back({owners_[i], faces_[i], solution.multipliers[i]});
    }
    return used;
  }

  [[noreturn]] void report_empty(const QuadraticSolution& proof) const {
    std::vector<std::string> parts;
    const std::vector<Multiplier> used = multipliers(proof);
    Fraction total = 0;
    for (const Multiplier& part : used) {
      total += part.value * part.face.offset;
      if (parts.size() > 8) continue;
      parts.push_back(parts.size() == 8
                          ? "..."
                          : brief(Real(part.value)) + " * (" + brief(part.face.normal) +
                                ".x <= " + brief(Real(part.face.offset)) + ", from T_" +
                                std::to_string(part.map) + ")");
    }
    fail(problem_.maps[used.back().map].place,
         "hypothesis 'F is not empty' fails: the maps have no common fixed point. One would give " +
             join(parts, " + ") + ", that is 0 <= " + brief(Real(total)) +
             "; move or drop one of these sets");
  }

 private:
  void add(std::size_t owner, const Face& face, bool is_equation = false) {
    if (is_zero(face.normal) && face.offset == 0) return;
    faces_.push_back(face);
    owners_.push_back(owner);
    if (is_equation) add(owner, {Fraction(-1) * face.normal, -face.offset});
  }

  void add_coordinate(std::size_t owner, std::size_t i) {
    const Map& map = problem_.maps[owner];
    const ExactVector unit = unit_vector(problem_.dimension(), i);
    if (const auto* box = map.as<Box>()) {
      if (const std::optional<Fraction>& upper = box->upper[i]) add(owner, {unit, *upper});
      if (const std::optional<Fraction>& lower = box->lower[i])
        add(owner, {Fraction(-1) * unit, -*lower});
    } else if (const auto* affine = map.as<Affine>()) {
      add(owner, {unit - affine->matrix[i], affine->shift[i]}, true);
    } else if (const auto* ball = map.as<Sphere>(); ball != nullptr && ball->radius == 0) {
      add(owner, {unit, ball->center[i]}, true);
    }
  }

  // Any a gives a plane a.(x - c) <= r |a| that contains the ball.
  bool cut_off(const ExactVector& x, const Fraction& factor) {
    const std::size_t before = faces_.size();
    for (std::size_t owner = 0; owner < problem_.maps.size(); ++owner) {
      const Sphere* ball = proper_ball(problem_.maps[owner]);
      if (ball == nullptr) continue;
      const Fraction radius = factor * ball->radius;
      if (squared_norm(x - ball->center) <= radius * radius) continue;
      const ExactVector a = rounded(x - ball->center, cut_bits);
      add(owner, {a, dot(a, ball->center) + radius * norm_bound(a, 2 * cut_bits)});
    }
    return faces_.size() > before;
  }

  [[nodiscard]] Fraction curvature(const QuadraticSolution& solution,
                                   const Fraction& factor) const {
    Fraction total = 0;
    for (const Multiplier& part : multipliers(solution)) {
      if (const Sphere* ball = proper_ball(problem_.maps[part.map])) {
        total += part.value * norm_bound(part.face.normal) / (factor * ball->radius);
      }
    }
    return total;
  }

  const Problem& problem_;
  std::vector<Face> faces_;
  std::vector<std::size_t> owners_;
};

// If y moves by at most e under a relaxed projection, it is within e/t of the set, so it passes a
// face by at most |a| e / t. The rows of (I - L) y - b, and a box's coordinates, have norm <= e/t.
Fraction multiplier_bound(const Problem& problem, const std::vector<Multiplier>& multipliers) {
  Fraction bound = 0;
  std::map<std::size_t, ExactVector> by_coordinates;
  for (const Multiplier& part : multipliers) {
    const Map& map = problem.maps[part.map];
    if (map.as<Halfspace>() != nullptr || proper_ball(map) != nullptr) {
      bound += part.value * norm_bound(part.face.normal) / map.relax;
    } else {
      by_coordinates[part.map].push_back(part.value);
    }
  }
  for (const auto& [map, values] : by_coordinates)
    bound += norm_bound(values) / problem.maps[map].relax;
  return bound;
}

ExactVector simplified(const Problem& problem, const ExactVector& inside) {
  for (long bits = 1; bits < 64; bits += 2) {
    ExactVector candidate = rounded(inside, bits);
    if (problem.fixes(candidate)) return candidate;
  }
  return inside;
}

std::optional<ExactVector> interior_point(const Problem& problem) {
  const auto is_fixed = [&](const ExactVector& x) -> bool { return problem.fixes(x); };
  for (const long bits : {3L, 8L, 20L, 50L}) {
    const QuadraticSolution found = Relaxation(problem).refine(1 - power_of_two(-bits), is_fixed);
    if (found.feasible && is_fixed(found.x)) return simplified(problem, found.x);
  }
  return std::nullopt;
}

}  // namespace

bool has_ball(const Problem& problem) {
  return std::any_of(problem.maps.begin(), problem.maps.end(),
                     [](const Map& map) -> bool { return proper_ball(map) != nullptr; });
}

std::optional<ExactVector> find_fixed_point(const Problem& problem) {
  if (std::optional<ExactVector> inside = interior_point(problem)) return inside;
  Relaxation relaxation(problem);
  const QuadraticSolution found =
      relaxation.refine(1, [&](const ExactVector& x) -> bool { return problem.fixes(x); });
  if (!found.feasible) relaxation.report_empty(found);
  return problem.fixes(found.x) ? std::optional(found.x) : std::nullopt;
}

// For z in F, gamma/2 |z - x*|^2 <= objective(z) - objective(x*), and the minimum over a larger
// set is at most objective(x*).
Solution solve(const Problem& problem, const Fraction& gamma, const std::optional<ExactVector>& p) {
  Relaxation relaxation(problem);
  const QuadraticSolution near =
      relaxation.refine(1, [](const ExactVector& /*x*/) -> bool { return false; });
  if (!near.feasible) relaxation.report_empty(near);
  const QuadraticSolution outer = has_ball(problem) ? relaxation.minimum() : near;
  if (!has_ball(problem) || problem.fixes(outer.x)) {
    std::vector<Multiplier> multipliers = relaxation.multipliers(outer);
    const Fraction bound = multiplier_bound(problem, multipliers);
    return {outer.x, 0, 0, std::move(multipliers), bound};
  }
  const std::optional<ExactVector> interior = interior_point(problem);
  if (!interior && !p) {
    fail(problem.maps.back().place,
         "no rational common fixed point was found, since the sets only touch; give one as p = "
         "[...]");
  }
  const ExactVector& inside = interior ? *interior : *p;
  ExactVector z = inside;
  for (long bits = 2; bits <= 2 * cut_bits; bits += 4) {
    ExactVector closer = near.x + power_of_two(-bits) * (inside - near.x);
    if (!problem.fixes(closer)) break;
    z = std::move(closer);
  }
  const Fraction gap = problem.objective(z) - problem.objective(outer.x);
  return {z, sqrt(Ball(2 * gap / gamma)).upper().to_fraction(), gap, {}, std::nullopt};
}

}  // namespace ratecheck
