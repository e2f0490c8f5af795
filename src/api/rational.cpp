#include "ratecheck/rational.hpp"

#include "api/library_call.hpp"
#include "ratecheck/error.hpp"
#include "text/numeral.hpp"

namespace ratecheck {

Rational make_rational(const Rational& numerator, const Rational& denominator) {
  const LibraryCall call;
  if (denominator == 0) throw InputError("make_rational: the denominator is 0; give another");
  return numerator / denominator;
}

Rational parse_rational(const std::string& text) {
  const LibraryCall call;
  const Numeral numeral = read_numeral(text, {}, std::string::npos);
  return Rational(numeral.numerator) / Rational(numeral.denominator);
}

}  // namespace ratecheck
