// The one place where text becomes a number. It does no arithmetic, so that the checker and the
// verifier can each build their own exact type from the digits.
#pragma once

#include <string>
#include <string_view>

#include "text/limits.hpp"
#include "text/place.hpp"

namespace ratecheck {

// Decimal digits without leading zeros. The fraction need not be in lowest terms.
struct Numeral {
  std::string numerator;  // carries the sign
  std::string denominator;
};

// Reads an integer, a decimal with an optional exponent, or a quotient of two of those.
Numeral read_numeral(std::string_view text, const Place& place,
                     std::size_t most_digits = limits::digits);

}  // namespace ratecheck
