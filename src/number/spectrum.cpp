#include "number/spectrum.hpp"

#include <cmath>

#include "number/arithmetic.hpp"
#include "number/budget.hpp"
#include "number/elimination.hpp"
#include "number/flint_matrix.hpp"
#include "number/largest_root.hpp"
#include "number/strict_math.hpp"

#include <flint/fmpq_poly.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>

namespace ratecheck {
namespace {

// The whole words of the longest entry, once the denominators are cleared.
double words_of_entries(const ExactMatrix& M) {
  Fraction common = 1;
  long longest = 0;
  for (const ExactVector& row : M.rows) {
    spend(0);
    for (const Fraction& entry : row) {
      if (!entry.is_integer()) common = lcm(common, entry.denominator());
      longest = std::max(longest, entry.numerator().bits());
    }
  }
  return std::floor(static_cast<double>(longest + common.bits()) / 64);
}

// FLINT cannot be interrupted, so this is spent in advance. With entries of w words the
// coefficients have n w: the polynomial takes n^3 for each of that many primes and then their
// recombination, and lifting its factors takes some n^2 products of that length.
Work cost_of_factors(const ExactMatrix& M) {
  const auto n = static_cast<double>(M.size());
  const double words = n * words_of_entries(M);
  const double for_length = words * (4 * n * n * n + n * words + 40 * n * n * std::sqrt(words));
  return static_cast<Work>(std::min(n * n * (n * n * 40 + 8000) + for_length, 1e15));
}

// The irreducible factors of a characteristic polynomial.
class Factors {
 public:
  explicit Factors(const ExactMatrix& M) {
    fmpq_poly_t rational;
    fmpz_poly_t integral;
    fmpq_poly_init(rational);
    fmpz_poly_init(integral);
    fmpz_poly_factor_init(&factors_);
    FlintMatrix matrix(M.rows, M.size());
    fmpq_mat_charpoly(rational, matrix.raw());
    fmpq_poly_get_numerator(integral, rational);
    fmpz_poly_factor(&factors_, integral);
    fmpz_poly_clear(integral);
    fmpq_poly_clear(rational);
  }
  Factors(const Factors&) = delete;
  Factors& operator=(const Factors&) = delete;
  ~Factors() { fmpz_poly_factor_clear(&factors_); }

  // All roots must be real.
  [[nodiscard]] Real largest_root() const {
    Real largest = largest_root_of(factors_.p);
    for (slong i = 1; i < factors_.num; ++i)
      largest = max(largest, largest_root_of(factors_.p + i));
    return largest;
  }

 private:
  static Real largest_root_of(const fmpz_poly_struct* factor) {
    const slong degree = fmpz_poly_degree(factor);
    ExactVector c(static_cast<std::size_t>(degree) + 1);
    for (std::size_t i = 0; i < c.size(); ++i)
      fmpz_poly_get_coeff_fmpz(fmpq_numref(c[i].raw()), factor, static_cast<slong>(i));
    if (degree == 1) return -c[0] / c[1];
    if (degree > 2) return enclose_largest_root(c);
    const Fraction mean = -c[1] / (2 * c[2]);
    return Real(mean) + sqrt(Real(mean * mean - c[0] / c[2]));
  }

