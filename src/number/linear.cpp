#include "number/linear.hpp"

#include <algorithm>
#include <cmath>
#include <type_traits>

#include "number/arithmetic.hpp"
#include "number/budget.hpp"
#include "number/wide_product.hpp"

namespace ratecheck {
namespace {

constexpr std::size_t shortest_fused_dot = 6;

const Fraction* exactly(const Fraction& a) { return &a; }
const Fraction* exactly(const Real& a) { return a.fraction(); }

// Whether each product would be computed as a fraction.
template <class Number>
bool has_exact_products(const Vector<Number>& a, const Vector<Number>& b) {
  const long most = arithmetic().integer_bits;
  for (std::size_t i = 0; std::is_same_v<Number, Real> && i < a.size(); ++i) {
    const Fraction* x = exactly(a[i]);
    const Fraction* y = exactly(b[i]);
    if (x == nullptr || y == nullptr) return false;
    if (!(most >= 256 && x->is_small() && y->is_small()) && x->bits() + y->bits() > most)
      return false;
  }
  return true;
}

// The entries of a vector mostly share their denominator, so the sum is kept over a common one and
// reduced once. Term by term, gcds would take nearly all the time.
template <class Number>
Fraction fused_dot(const Vector<Number>& a, const Vector<Number>& b) {
  Fraction sum;
  Fraction term;  // neither is in lowest terms
  Fraction scratch;
  fmpz* top = fmpq_numref(sum.raw());
  fmpz* bottom = fmpq_denref(sum.raw());
  fmpz* above = fmpq_numref(term.raw());
  fmpz* below = fmpq_denref(term.raw());
  fmpz* factor = fmpq_numref(scratch.raw());
  fmpz* remainder = fmpq_denref(scratch.raw());
  const auto cost = [](const fmpz* x, const fmpz* y) -> Work {
    const auto words = [](const fmpz* z) -> double { return static_cast<double>(fmpz_size(z)); };
    return 20 + static_cast<Work>(2 * std::max(words(x), words(y)) *
                                  std::sqrt(std::min(words(x), words(y))));
  };
  for (std::size_t i = 0; i < a.size(); ++i) {
    const fmpq* x = exactly(a[i])->raw();
    const fmpq* y = exactly(b[i])->raw();
    if (fmpq_is_zero(x) != 0 || fmpq_is_zero(y) != 0) continue;
    count_work(2 * cost(fmpq_numref(x), fmpq_numref(y)));
    fmpz_mul(above, fmpq_numref(x), fmpq_numref(y));
    fmpz_mul(below, fmpq_denref(x), fmpq_denref(y));
    fmpz_fdiv_qr(factor, remainder, bottom, below);
    if (fmpz_is_zero(remainder) == 0) {
      count_work(10 * cost(below, remainder));
      fmpz_gcd(remainder, remainder, below);
      fmpz_divexact(factor, bottom, remainder);
      fmpz_divexact(remainder, below, remainder);  // what the common denominator lacks
      fmpz_mul(top, top, remainder);
      fmpz_mul(bottom, bottom, remainder);
    }
    count_work(cost(above, factor));
    fmpz_addmul(top, above, factor);
  }
  count_work(10 * cost(top, bottom));
  fmpq_canonicalise(sum.raw());
  return sum;
}

}  // namespace

template <class Number>
Vector<Number> operator+(const Vector<Number>& a, const Vector<Number>& b) {
  Vector<Number> sum(a.size());
  for (std::size_t i = 0; i < a.size(); ++i) sum[i] = a[i] + b[i];
  return sum;
}

template <class Number>
Vector<Number> operator-(const Vector<Number>& a, const Vector<Number>& b) {
  Vector<Number> difference(a.size());
  for (std::size_t i = 0; i < a.size(); ++i) difference[i] = a[i] - b[i];
  return difference;
}

template <class Number>
Vector<Number> operator*(const Number& factor, const Vector<Number>& a) {
  Vector<Number> product(a.size());
  for (std::size_t i = 0; i < a.size(); ++i) product[i] = factor * a[i];
  return product;
}

template <class Number>
Number dot(const Vector<Number>& a, const Vector<Number>& b) {
  if (a.empty()) return 0;
  if (a.size() >= shortest_fused_dot && has_exact_products(a, b)) return fused_dot(a, b);
  Number sum = a[0] * b[0];
  for (std::size_t i = 1; i < a.size(); ++i) sum = sum + a[i] * b[i];
  return sum;
}

template <class Number>
Matrix<Number> operator+(const Matrix<Number>& a, const Matrix<Number>& b) {
  Matrix<Number> sum;
  for (std::size_t i = 0; i < a.size(); ++i) sum.rows.push_back(a[i] + b[i]);
  return sum;
}

template <class Number>
Matrix<Number> operator-(const Matrix<Number>& a, const Matrix<Number>& b) {
  Matrix<Number> difference;
  for (std::size_t i = 0; i < a.size(); ++i) difference.rows.push_back(a[i] - b[i]);
  return difference;
}

template <class Number>
Matrix<Number> operator*(const Number& factor, const Matrix<Number>& a) {
  Matrix<Number> product;
  for (const Vector<Number>& row : a.rows) product.rows.push_back(factor * row);
  return product;
}

template <class Number>
Vector<Number> operator*(const Matrix<Number>& a, const Vector<Number>& x) {
  spend(0);
  if constexpr (std::is_same_v<Number, Real>) {
    if (x.size() >= shortest_fused_dot) return wide_product(a, x);
  }
  Vector<Number> image(a.size());
  for (std::size_t i = 0; i < a.size(); ++i) image[i] = dot(a[i], x);
  return image;
}

template <class Number>
Matrix<Number> operator*(const Matrix<Number>& a, const Matrix<Number>& b) {
  const Matrix<Number> columns = transpose(b);
  Matrix<Number> product;
  for (const Vector<Number>& row : a.rows) product.rows.push_back(columns * row);
  return product;
}

template <class Number>
Matrix<Number> transpose(const Matrix<Number>& a) {
  Matrix<Number> flipped = a;
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) std::swap(flipped[i][j], flipped[j][i]);
  }
  return flipped;
}

