#pragma once

#include <variant>

#include "claim/term.hpp"
#include "eval/answer.hpp"
#include "number/linear.hpp"
#include "number/norm.hpp"

namespace ratecheck {

using Value = std::variant<Real, RealVector, RealMatrix, Answer>;

bool is_exact(const Value& value);  // for a condition: whether it is decided
bool identical(const Value& a, const Value& b);
Value shortened(const Value& value);
std::size_t bytes_of(const Value& value);
std::string brief(const Value& value);

// The operations that need nothing but their operands. They throw Undefined if sizes disagree.
Value apply(Op op, const Value& a);
Value apply(Op op, const Value& a, const Value& b);
Real norm_of(const Value& vector_or_matrix, Norm kind);
Value make_list(const std::vector<Value>& entries);

// These throw Imprecise for an enclosure, and Undefined for a number of the wrong kind.
const Fraction& exact_integer(const Real& value, const char* what);
const Fraction& exact_natural(const Real& value, const char* what);

// The same for a number that may be too large to know exactly. An enclosure passes only if `sort`,
// that of its formula, makes it an integer.
void require_integer(const Real& value, Sort sort, const char* what);
void require_natural(const Real& value, Sort sort, const char* what);
// Exact, unless it is too large for any arithmetic to make it so.
Real as_natural(const Real& value, Sort sort);

}  // namespace ratecheck
