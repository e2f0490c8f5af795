#include "check/quantities.hpp"

#include "number/arithmetic.hpp"
#include "number/format.hpp"

namespace ratecheck {

Number to_number(const Real& value, int digits) {
  const ArithmeticScope scope(with_bits(4L * digits + 64));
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

}  // namespace ratecheck
