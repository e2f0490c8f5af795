// The norms that a space can have.
#pragma once

#include "number/linear.hpp"
#include "text/space.hpp"

namespace ratecheck {

Real norm(const RealVector& a, Norm kind);

// The least c with |Mv| <= c |v| for all v.
Real operator_norm(const RealMatrix& M, Norm kind);

// A vector at which that c is reached. Not for l2, where it may be irrational.
ExactVector most_stretched(const ExactMatrix& M, Norm kind);

}  // namespace ratecheck
