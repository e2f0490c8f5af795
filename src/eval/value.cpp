#include "eval/value.hpp"

#include <algorithm>

#include "number/budget.hpp"
#include "number/format.hpp"
#include "number/obstacles.hpp"
#include "number/spectrum.hpp"

namespace ratecheck {
namespace {

bool all_exact(const RealVector& entries) {
  return std::all_of(entries.begin(), entries.end(),
                     [](const Real& entry) -> bool { return entry.is_exact(); });
}

void require_same_size(std::size_t a, std::size_t b) {
  if (a == b) return;
  throw Undefined("an operation on sizes " + std::to_string(a) + " and " + std::to_string(b) +
                  ", which must agree");
}

std::size_t size_of(const Value& value) {
  const auto* vector = std::get_if<RealVector>(&value);
  return vector != nullptr ? vector->size() : std::get<RealMatrix>(value).size();
}

Value scaled(const Real& factor, const Value& value) {
  if (const auto* vector = std::get_if<RealVector>(&value)) return factor * *vector;
  return factor * std::get<RealMatrix>(value);
}

Value on_scalars(Op op, const Real& a, const Real& b) {
  switch (op) {
    case Op::add: return a + b;
    case Op::subtract: return a - b;
    case Op::multiply: return a * b;
    case Op::divide: return a / b;
    case Op::power: return power(a, b);
    case Op::min: return min(a, b);
    case Op::max: return max(a, b);
    case Op::mod: return a - b * floor(a / b);
    case Op::less: return less(a, b);
    case Op::less_equal: return less_equal(a, b);
    default: return equal(a, b);
  }
}

Truth equal(const RealVector& a, const RealVector& b) {
  Truth all = Truth::yes;
  for (std::size_t i = 0; i < a.size(); ++i) all = both(all, equal(a[i], b[i]));
  return all;
}

Value on_vectors(Op op, const RealVector& a, const RealVector& b) {
  switch (op) {
    case Op::add: return a + b;
    case Op::subtract: return a - b;
    case Op::dot: return dot(a, b);
    default: return equal(a, b);
  }
}

Value on_matrices(Op op, const RealMatrix& a, const RealMatrix& b) {
  switch (op) {
    case Op::add: return a + b;
    case Op::subtract: return a - b;
    case Op::multiply: return a * b;
    case Op::less_equal: return semidefinite(b - a);
    default: break;
  }
  Truth all = Truth::yes;
  for (std::size_t i = 0; i < a.size(); ++i) all = both(all, equal(a[i], b[i]));
  return all;
}

RealMatrix matrix_power(const RealMatrix& base, const Fraction& exponent) {
  if (exponent == 0) return RealMatrix::scaled_identity(base.size(), 1);
  if (exponent == 1) return base;
  if (exponent.bits() > 64) throw Undefined("a power of a matrix past the limit of 2^63");
  const RealMatrix half = matrix_power(base, floor(exponent / 2));
  return (exponent / 2).is_integer() ? half * half : half * half * base;
}

Value entry_of(const Value& whole, const Real& index) {
  const Fraction& i = exact_natural(index, "an entry's index");
  if (i >= Fraction::from_size(size_of(whole))) {
    throw Undefined("entry " + brief(Real(i)) + " of " + std::to_string(size_of(whole)) +
                    " entries, which count from 0");
  }
  const auto position = static_cast<std::size_t>(i.to_index().value_or(0));
  if (const auto* vector = std::get_if<RealVector>(&whole)) return (*vector)[position];
  return std::get<RealMatrix>(whole)[position];
}

void refuse_if_fractional(const Real& value, const char* what) {
  if (less(value, ceil(value)) != Truth::yes) return;
  throw Undefined(std::string(what) + " is " + brief(value) +
                  ", which is not an integer (use ceil or floor)");
}

}  // namespace

bool is_exact(const Value& value) {
  if (const auto* scalar = std::get_if<Real>(&value)) return scalar->is_exact();
  if (const auto* vector = std::get_if<RealVector>(&value)) return all_exact(*vector);
  if (const auto* answer = std::get_if<Answer>(&value)) return answer->truth != Truth::unknown;
  const std::vector<RealVector>& rows = std::get<RealMatrix>(value).rows;
  return std::all_of(rows.begin(), rows.end(), all_exact);
}

bool identical(const Value& a, const Value& b) {
  if (a.index() != b.index()) return false;
  if (const auto* scalar = std::get_if<Real>(&a)) return identical(*scalar, std::get<Real>(b));
  const auto* left = std::get_if<RealVector>(&a);
  const auto* right = std::get_if<RealVector>(&b);
  return left != nullptr &&
         std::equal(left->begin(), left->end(), right->begin(), right->end(),
                    [](const Real& x, const Real& y) -> bool { return identical(x, y); });
}

Value shortened(const Value& value) {
  if (const auto* scalar = std::get_if<Real>(&value)) return scalar->shortened();
  Value result = value;
  if (auto* vector = std::get_if<RealVector>(&result)) {
    for (Real& entry : *vector) entry = entry.shortened();
  }
  return result;
}

std::size_t bytes_of(const Value& value) {
  if (const auto* scalar = std::get_if<Real>(&value)) return bytes_of(RealVector{*scalar});
  if (const auto* vector = std::get_if<RealVector>(&value)) return bytes_of(*vector);
  std::size_t total = sizeof(Value);
  if (const auto* matrix = std::get_if<RealMatrix>(&value)) {
    for (const RealVector& row : matrix->rows) total += bytes_of(row);
  }
  return total;
}

std::string brief(const Value& value) {
  if (const auto* scalar = std::get_if<Real>(&value)) return brief(*scalar);
  if (const auto* vector = std::get_if<RealVector>(&value)) return brief(*vector);
  if (const auto* answer = std::get_if<Answer>(&value))
    return answer->truth == Truth::yes ? "true" : "not true";
  std::vector<std::string> rows;
  for (const RealVector& row : std::get<RealMatrix>(value).rows) rows.push_back(brief(row));
  return "[" + join(rows, ", ") + "]";
}

Value apply(Op op, const Value& a) {
  if (op == Op::negation) return negation(std::get<Answer>(a));
  const auto* scalar = std::get_if<Real>(&a);
  if (scalar == nullptr) return op == Op::negate ? scaled(-1, a) : norm_of(a, Norm::l2);
  switch (op) {
    case Op::negate: return -*scalar;
    case Op::abs: return abs(*scalar);
    case Op::sqrt: return sqrt(*scalar);
    case Op::ln: return ln(*scalar);
    case Op::exp: return exp(*scalar);
    case Op::ceil: return ceil(*scalar);
    default: return floor(*scalar);
  }
}

Value apply(Op op, const Value& a, const Value& b) {
  const auto* left = std::get_if<Real>(&a);
  const auto* right = std::get_if<Real>(&b);
  if (left != nullptr && right != nullptr) return on_scalars(op, *left, *right);
  if (left != nullptr) return scaled(*left, b);
  if (right != nullptr) {
    if (op == Op::entry) return entry_of(a, *right);
    if (op != Op::power) return scaled(op == Op::divide ? 1 / *right : *right, a);
    return matrix_power(std::get<RealMatrix>(a), exact_natural(*right, "the power of a matrix"));
  }
  require_same_size(size_of(a), size_of(b));
  if (const auto* vector = std::get_if<RealVector>(&a)) {
    return on_vectors(op, *vector, std::get<RealVector>(b));
  }
  if (const auto* vector = std::get_if<RealVector>(&b)) return std::get<RealMatrix>(a) * *vector;
  return on_matrices(op, std::get<RealMatrix>(a), std::get<RealMatrix>(b));
}

Real norm_of(const Value& vector_or_matrix, Norm kind) {
  if (const auto* vector = std::get_if<RealVector>(&vector_or_matrix)) return norm(*vector, kind);
  return operator_norm(std::get<RealMatrix>(vector_or_matrix), kind);
}

Value make_list(const std::vector<Value>& entries) {
  RealVector vector;
  RealMatrix matrix;
  for (const Value& entry : entries) {
    if (const auto* scalar = std::get_if<Real>(&entry)) {
      vector.push_back(*scalar);
    } else {
      require_same_size(entries.size(), size_of(entry));
      matrix.rows.push_back(std::get<RealVector>(entry));
    }
  }
  if (vector.empty()) return matrix;
  return vector;
}

const Fraction& exact_integer(const Real& value, const char* what) {
  if (value.fraction() != nullptr && value.fraction()->is_integer()) return *value.fraction();
  refuse_if_fractional(value, what);
  throw Imprecise(std::string(what) + " is not known exactly");
}

const Fraction& exact_natural(const Real& value, const char* what) {
  const Fraction& integer = exact_integer(value, what);
  if (integer.sign() < 0) {
    throw Undefined(std::string(what) + " is " + brief(value) + ", which is negative");
  }
  return integer;
}

void require_integer(const Real& value, Sort sort, const char* what) {
  if (value.is_exact()) static_cast<void>(exact_integer(value, what));
  if (value.is_exact() || sort.whole) return;
  refuse_if_fractional(value, what);
  throw Imprecise(std::string(what) + " is not known to be an integer (use ceil or floor)");
}

void require_natural(const Real& value, Sort sort, const char* what) {
  require_integer(value, sort, what);
  if (value.is_exact() || (!sort.nonnegative && less_equal(0, value) != Truth::yes))
    static_cast<void>(exact_natural(value, what));
}

Real as_natural(const Real& value, Sort sort) {
  require_natural(value, sort, "this value");
  if (value.is_unbounded() || less(power_of_two(64), value) == Truth::yes) return value;
  return exact_natural(value, "this value");
}

}  // namespace ratecheck
