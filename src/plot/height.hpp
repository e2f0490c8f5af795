// A number as a logarithmic plot needs it. Rates such as 1e2920 do not fit a double.
#pragma once

#include <optional>

#include "number/real.hpp"

namespace ratecheck {

struct Height {
  int sign = 0;        // 0 for zero, and for what rounding cannot tell from it
  double decades = 0;  // log10 of the size

  bool operator<(const Height& other) const {
    return sign != other.sign ? sign < other.sign : sign * decades < sign * other.decades;
  }
};

// A sign other than 0 is certain. Nothing if the ball is too wide to be drawn. `scale` is the size
// of the terms whose difference it is.
std::optional<Height> height_of(double midpoint, double radius, double scale = 1);
std::optional<Height> height_of(const Real& value, const Real& scale = 1);

}  // namespace ratecheck
