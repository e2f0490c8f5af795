#include "number/elimination.hpp"

#include "number/budget.hpp"
#include "number/clearly_definite.hpp"
#include "number/flint_matrix.hpp"

namespace ratecheck {
namespace {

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
  if (is_clearly_definite(M)) return std::nullopt;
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
