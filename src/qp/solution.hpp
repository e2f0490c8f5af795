// The solution x* of the problem, and a point of F.
#pragma once

#include "qp/active_set.hpp"
#include "qp/problem.hpp"

namespace ratecheck {

struct Multiplier {
  std::size_t map = 0;
  Face face;  // it contains the map's fixed points
  Fraction value;
};

struct Solution {
  ExactVector x;    // a point of F
  Fraction radius;  // |x - x*| <= radius
  Fraction gap;     // objective(x) - gap <= the minimum

  // Where radius = 0: u - A x* = sum of value * normal, over the faces whose value is not 0.
  std::vector<Multiplier> multipliers;
  // Then also <u - Ax*, y - x*> <= multiplier_bound * max_i |T_i y - y|, for every y.
  std::optional<Fraction> multiplier_bound;
};

// A rational point of F, as simple as is easily had. Nothing if a ball is among the sets and F
// seems to have no interior. Throws an InputError with the proof if F is empty.
std::optional<ExactVector> find_fixed_point(const Problem& problem);

// Throws Unavailable where the fixed points of a composition are not known.
// `gamma` is a positive lower bound on A. `p` is any point of F; only a ball makes it necessary.
Solution solve(const Problem& problem, const Fraction& gamma, const std::optional<ExactVector>& p);

bool has_ball(const Problem& problem);

// What each map adds to `multiplier_bound`.
ExactVector multiplier_bounds(const Problem& problem, const std::vector<Multiplier>& multipliers);

}  // namespace ratecheck
