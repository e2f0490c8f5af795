// Xu's iteration, written once for every arithmetic:
//
//   x(n+1) = (I - alpha(n+1) A) T(n+1) x(n) + alpha(n+1) u
#pragma once

#include "problem/problem.hpp"
#include "problem/steps.hpp"

namespace ratecheck {

struct Iteration {
  Problem problem;
  Steps steps;
  // below I <= A <= above I, proved from the matrix. So |I - alpha A| is at most the larger of
  // |1 - alpha below| and |1 - alpha above|, whatever the lemmas under test say.
  Fraction below;
  Fraction above;
};

// Turns x(n) into x(n+1). `space` supplies the operations, each with its own error bound.
template <class Space, class Point>
void xu_step(Space& space, Point& x, std::int64_t n) {
  space.apply_map(n + 1, x);             // x <- T x
  space.descend(space.alpha(n + 1), x);  // x <- x - alpha (A x - u)
}

}  // namespace ratecheck
