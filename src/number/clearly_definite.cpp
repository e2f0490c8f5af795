#include "number/clearly_definite.hpp"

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

// Elimination in balls whose pivots are all positive proves M > 0.
bool has_positive_pivots(const ExactMatrix& M) {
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

}  // namespace

bool is_clearly_definite(const ExactMatrix& M) {
  return (M.size() > 16 && has_dominant_rest(M)) || (M.size() > 8 && has_positive_pivots(M));
}

}  // namespace ratecheck