  fmpz_poly_factor_struct factors_{};
};

bool is_diagonal(const ExactMatrix& M) {
  for (std::size_t i = 0; i < M.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (M[i][j].sign() != 0) return false;
    }
  }
  return true;
}

// Whether shift I - M looks positive definite in floating point. Only a guide.
bool seems_above(const Matrix<double>& M, double shift) {
  Matrix<double> rest = M;
  for (std::size_t k = 0; k < M.size(); ++k) {
    const double pivot = shift - rest[k][k];
    if (!(pivot > 0)) return false;
    for (std::size_t i = k + 1; i < M.size(); ++i) {
      const double factor = rest[k][i] / pivot;
      for (std::size_t j = i; j < M.size(); ++j) rest[i][j] += factor * rest[k][j];
    }
  }
  return true;
}

// A vector near the top eigenvector, by inverse iteration at a shift just above it.
std::optional<ExactVector> top_direction(const Matrix<double>& M, double shift) {
  const std::size_t size = M.size();
  Matrix<double> rest = M;
  for (std::size_t k = 0; k < size; ++k) {
    for (std::size_t i = k + 1; i < size; ++i) {
      const double factor = rest[k][i] / (shift - rest[k][k]);
      for (std::size_t j = i; j < size; ++j) rest[i][j] += factor * rest[k][j];
    }
  }
  Vector<double> v(size);
  for (std::size_t i = 0; i < size; ++i) v[i] = std::sqrt(static_cast<double>(i + 2));
  for (int round = 0; round < 3; ++round) {
    for (std::size_t k = 0; k < size; ++k) {
      for (std::size_t i = k + 1; i < size; ++i) v[i] += v[k] * rest[k][i] / (shift - rest[k][k]);
    }
    for (std::size_t k = size; k-- > 0;) {
      for (std::size_t i = k + 1; i < size; ++i) v[k] += rest[k][i] * v[i];
      v[k] /= shift - rest[k][k];
    }
  }
  ExactVector direction;
  for (const double entry : v) {
    if (!RATECHECK_IS_FINITE(entry)) return std::nullopt;
    direction.push_back(Fraction::from_double(entry));
  }
  return direction;
}

// Guesses in floating point, then proves both ends: <Mv, v>/|v|^2 <= eigenvalue <= upper.
std::optional<Real> enclose_largest(const ExactMatrix& M) {
  Matrix<double> rounded;
  double scale = 0;
  for (const ExactVector& row : M.rows) {
    double row_sum = 0;
    rounded.rows.emplace_back();
    for (const Fraction& entry : row) {
      rounded.rows.back().push_back(entry.approximate());
      row_sum += std::abs(entry.approximate());
    }
    scale = std::max(scale, row_sum);
  }
  if (!(scale > 1e-60 && scale < 1e60)) return std::nullopt;
  double below = -2 * scale;
  double above = 2 * scale;
  for (int i = 0; i < 44; ++i) {
    spend(static_cast<Work>(M.size() * M.size() * M.size() / 8));
    const double middle = (below + above) / 2;
    (seems_above(rounded, middle) ? above : below) = middle;
  }
  above += std::ldexp(scale, -40);
  const Fraction upper = Fraction::from_double(above);
  const std::optional<ExactVector> v = top_direction(rounded, above);
  if (!v || is_zero(*v) || !is_semidefinite(ExactMatrix::scaled_identity(M.size(), upper) - M)) {
    return std::nullopt;
  }
  return hull(Ball(dot(M * *v, *v) / squared_norm(*v)), Ball(upper));
}

// Splits M into an exact centre and a bound on the norm of the rest: its Frobenius norm.
std::optional<std::pair<ExactMatrix, Ball>> centre_and_spread(const RealMatrix& M) {
  if (std::optional<ExactMatrix> exact = to_exact(M)) return std::pair(std::move(*exact), Ball());
  ExactMatrix centre = ExactMatrix::scaled_identity(M.size(), 0);
  Ball squares;
  for (std::size_t i = 0; i < M.size(); ++i) {
    for (std::size_t j = 0; j < M.size(); ++j) {
      const Ball entry = M[i][j].ball();
      if (!entry.is_finite() || entry.magnitude() > arithmetic().integer_bits) return std::nullopt;
      if (entry.magnitude() > -arithmetic().integer_bits) centre[i][j] = entry.to_fraction();
      const Ball error = entry - Ball(centre[i][j]);
      squares = squares + error * error;
    }
  }
  return std::pair(std::move(centre), sqrt_of_nonnegative(squares).upper());
}

}  // namespace

Real largest_eigenvalue(const ExactMatrix& M) {
  if (is_diagonal(M)) {
    Fraction largest = M[0][0];
    for (std::size_t i = 1; i < M.size(); ++i) largest = std::max(largest, M[i][i]);
    return largest;
  }
  if (M.size() > 12 && !arithmetic().exact) {
    if (std::optional<Real> enclosure = enclose_largest(M)) return std::move(*enclosure);
  }
  spend_ahead(cost_of_factors(M));
  return Factors(M).largest_root();
}

Real least_eigenvalue(const ExactMatrix& M) { return -largest_eigenvalue(Fraction(-1) * M); }

Real operator_norm(const RealMatrix& M) {
  const std::optional<std::pair<ExactMatrix, Ball>> split = centre_and_spread(M);
  if (!split) return Real::anything();
  const auto& [centre, spread] = *split;
  const ExactMatrix flipped = transpose(centre);
  const Real size = flipped.rows == centre.rows
                        ? max(largest_eigenvalue(centre), -least_eigenvalue(centre))
                        : sqrt_of_nonnegative(largest_eigenvalue(flipped * centre));
  return to_exact(M) ? size : Real(size.ball().widened(spread));
}

Truth semidefinite(const RealMatrix& M) {
  const RealMatrix symmetric = M + transpose(M);
  if (const std::optional<ExactMatrix> exact = to_exact(symmetric)) {
    return truth_of(is_semidefinite(*exact));
  }
  const std::optional<std::pair<ExactMatrix, Ball>> split = centre_and_spread(symmetric);
  if (!split || transpose(split->first).rows != split->first.rows) return Truth::unknown;
  return less_equal(0, least_eigenvalue(split->first).ball().widened(split->second));
}

}  // namespace ratecheck
