// Values in the form that reports hold them.
#pragma once

#include "eval/value.hpp"
#include "ratecheck/report.hpp"

namespace ratecheck {

Number to_number(const Real& value, int digits = 20);

// A matrix gives its entries row by row, as a vector.
Quantity to_quantity(const std::string& name, const Value& value);

// The values that a report holds as text.
Real to_real(const Number& number);
Value value_of(const Quantity& quantity);

const Quantity* find_quantity(const std::vector<Quantity>& point,
                              const std::string& name);  // or null

}  // namespace ratecheck