template ExactVector operator+(const ExactVector&, const ExactVector&);
template ExactVector operator-(const ExactVector&, const ExactVector&);
template ExactVector operator*(const Fraction&, const ExactVector&);
template Fraction dot(const ExactVector&, const ExactVector&);
template ExactMatrix operator+(const ExactMatrix&, const ExactMatrix&);
template ExactMatrix operator-(const ExactMatrix&, const ExactMatrix&);
template ExactMatrix operator*(const Fraction&, const ExactMatrix&);
template ExactVector operator*(const ExactMatrix&, const ExactVector&);
template ExactMatrix operator*(const ExactMatrix&, const ExactMatrix&);
template ExactMatrix transpose(const ExactMatrix&);

template RealVector operator+(const RealVector&, const RealVector&);
template RealVector operator-(const RealVector&, const RealVector&);
template RealVector operator*(const Real&, const RealVector&);
template Real dot(const RealVector&, const RealVector&);
template RealMatrix operator+(const RealMatrix&, const RealMatrix&);
template RealMatrix operator-(const RealMatrix&, const RealMatrix&);
template RealMatrix operator*(const Real&, const RealMatrix&);
template RealVector operator*(const RealMatrix&, const RealVector&);
template RealMatrix operator*(const RealMatrix&, const RealMatrix&);
template RealMatrix transpose(const RealMatrix&);

Real norm(const RealVector& a) {
  if (a.size() == 1) return abs(a[0]);
  const Real square = dot(a, a);
  return square.lower().is_finite() ? sqrt_of_nonnegative(square) : Real::anything();
}

Fraction squared_norm(const ExactVector& a) { return dot(a, a); }

Fraction norm_bound(const ExactVector& a, long bits) {
  const Fraction square = squared_norm(a);
  if (std::optional<Fraction> root = exact_root(square, 2)) return std::move(*root);
  const ArithmeticScope scope(with_bits(bits + 32));
  const Fraction above = sqrt(Ball(square)).upper().to_fraction();
  return simplest_between(above, above * (1 + power_of_two(-bits - 1)));
}

bool is_zero(const ExactVector& a) {
  return std::all_of(a.begin(), a.end(), [](const Fraction& x) -> bool { return x.sign() == 0; });
}

ExactVector unit_vector(std::size_t size, std::size_t index) {
  ExactVector unit(size);
  unit[index] = 1;
  return unit;
}

std::size_t bytes_of(const RealVector& a) {
  std::size_t total = 0;
  for (const Real& entry : a) {
    const long bits = entry.fraction() != nullptr ? entry.fraction()->bits() : arithmetic().bits;
    total += sizeof(Real) + static_cast<std::size_t>(bits / 8);
  }
  return total;
}

RealVector to_real(const ExactVector& a) { return {a.begin(), a.end()}; }

RealMatrix to_real(const ExactMatrix& a) {
  RealMatrix converted;
  for (const ExactVector& row : a.rows) converted.rows.push_back(to_real(row));
  return converted;
}

std::optional<ExactVector> to_exact(const RealVector& a) {
  ExactVector exact;
  for (const Real& entry : a) {
    if (entry.fraction() == nullptr) return std::nullopt;
    exact.push_back(*entry.fraction());
  }
  return exact;
}

std::optional<ExactMatrix> to_exact(const RealMatrix& a) {
  ExactMatrix exact;
  for (const RealVector& row : a.rows) {
    std::optional<ExactVector> entries = to_exact(row);
    if (!entries) return std::nullopt;
    exact.rows.push_back(std::move(*entries));
  }
  return exact;
}

}  // namespace ratecheck
