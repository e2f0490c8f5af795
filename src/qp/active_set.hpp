// Strictly convex quadratic programs over a polyhedron, by the dual method of Goldfarb and Idnani.
#pragma once

#include "number/linear.hpp"

namespace ratecheck {

// normal.x <= offset
template <class Number>
struct Inequality {
  Vector<Number> normal;
  Number offset;
};

using Face = Inequality<Fraction>;

struct QuadraticSolution {
  bool feasible = false;
  ExactVector x;
  // One for each face, none negative. If feasible: Ax - u + sum m_i normal_i = 0. If not, Farkas'
  // proof of that: sum m_i normal_i = 0 and sum m_i offset_i < 0.
  ExactVector multipliers;
};

// Minimises <Ax, x>/2 - <x, u> for positive definite A. The result is exact, and checked against
// the conditions above before it is returned.
QuadraticSolution minimise(const ExactMatrix& A, const ExactVector& u,
                           const std::vector<Face>& faces);

}  // namespace ratecheck
