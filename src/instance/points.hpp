// Fixed points and minimisers: finding one, and telling whether a point is one. What is found is
// always tested exactly, so nothing rests on how.
#pragma once

#include "operator/classes.hpp"

namespace ratecheck {

// Nothing says that there is none.
std::optional<ExactVector> common_fixed_point(const std::vector<Map>& maps, std::size_t dimension);

// These take convex functions, and minimise their sum.
std::optional<ExactVector> minimiser(const std::vector<FunctionPointer>& functions,
                                     std::size_t dimension);
Membership test_minimiser(const std::vector<FunctionPointer>& functions, const ExactVector& p);

}  // namespace ratecheck
