#include "text/numeral.hpp"

#include <algorithm>

#include "text/encoding.hpp"

namespace ratecheck {
namespace {

// (-1)^negative * digits * 10^exponent
struct Decimal {
  bool negative = false;
  std::string digits;
  long exponent = 0;
};

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

bool take(std::string_view& text, std::string_view letters) {
  if (text.empty() || letters.find(text[0]) == std::string_view::npos) return false;
  text.remove_prefix(1);
  return true;
}

bool take_sign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  take(text, "+-");
  return negative;
}

// TOML allows an underscore between digits.
std::string take_digits(std::string_view& text) {
  std::string digits;
  while (!text.empty() && is_digit(text[0])) {
    digits += text[0];
    text.remove_prefix(text.size() > 2 && text[1] == '_' && is_digit(text[2]) ? 2 : 1);
  }
  return digits;
}

void drop_leading_zeros(std::string& digits) {
  digits.erase(0, std::min(digits.find_first_not_of('0'), digits.size() - 1));
}

[[noreturn]] void malformed(std::string_view whole, const Place& place) {
  fail(place, in_quotes(whole) +
                  " is not a number; write an integer, a decimal such as 0.25 or 1e-3, or a "
                  "fraction such as \"1/4\"");
}

Decimal read_decimal(std::string_view text, std::string_view whole, const Place& place) {
  Decimal decimal;
  text = trim(text);
  decimal.negative = take_sign(text);
  text = trim(text);
  decimal.digits = take_digits(text);
  if (take(text, ".")) {
    const std::string decimals = take_digits(text);
    decimal.digits += decimals;
    decimal.exponent = -static_cast<long>(decimals.size());
  }
  if (decimal.digits.empty()) malformed(whole, place);
  drop_leading_zeros(decimal.digits);
  if (take(text, "eE")) {
    const bool negative = take_sign(text);
    std::string power = take_digits(text);
    if (power.empty()) malformed(whole, place);
    drop_leading_zeros(power);
    if (power.size() > 6 || std::stol(power) > limits::exponent) {
      fail(place, "the exponent of " + in_quotes(whole) +
                      " passes the limit of 10000; state the problem in other units");
    }
    decimal.exponent += negative ? -std::stol(power) : std::stol(power);
  }
  if (!text.empty()) malformed(whole, place);
  return decimal;
}

}  // namespace

Numeral read_numeral(std::string_view text, const Place& place, std::size_t most_digits) {
  const std::string plain = plain_symbols(text);
  const std::string_view whole = trim(plain);
  if (whole.empty()) fail(place, "the number is empty; write one, such as 0 or \"1/2\"");
  if (whole.find(',') != std::string_view::npos) {
    fail(place, in_quotes(whole) +
                    " has a comma; write a decimal point, as in 0.5, and no thousands separator");
  }
  const std::size_t slash = whole.find('/');
  Decimal top = read_decimal(whole.substr(0, slash), whole, place);
  Decimal bottom = slash == std::string_view::npos
                       ? Decimal{false, "1", 0}
                       : read_decimal(whole.substr(slash + 1), whole, place);
  for (const Decimal* part : {&top, &bottom}) {
    const std::size_t decimals =
        static_cast<std::size_t>(std::max(-part->exponent - limits::exponent, 0L));
    if (std::max(part->digits.size(), decimals) > most_digits)
      fail(place,
           "a number passes the limit of 100000 digits; round it, if a nearby problem will do");
  }
  if (bottom.digits == "0") {
    fail(place, in_quotes(whole) + " divides by zero; give a denominator other than 0");
  }
  if (top.digits == "0") return {"0", "1"};
  const long shift = top.exponent - bottom.exponent;
  (shift > 0 ? top : bottom).digits.append(static_cast<std::size_t>(std::abs(shift)), '0');
  return {(top.negative != bottom.negative ? "-" : "") + top.digits, bottom.digits};
}

}  // namespace ratecheck
