// A matrix times a vector in the dimension of a real program, where the entries of the matrix are
// short fractions and those of the vector are long, or nearly all 0.
#pragma once

#include "number/linear.hpp"

namespace ratecheck {

RealVector wide_product(const RealMatrix& a, const RealVector& x);

}  // namespace ratecheck
