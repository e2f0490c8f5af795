// Numbers as text. Whatever is printed as a bound is rounded in the safe direction.
#pragma once

#include <string>

#include "number/linear.hpp"

namespace ratecheck {

enum class Rounding { down, nearest, up };

// A decimal of at most `digits` significant digits: at or below every point of the ball, near its
// midpoint, or at or above every point. "-inf", "nan" or "inf" if the ball is not finite.
std::string decimal(const Ball& value, int digits, Rounding rounding);

// A ball around a number that `decimal` wrote.
Ball from_decimal(const std::string& text);

// The whole value where it is exact ("7/4", "1/2*sqrt(3)"), and otherwise "[lower, upper]".
std::string to_text(const Real& value);

// For a sentence: a short exact value as it is, anything else as "about ..." or "at least ...".
std::string brief(const Real& value);
inline std::string brief(const Fraction& value) { return brief(Real(value)); }
std::string brief(const RealVector& vector);
std::string brief(const ExactVector& vector);

}  // namespace ratecheck
