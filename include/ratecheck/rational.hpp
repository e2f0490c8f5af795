#pragma once

#include <boost/multiprecision/cpp_int.hpp>

namespace ratecheck {

/// Boost's `cpp_rational`, without the expression templates that `auto` would capture.
using Rational = boost::multiprecision::number<boost::multiprecision::cpp_rational_backend,
                                               boost::multiprecision::et_off>;

/// Reads an integer, a decimal or a fraction exactly as instance files do, and so also every
/// `Number::value`. Use it instead of Rational's own constructor, which reads "010" as octal.
/// Throws InputError.
Rational parse_rational(const std::string& text);

}  // namespace ratecheck
