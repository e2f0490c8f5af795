// Quick proofs that a large symmetric matrix is positive definite. Exact elimination would make its
// numbers grow with each row.
#pragma once

#include "number/linear.hpp"

namespace ratecheck {

bool is_clearly_definite(const ExactMatrix& M);  // false says nothing

}  // namespace ratecheck
