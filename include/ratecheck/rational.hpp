#pragma once

#include <boost/multiprecision/cpp_int.hpp>

namespace ratecheck {

/// Boost's `cpp_rational`, without the expression templates that `auto` would capture.
/// With Boost 1.74 its constructor throws for a negative denominator, as in `Rational(3, -6)`. Use
/// `make_rational` instead.
using Rational = boost::multiprecision::number<boost::multiprecision::cpp_rational_backend,
                                               boost::multiprecision::et_off>;

/// numerator / denominator in lowest terms, whatever their signs. Throws InputError if the
/// denominator is 0.
Rational make_rational(const Rational& numerator, const Rational& denominator);

/// Reads an integer, a decimal or a fraction exactly as instance files do, and so also every
/// `Number::value`. Use it instead of Rational's own constructor, which reads "010" as octal.
/// Throws InputError.
Rational parse_rational(const std::string& text);

}  // namespace ratecheck
