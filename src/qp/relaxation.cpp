#include "qp/relaxation.hpp"

#include <algorithm>

#include "number/budget.hpp"

namespace ratecheck {

const Sphere* proper_ball(const Map& map) {
  const auto* ball = map.as<Sphere>();
  return ball != nullptr && ball->radius > 0 ? ball : nullptr;
}

Relaxation::Relaxation(const Problem& problem) {
  const std::size_t d = problem.dimension();
  for (std::size_t owner = 0; owner < problem.maps.size(); ++owner) {
    spend(0);
    const Map& map = problem.maps[owner];
    const auto* set = map.as<Halfspace>();
    if (set == nullptr) {
      for (std::size_t i = 0; i < d; ++i) add_coordinate(owner, map, unit_vector(d, i), i);
    } else if (set->is_hyperplane) {
      add_equation(owner, {set->normal, set->offset});
    } else {
      add(owner, {set->normal, set->offset});
    }
  }
}

void Relaxation::add(std::size_t owner, const Face& face) {
  if (is_zero(face.normal) && face.offset >= 0) return;
  faces_.push_back(face);
  owners_.push_back(owner);
}

void Relaxation::add_equation(std::size_t owner, const Face& face) {
  add(owner, face);
  add(owner, {Fraction(-1) * face.normal, -face.offset});
}

void Relaxation::add_coordinate(std::size_t owner, const Map& map, const ExactVector& unit,
                                std::size_t i) {
  if (const auto* box = map.as<Box>()) {
    if (const std::optional<Fraction>& upper = box->upper[i]) add(owner, {unit, *upper});
    if (const std::optional<Fraction>& lower = box->lower[i])
      add(owner, {Fraction(-1) * unit, -*lower});
  } else if (const auto* affine = map.as<Affine>()) {
    add_equation(owner, {unit - affine->matrix[i], affine->shift[i]});
  } else if (const auto* ball = map.as<Sphere>(); ball != nullptr && ball->radius == 0) {
    add_equation(owner, {unit, ball->center[i]});
  }
}

QuadraticSolution Relaxation::minimum(const ExactMatrix& A, const ExactVector& u) const {
  QuadraticSolution solution = minimise(A, u, faces_);
  if (!solution.feasible) throw Infeasible(multipliers(solution));
  return solution;
}

std::vector<Multiplier> Relaxation::multipliers(const QuadraticSolution& solution) const {
  std::vector<Multiplier> used;
  for (std::size_t i = 0; i < solution.multipliers.size(); ++i) {
    if (solution.multipliers[i] != 0)
      used.push_back({owners_[i], faces_[i], solution.multipliers[i]});
  }
  std::stable_sort(used.begin(), used.end(),
                   [](const Multiplier& a, const Multiplier& b) -> bool { return a.map < b.map; });
  return used;
}

}  // namespace ratecheck
