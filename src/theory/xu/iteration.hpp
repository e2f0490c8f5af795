// The values of Xu's scheme, as the theory reads them. proofs-checks/xu/scheme.toml has the step.
#pragma once

#include "qp/problem.hpp"
#include "theory/xu/steps.hpp"

namespace ratecheck {

struct Iteration {
  Problem problem;
  Steps steps;

  // below I <= A <= above I, proved from the matrix. So |I - alpha A| is at most the larger of
  // |1 - alpha below| and |1 - alpha above|, whatever the lemmas under test say.
  Fraction below;
  Fraction above;
};

}  // namespace ratecheck
