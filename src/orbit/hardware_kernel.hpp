// The inner loop: the plain floating-point iteration, with a radius carried beside it. The radius
// never feeds back into the midpoint, so it runs in the shadow of the midpoint's latency.
#pragma once

#include "orbit/hardware_system.hpp"

namespace ratecheck {

// Row 0 of `midpoints` and `radii` holds x(first), and alphas[i] is alpha(first + i). Fills rows
// 1..count.
template <class Number>
void advance(const HardwareSystem<Number>& system, std::int64_t first, std::size_t count,
             const Number* alphas, Number* midpoints, double* radii);

}  // namespace ratecheck
