// Extreme eigenvalues and operator norms, exactly where they are rational.
#pragma once

#include "number/linear.hpp"

namespace ratecheck {

// M must be symmetric. Above dimension 12 and outside exact arithmetic, the result is an
// enclosure about 2^-30 |M| wide, because the characteristic polynomial is dear.
Real largest_eigenvalue(const ExactMatrix& M);
Real least_eigenvalue(const ExactMatrix& M);

Real operator_norm(const RealMatrix& M);

// Whether <Mv, v> >= 0 for all v.
Truth semidefinite(const RealMatrix& M);

}  // namespace ratecheck
