// Vectors and square matrices of reals. Sizes that disagree throw Rejected.
#pragma once

#include "text/space.hpp"
#include "verify/real.hpp"

namespace ratecheck::verifier {

using Vector = std::vector<Real>;
using Matrix = std::vector<Vector>;  // its rows

// A condition that has its truth value only because a quantifier has no point.
struct Empty {
  bool holds = false;
  bool is_sure = true;  // otherwise an operand that could not be derived may give it that value too
};
using Value = std::variant<Real, Vector, Matrix, bool, Empty>;

Vector operator+(const Vector& a, const Vector& b);
Vector operator-(const Vector& a, const Vector& b);
Vector operator*(const Real& c, const Vector& a);
Real dot(const Vector& a, const Vector& b);
Real squared_norm(const Vector& a);  // Euclidean
Real norm_of(const Vector& a, Norm norm);
bool equal(const Vector& a, const Vector& b);

Matrix identity(std::size_t size);
Matrix transpose(const Matrix& a);
Matrix operator+(const Matrix& a, const Matrix& b);
Matrix operator-(const Matrix& a, const Matrix& b);
Matrix operator*(const Real& c, const Matrix& a);
Vector operator*(const Matrix& a, const Vector& x);
Matrix operator*(const Matrix& a, const Matrix& b);
Matrix gram(const Matrix& a);          // its quadratic form is |ax|^2
Matrix outer_square(const Vector& v);  // and this one is <v, x>^2

bool is_semidefinite(const Matrix& a);  // <ax, x> >= 0 for all x
bool in_row_space(const Matrix& a, const Vector& v);
Real operator_norm(const Matrix& a, Norm norm);
Matrix inverse(Matrix a);  // of one with <ax, x> > 0 for all x but 0

// The least natural number up to `cap` that passes, where each one after it passes too.
std::optional<Integer> least_passing(const Integer& cap,
                                     const std::function<bool(const Integer&)>& passes);

}  // namespace ratecheck::verifier
