#include "qp/penalty.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "number/budget.hpp"
#include "number/elimination.hpp"
#include "number/shorten.hpp"
#include "qp/relaxation.hpp"

namespace ratecheck {
namespace {

// The entries other than 0 of a normal, and last the offset.
using SparseFace = std::vector<std::pair<std::size_t, Fraction>>;

// Scaled so that the first entry is `sign` times its sign. The normal is not 0.
SparseFace scaled_to_compare(const Face& face, int sign) {
  SparseFace entries;
  for (std::size_t i = 0; i < face.normal.size(); ++i) {
    if (face.normal[i].sign() != 0) entries.emplace_back(i, face.normal[i]);
  }
  entries.emplace_back(face.normal.size(), face.offset);
  const Fraction factor = sign / abs(entries.front().second);
  for (auto& [index, value] : entries) value *= factor;
  return entries;
}

// Each once, as normal.x = offset.
std::vector<Face> equations_of(const Problem& problem) {
  const Relaxation relaxation(problem);
  std::set<SparseFace> seen;
  std::vector<Face> equations;
  for (const Face& face : relaxation.faces()) {
    spend(0);
    if (is_zero(face.normal) || !seen.insert(scaled_to_compare(face, 1)).second) continue;
    if (seen.contains(scaled_to_compare(face, -1))) equations.push_back(face);
  }
  return equations;
}

// The least power of 2 at or above a positive number.
Fraction binary_ceiling(const Fraction& value) {
  Fraction result = power_of_two(value.numerator().bits() - value.denominator().bits() - 1);
  while (result < value) result *= 2;
  return result;
}

Fraction largest_entry_of(const ExactMatrix& M) {
  Fraction largest = 0;
  for (const ExactVector& row : M.rows) {
    for (const Fraction& entry : row) largest = std::max(largest, abs(entry));
  }
  return largest;
}

// Whether Cholesky's method succeeds in floating point, with a margin far above its rounding
// errors. It only spares exact work: whoever uses M still proves it definite.
bool is_amply_definite(const ExactMatrix& M) {
  const Fraction largest = largest_entry_of(M);
  if (largest == 0) return false;
  const Fraction unit = binary_ceiling(largest);
  Matrix<double> rest;
  for (const ExactVector& row : M.rows) {
    rest.rows.emplace_back();
    for (const Fraction& entry : row) rest.rows.back().push_back((entry / unit).approximate());
  }
  for (std::size_t k = 0; k < M.size(); ++k) {
    spend(0);
    const double pivot = rest[k][k] - std::ldexp(static_cast<double>(M.size()), -40);
    if (!(pivot > 0)) return false;
    for (std::size_t i = k + 1; i < M.size(); ++i) {
      const double factor = rest[k][i] / pivot;
      for (std::size_t j = i; j < M.size(); ++j) rest[i][j] -= factor * rest[k][j];
    }
  }
  return true;
}

// The kernel comes first, since FLINT finds it much sooner than exact elimination ends.
bool is_proved_definite(const ExactMatrix& M) {
  return null_space(M).empty() && is_semidefinite(M);
}

// A penalty of the size of A keeps the condition number, and with it Q, low.
Fraction first_factor(const ExactMatrix& A) {
  const Fraction largest = largest_entry_of(A);
  return largest == 0 ? Fraction(1) : binary_ceiling(largest);
}

}  // namespace

std::optional<ExactVector> weak_direction(const ExactMatrix& M) {
  if (std::optional<ExactVector> v = negative_direction(M)) return v;
  const std::vector<ExactVector> null = null_space(M);
  return null.empty() ? std::nullopt : std::optional(null[0]);
}

FreeDirections::FreeDirections(const Problem& problem)
    : squares_(ExactMatrix::scaled_identity(problem.dimension(), 0)), pull_(problem.dimension()) {
  for (const auto& [normal, offset] : equations_of(problem)) {
    are_all_ = false;
    const Fraction weight = 1 / binary_ceiling(squared_norm(normal));
    for (std::size_t i = 0; i < normal.size(); ++i) {
      spend(0);
      if (normal[i].sign() != 0) squares_[i] = squares_[i] + (weight * normal[i]) * normal;
    }
    pull_ = pull_ + (weight * offset) * normal;
    rest_ += weight * offset * offset;
  }
}

std::optional<ExactVector> FreeDirections::weak_for(const ExactMatrix& M) const {
  if (are_all_) return weak_direction(M);
  // If M is semidefinite, this finds one wherever there is one.
  for (const ExactVector& v : null_space(M + first_factor(M) * squares_)) {
    if (contain(v)) return v;
  }
  std::vector<ExactVector> basis = null_space(squares_);
  if (basis.empty()) return std::nullopt;
  for (ExactVector& v : basis) v = whole_multiple(v);
  ExactMatrix reduced;
  for (const ExactVector& v : basis) {
    spend(0);
    const ExactVector image = M * v;
    reduced.rows.emplace_back();
    for (const ExactVector& other : basis) reduced.rows.back().push_back(dot(image, other));
  }
  const std::optional<ExactVector> weights = weak_direction(reduced);
  if (!weights) return std::nullopt;
  ExactVector direction(M.size());
  for (std::size_t i = 0; i < basis.size(); ++i) direction = direction + (*weights)[i] * basis[i];
  return direction;
}

Penalised FreeDirections::penalised(const Problem& problem, const Fraction& factor) const {
  return {factor, problem.A + factor * squares_, problem.u + factor * pull_, factor * rest_ / 2};
}

std::optional<Penalised> penalise(const Problem& problem) {
  if (is_amply_definite(problem.A)) return std::nullopt;
  const FreeDirections free(problem);
  if (free.are_all() || is_proved_definite(problem.A)) return std::nullopt;
  const Fraction first = first_factor(problem.A);
  Penalised result = free.penalised(problem, first);
  if (is_amply_definite(result.A)) return result;
  if (free.weak_for(problem.A)) return std::nullopt;
  // By Finsler's lemma every factor that is large enough now serves.
  for (long bits = 1; !is_proved_definite(result.A); bits += 1 + bits / 2)
    result = free.penalised(problem, first * power_of_two(bits));
  return result;
}

}  // namespace ratecheck
