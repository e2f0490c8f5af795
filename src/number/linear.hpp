// Dense vectors and matrices, over Fraction (exact) or Real (exact or enclosed).
#pragma once

#include <vector>

#include "number/real.hpp"

namespace ratecheck {

template <class Number>
using Vector = std::vector<Number>;

// Always square: every matrix here acts on the space of the iteration.
template <class Number>
struct Matrix {
  std::vector<Vector<Number>> rows;

  static Matrix scaled_identity(std::size_t size, const Number& diagonal) {
    Matrix result{std::vector<Vector<Number>>(size, Vector<Number>(size))};
    for (std::size_t i = 0; i < size; ++i) result.rows[i][i] = diagonal;
    return result;
  }

  [[nodiscard]] std::size_t size() const { return rows.size(); }
  const Vector<Number>& operator[](std::size_t i) const { return rows[i]; }
  Vector<Number>& operator[](std::size_t i) { return rows[i]; }
};

using ExactVector = Vector<Fraction>;
using ExactMatrix = Matrix<Fraction>;
using RealVector = Vector<Real>;
using RealMatrix = Matrix<Real>;

template <class Number, class Constant>
Vector<Number> lifted(const Vector<Constant>& constant) {
  return {constant.begin(), constant.end()};
}

// linear.cpp instantiates these for both number types. Sizes must agree.
template <class Number>
Vector<Number> operator+(const Vector<Number>& a, const Vector<Number>& b);
template <class Number>
Vector<Number> operator-(const Vector<Number>& a, const Vector<Number>& b);
template <class Number>
Vector<Number> operator*(const Number& factor, const Vector<Number>& a);
template <class Number>
Number dot(const Vector<Number>& a, const Vector<Number>& b);
template <class Number>
Matrix<Number> operator+(const Matrix<Number>& a, const Matrix<Number>& b);
template <class Number>
Matrix<Number> operator-(const Matrix<Number>& a, const Matrix<Number>& b);
template <class Number>
Matrix<Number> operator*(const Number& factor, const Matrix<Number>& a);
template <class Number>
Vector<Number> operator*(const Matrix<Number>& a, const Vector<Number>& x);
template <class Number>
Matrix<Number> operator*(const Matrix<Number>& a, const Matrix<Number>& b);
template <class Number>
Matrix<Number> transpose(const Matrix<Number>& a);

Real norm(const RealVector& a);
Fraction squared_norm(const ExactVector& a);
// A short fraction at or above the norm, within a factor 1 + 2^-bits of it.
Fraction norm_bound(const ExactVector& a, long bits = 40);
bool is_zero(const ExactVector& a);
ExactVector unit_vector(std::size_t size, std::size_t index);

std::size_t bytes_of(const RealVector& a);  // roughly

RealVector to_real(const ExactVector& a);
RealMatrix to_real(const ExactMatrix& a);
std::optional<ExactVector> to_exact(const RealVector& a);
std::optional<ExactMatrix> to_exact(const RealMatrix& a);

}  // namespace ratecheck
