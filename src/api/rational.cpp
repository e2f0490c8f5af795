#include "ratecheck/rational.hpp"

#include "text/numeral.hpp"

namespace ratecheck {

Rational parse_rational(const std::string& text) {
  const Numeral numeral = read_numeral(text, {}, std::string::npos);
  return Rational(numeral.numerator) / Rational(numeral.denominator);
}

}  // namespace ratecheck
