#include "number/format.hpp"

#include <cmath>

#include "number/arithmetic.hpp"

namespace ratecheck {
namespace {

// digits * 10^exponent, with a point where that is short and an exponent otherwise.
std::string place_point(std::string digits, long exponent) {
  while (digits.size() > 1 && digits.back() == '0') {
    digits.pop_back();
    ++exponent;
  }
  const long whole = static_cast<long>(digits.size()) + exponent;
  if (whole > 21 || whole < -5) {
    if (digits.size() > 1) digits.insert(1, ".");
    return digits + "e" + std::to_string(whole - 1);
  }
  if (exponent >= 0) return digits + std::string(static_cast<std::size_t>(exponent), '0');
  if (whole > 0) return digits.insert(static_cast<std::size_t>(whole), ".");
  return "0." + std::string(static_cast<std::size_t>(-whole), '0') + digits;
}

std::string surd_text(const Surd& surd) {
  std::string text;
  for (const Surd::Term& term : surd.terms()) {
    const bool negative = term.coefficient.sign() < 0;
    if (!text.empty()) text += negative ? " - " : " + ";
    if (text.empty() && negative) text += "-";
    const Fraction size = abs(term.coefficient);
    if (term.radicand == 1) {
      text += size.to_string();
    } else {
      text += (size == 1 ? "" : size.to_string() + "*") + "sqrt(" + term.radicand.to_string() + ")";
    }
  }
  return text;
}

}  // namespace

std::string decimal(const Ball& value, int digits, Rounding rounding) {
  const ArithmeticScope scope(with_bits(4L * digits + 128));
  if (!value.is_finite()) {
    if (rounding == Rounding::nearest) return "nan";
    return rounding == Rounding::up ? "inf" : "-inf";
  }
  Ball point = value.midpoint();
  if (rounding != Rounding::nearest)
    point = rounding == Rounding::up ? value.upper() : value.lower();
  if (arb_is_zero(point.raw()) != 0) return "0";
  const double log10_size = static_cast<double>(point.magnitude()) * std::log10(2.0);
  long exponent = std::lround(std::ceil(log10_size)) - digits;
  const Ball scale = power(Ball(10), Ball(std::abs(exponent)));
  Ball scaled = exponent < 0 ? point * scale : point / scale;
  if (less(abs(scaled), Ball(power(Fraction(10), digits - 1))) == Truth::yes) {
    scaled = scaled * Ball(10);  // the estimate of the size was one digit too high
    --exponent;
  }
  if (!scaled.is_finite() || std::abs(scaled.magnitude()) > 8L * digits + 64) {
    return decimal(Ball::anything(), digits, rounding);
  }
  Fraction mantissa = floor(scaled.to_fraction() + Fraction(1, 2));
  if (rounding == Rounding::up) mantissa = ceil(scaled.upper().to_fraction());
  if (rounding == Rounding::down) mantissa = floor(scaled.lower().to_fraction());
  return (mantissa.sign() < 0 ? "-" : "") + place_point(abs(mantissa).to_string(), exponent);
}

Ball from_decimal(const std::string& text) {
  Ball value;
  return arb_set_str(value.raw(), text.c_str(), arithmetic().bits) == 0 ? value : Ball::anything();
}

std::string to_text(const Real& value) {
  if (value.fraction() != nullptr) return value.fraction()->to_string();
  if (value.surd() != nullptr) return surd_text(*value.surd());
  return "[" + decimal(value.lower(), 20, Rounding::down) + ", " +
         decimal(value.ball(), 20, Rounding::up) + "]";
}

std::string brief(const Real& value) {
  if (value.infinite_sign() != 0) return value.infinite_sign() > 0 ? "inf" : "-inf";
  if (value.is_unbounded()) return "at least " + decimal(value.lower(), 4, Rounding::down);
  if (value.is_exact() && (value.surd() != nullptr || value.fraction()->bits() < 200)) {
    std::string text = to_text(value);
    if (text.size() <= 32) return text;
  }
  const Ball ball = value.ball();
  if (!ball.is_finite()) return "an unknown value";
  return "about " + decimal(ball, 7, Rounding::nearest);
}

std::string brief(const RealVector& vector) {
  constexpr std::size_t most_shown = 12;
  std::vector<std::string> entries;
  for (const Real& entry : vector) {
    entries.push_back(entries.size() < most_shown ? brief(entry) : "...");
    if (entries.size() > most_shown) break;
  }
  return "[" + join(entries, ", ") + "]";
}

std::string brief(const ExactVector& vector) { return brief(to_real(vector)); }

}  // namespace ratecheck
