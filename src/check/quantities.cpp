#include "check/quantities.hpp"

#include <algorithm>

#include "number/arithmetic.hpp"
#include "number/format.hpp"

namespace ratecheck {

Number to_number(const Real& value, int digits) {
  const ArithmeticScope scope(with_bits(4L * digits + 64));
  if (value.infinite_sign() != 0) return {"", brief(value), brief(value)};
  Number number;
  if (value.fraction() != nullptr) number.value = value.fraction()->to_string();
  if (value.surd() != nullptr) number.radicals = to_text(value);
  if (value.fraction() != nullptr && value.fraction()->to_index()) {
    number.lower = number.upper = number.value;
    return number;
  }
  number.lower = decimal(value.lower(), digits, Rounding::down);
  number.upper = decimal(value.ball(), digits, Rounding::up);
  return number;
}

Quantity to_quantity(const std::string& name, const Value& value) {
  if (const auto* scalar = std::get_if<Real>(&value))
    return {name, Quantity::Shape::scalar, {to_number(*scalar)}};
  const auto* vector = std::get_if<RealVector>(&value);
  Quantity quantity{name, Quantity::Shape::vector};
  for (const RealVector& row :
       vector != nullptr ? std::vector<RealVector>{*vector} : std::get<RealMatrix>(value).rows) {
    for (const Real& entry : row) quantity.entries.push_back(to_number(entry));
  }
  return quantity;
}

Real to_real(const Number& number) {
  if (!number.value.empty()) return Fraction(read_numeral(number.value, {}, std::string::npos));
  if (number.lower == "inf" || number.upper == "-inf")
    return Real::infinite(number.lower == "inf" ? 1 : -1);
  if (number.lower == "-inf") return Real::anything();
  if (number.upper == "inf") return Real::at_least(from_decimal(number.lower));
  return hull(from_decimal(number.lower), from_decimal(number.upper));
}

Value value_of(const Quantity& quantity) {
  RealVector entries;
  for (const Number& entry : quantity.entries) entries.push_back(to_real(entry));
  return quantity.shape == Quantity::Shape::scalar ? Value(entries.at(0)) : Value(entries);
}

const Quantity* find_quantity(const std::vector<Quantity>& point, const std::string& name) {
  const auto found = std::find_if(point.begin(), point.end(),
                                  [&](const Quantity& own) -> bool { return own.name == name; });
  return found != point.end() ? &*found : nullptr;
}

}  // namespace ratecheck
