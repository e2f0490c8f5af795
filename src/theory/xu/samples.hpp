// The points at which a variable over an infinite set of vectors is tried.
#pragma once

#include "qp/problem.hpp"

namespace ratecheck {

// Rational vectors of norm at most 1, and nearly 1: axes, a diagonal, and normals of the sets.
std::vector<ExactVector> telling_directions(const Problem& problem);

// p, and two points that are not fixed where there are such.
std::vector<RealVector> space_samples(const Problem& problem, const ExactVector& p,
                                      const Fraction& reach);

// The centre, the solution, points on and inside the boundary, and their images under the maps.
// The caller drops those that lie outside the ball.
std::vector<RealVector> ball_samples(const Problem& problem, const RealVector& centre,
                                     const Real& radius, const ExactVector& solution);

}  // namespace ratecheck
