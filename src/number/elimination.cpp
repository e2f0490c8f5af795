#include "number/elimination.hpp"

#include <algorithm>
#include <cmath>

#include "number/arithmetic.hpp"
#include "number/budget.hpp"
#include "number/flint_matrix.hpp"

namespace ratecheck {
namespace {

// The rows of a lower triangular L with L L^T near M/scale - 2^-44 I, in floating point. Only a
// guide.
std::optional<Matrix<double>> guess_factor(const ExactMatrix& M, double scale) {
  Matrix<double> L = Matrix<double>::scaled_identity(M.size(), 0);
  for (std::size_t i = 0; i < M.size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      double rest = M[i][j].approximate() / scale - (i == j ? 0x1p-44 : 0);
      for (std::size_t k = 0; k < j; ++k) rest -= L[i][k] * L[j][k];
      L[i][j] = i == j ? std::sqrt(rest) : rest / L[j][j];
      if (!(std::abs(L[i][j]) < 2)) return std::nullopt;
    }
  }
  return L;
}

// If M - c L L^T is strictly diagonally dominant with a positive diagonal, for any L and c > 0,
// then M > 0. That is tested exactly, so no rounding of the guess matters.
bool has_dominant_rest(const ExactMatrix& M) {
  constexpr int bits = 54;
  const std::size_t size = M.size();
  spend(static_cast<Work>(size * size * (2 * size + 300)));
  double largest = 0;
  for (std::size_t i = 0; i < size; ++i) largest = std::max(largest, M[i][i].approximate());
  if (!(largest > 1e-100 && largest < 1e100)) return false;
  const int exponent = std::ilogb(largest) + 1;
  const std::optional<Matrix<double>> guess = guess_factor(M, std::ldexp(1.0, exponent));
  if (!guess) return false;
  ExactMatrix L = ExactMatrix::scaled_identity(size, 0);
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = 0; j <= i; ++j) L[i][j] = std::lround(std::ldexp((*guess)[i][j], bits));
  }
  FlintMatrix left(L.rows, size);
  FlintMatrix right(transpose(L).rows, size);
  FlintMatrix square(size, size);
  fmpq_mat_mul(square.raw(), left.raw(), right.raw());
  // The rest is taken in units of c, and each entry is within 1 of its floor.
  const Fraction unit = power_of_two(2 * bits - exponent);
  ExactVector margins(size);
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      const Fraction rest = floor(M[i][j] * unit) - square.at(i, j);
      margins[i] += i == j ? rest : -(abs(rest) + 1);
      if (i != j) margins[j] -= abs(rest) + 1;
    }
  }
  return std::all_of(margins.begin(), margins.end(),
                     [](const Fraction& margin) -> bool { return margin.sign() > 0; });
}

// Elimination in balls whose pivots are all positive proves M > 0, and its numbers don't grow.
bool is_clearly_definite(const ExactMatrix& M) {
  const ArithmeticScope scope(with_bits(128 + 2 * static_cast<long>(M.size())));
  std::vector<std::vector<Ball>> lower(M.size());
  for (std::size_t i = 0; i < M.size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) lower[i].emplace_back(M[i][j]);
  }
  for (std::size_t k = 0; k < M.size(); ++k) {
    spend(0);
    if (!lower[k][k].is_positive()) return false;
    for (std::size_t i = k + 1; i < M.size(); ++i) {
      if (arb_is_zero(lower[i][k].raw()) != 0) continue;
      const Ball factor = lower[i][k] / lower[k][k];
      for (std::size_t j = k + 1; j <= i; ++j) lower[i][j] = lower[i][j] - factor * lower[j][k];
    }
  }
  return true;
}

// Extends v, which is set from index k on, so that the form of M at v equals that of the Schur
// complement. Row i of `reduced` is the pivot row of step i.
ExactVector substitute_back(const ExactMatrix& reduced, ExactVector v, std::size_t k) {
  while (k-- > 0) {
    if (reduced[k][k].sign() != 0) v[k] = -dot(reduced[k], v) / reduced[k][k];
  }
  return v;
}

}  // namespace

std::optional<ExactVector> solve(const ExactMatrix& M, const ExactVector& b) {
  const std::size_t size = M.size();
  if (size == 0) return b;
  spend(static_cast<Work>(100 * size * size * size));
  std::vector<ExactVector> column;
  for (const Fraction& entry : b) column.push_back({entry});
  FlintMatrix left(M.rows, size);
  FlintMatrix right(column, 1);
  FlintMatrix solution(size, 1);
  if (fmpq_mat_solve(solution.raw(), left.raw(), right.raw()) == 0) return std::nullopt;
  ExactVector x(size);
  for (std::size_t i = 0; i < size; ++i) x[i] = solution.at(i, 0);
  return x;
}

std::optional<ExactMatrix> inverse(const ExactMatrix& M) {
  const std::size_t d = M.size();
  spend(static_cast<Work>(200 * d * d * d));
  FlintMatrix matrix(M.rows, d);
  FlintMatrix result(d, d);
  if (fmpq_mat_inv(result.raw(), matrix.raw()) == 0) return std::nullopt;
  ExactMatrix entries = M;
  for (std::size_t i = 0; i < d; ++i) {
    for (std::size_t j = 0; j < d; ++j) entries[i][j] = result.at(i, j);
  }
  return entries;
}

std::vector<ExactVector> null_space(const ExactMatrix& M) {
  const std::size_t size = M.size();
  spend(static_cast<Work>(20 * size * size));
  FlintMatrix source(M.rows, size);
  FlintMatrix echelon(size, size);
  fmpq_mat_rref(echelon.raw(), source.raw());
  std::vector<std::size_t> pivots;
  std::vector<ExactVector> basis;
  for (std::size_t column = 0; column < size; ++column) {
    if (echelon.at(pivots.size(), column).sign() != 0) {
      pivots.push_back(column);
      continue;
    }
    ExactVector v = unit_vector(size, column);
    for (std::size_t row = 0; row < pivots.size(); ++row) v[pivots[row]] = -echelon.at(row, column);
    basis.push_back(std::move(v));
  }
  return basis;
}

std::optional<ExactVector> negative_direction(const ExactMatrix& M) {
  const std::size_t size = M.size();
  if ((size > 16 && has_dominant_rest(M)) || (size > 8 && is_clearly_definite(M)))
    return std::nullopt;
  ExactMatrix reduced = M;  // only its upper triangle is kept up to date
  for (std::size_t k = 0; k < size; ++k) {
    const ExactVector& row = reduced[k];
    if (row[k].sign() < 0) return substitute_back(reduced, unit_vector(size, k), k);
    for (std::size_t i = k + 1; i < size; ++i) {
      if (row[i].sign() == 0) continue;
      spend(0);
      if (row[k].sign() == 0) {
        // At t e_k + e_i the form is 2 t M_ki + M_ii, and this t makes it -1.
        ExactVector v = unit_vector(size, i);
        v[k] = -(reduced[i][i] + 1) / (2 * row[i]);
        return substitute_back(reduced, v, k);
      }
      const Fraction factor = row[i] / row[k];
      for (std::size_t j = i; j < size; ++j) reduced[i][j] -= factor * row[j];
    }
  }
  return std::nullopt;
}

}  // namespace ratecheck
