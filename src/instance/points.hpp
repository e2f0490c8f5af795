// Fixed points, zeros and minimisers: finding one, and telling whether a point is one. What is
// found is always tested exactly, so nothing rests on how.
#pragma once

#include "operator/classes.hpp"

namespace ratecheck {

// Nothing says that there is none.
std::optional<ExactVector> common_fixed_point(const std::vector<Map>& maps, std::size_t dimension);

// The subdifferentials of convex functions, plus affine monotone maps. Without the latter, its
// zeros are the minimisers of the functions' sum.
struct MonotoneSum {
  std::vector<FunctionPointer> functions;
  std::vector<AffineForm> affine;
};

std::optional<ExactVector> find_zero(const MonotoneSum& sum, std::size_t dimension);
Membership test_zero(const MonotoneSum& sum, const ExactVector& p);

}  // namespace ratecheck
