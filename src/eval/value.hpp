#pragma once

#include <variant>

#include "claim/term.hpp"
#include "number/linear.hpp"

namespace ratecheck {

using Value = std::variant<Real, RealVector, RealMatrix, Truth>;

bool is_exact(const Value& value);  // for a condition: whether it is decided
bool identical(const Value& a, const Value& b);
Value shortened(const Value& value);
std::size_t bytes_of(const Value& value);
std::string brief(const Value& value);

// The operations that need nothing but their operands. They throw Undefined if sizes disagree.
Value apply(Op op, const Value& a);
Value apply(Op op, const Value& a, const Value& b);
Value make_list(const std::vector<Value>& entries);

// These throw Imprecise for an enclosure, and Undefined for a number of the wrong kind.
const Fraction& exact_integer(const Real& value, const char* what);
const Fraction& exact_natural(const Real& value, const char* what);

// For a natural number that is too large to know exactly. Throws Undefined if it is seen to be no
// integer, and otherwise rounds it up, so that nothing is concluded from a part after the point.
Real large_natural(const Real& value, const char* what);

}  // namespace ratecheck
