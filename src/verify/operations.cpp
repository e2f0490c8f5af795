// The operators and functions of the claim language. The elaborator has checked the types.
#include "verify/evaluator.hpp"

namespace ratecheck::verifier {
namespace {

Value on_scalars(Op op, const Real& a, const Real& b) {
  switch (op) {
    case Op::negate: return -a;
    case Op::abs: return abs(a);
    case Op::sqrt: return sqrt(a);
    case Op::ln: return ln(a);
    case Op::exp: return exp(a);
    case Op::ceil: return ceil(a);
    case Op::floor: return floor(a);
    case Op::add: return a + b;
    case Op::subtract: return a - b;
    case Op::multiply: return a * b;
    case Op::divide: return a / b;
    case Op::power: return power(a, b);
    case Op::min: return min(a, b);
    case Op::max: return max(a, b);
    case Op::mod: return a - b * floor(a / b);
    case Op::less: return a < b;
    case Op::less_equal: return a <= b;
    case Op::equal: return a == b;
    default: throw Underivable("an operation is unknown to the verifier");
  }
}

Matrix matrix_power(const Matrix& a, const Integer& exponent) {
  Matrix result = identity(a.size());
  for (unsigned bit = length(exponent); bit-- > 0;)
    result = bit_test(exponent, bit) ? result * result * a : result * result;
  return result;
}

// What vectors and matrices have in common.
template <class Array>
Value on_array(Op op, const Array& a, const Value& b) {
  switch (op) {
    case Op::negate: return Real(-1) * a;
    case Op::add: return a + std::get<Array>(b);
    case Op::subtract: return a - std::get<Array>(b);
    case Op::multiply: return std::get<Real>(b) * a;
    case Op::divide: return (1 / std::get<Real>(b)) * a;
    case Op::entry:
      require(natural(std::get<Real>(b)) < a.size(), "a formula asks for an entry past the last");
      return a[static_cast<std::size_t>(index(std::get<Real>(b)))];
    default: throw Underivable("an operation is unknown to the verifier");
  }
}

}  // namespace

Value operate(Op op, const Value& a, const Value& b) {
  if (const auto* empty = std::get_if<Empty>(&a)) return Empty{!empty->holds, empty->is_sure};
  if (op == Op::negation) return !std::get<bool>(a);
  if (const auto* scalar = std::get_if<Real>(&a)) {
    if (const auto* other = std::get_if<Real>(&b)) return on_scalars(op, *scalar, *other);
    return operate(op, b, a);  // a product
  }
  if (const auto* vector = std::get_if<Vector>(&a)) {
    if (op == Op::dot) return dot(*vector, std::get<Vector>(b));
    if (op == Op::equal) return equal(*vector, std::get<Vector>(b));
    return on_array(op, *vector, b);
  }
  const auto& matrix = std::get<Matrix>(a);
  if (op == Op::power) return matrix_power(matrix, natural(std::get<Real>(b)));
  if (op == Op::less_equal) return is_semidefinite(std::get<Matrix>(b) - matrix);
  if (op == Op::equal) return matrix - std::get<Matrix>(b) == Real(0) * matrix;
  if (std::holds_alternative<Vector>(b)) return matrix * std::get<Vector>(b);
  if (op == Op::multiply && std::holds_alternative<Matrix>(b)) return matrix * std::get<Matrix>(b);
  return on_array(op, matrix, b);
}

}  // namespace ratecheck::verifier
