// The number reader. FLINT and Boost must make the same number of its digits, and what is printed
// must read back as itself.
#include "number/fraction.hpp"
#include "ratecheck/rational.hpp"
#include "target.hpp"

void ratecheck::fuzz(const std::string& input) {
  const std::string printed = Fraction(read_numeral(input, {"fuzz"})).to_string();
  expect(Fraction(read_numeral(printed, {"fuzz"})).to_string() == printed);
  if (printed.size() < 1000) expect(parse_rational(input).str() == printed);
}
