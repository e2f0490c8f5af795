#include "verify/linear.hpp"

namespace ratecheck::verifier {
namespace {

void require_same(std::size_t a, std::size_t b) {
  if (a != b) throw Rejected("a formula combines vectors or matrices of different sizes");
}

template <class Entry>
std::vector<Entry> sum(std::vector<Entry> a, const std::vector<Entry>& b) {
  require_same(a.size(), b.size());
  spend(50 * static_cast<std::int64_t>(a.size()));
  for (std::size_t i = 0; i < a.size(); ++i) a[i] = a[i] + b[i];
  return a;
}

template <class Entry>
std::vector<Entry> scaled(const Real& c, const std::vector<Entry>& a) {
  std::vector<Entry> result;
  result.reserve(a.size());
  for (const Entry& entry : a) result.push_back(c * entry);
  return result;
}

// The rank of a symmetric matrix that is semidefinite, and nothing for one that is not. Completing
// the square in x_i leaves a form in the later variables; a zero pivot needs a zero row.
std::optional<std::size_t> semidefinite_rank(Matrix a) {
  std::size_t rank = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (a[i][i] < 0) return std::nullopt;
    const bool vanishes = a[i][i] <= 0;
    rank += vanishes ? 0 : 1;
    for (std::size_t j = i + 1; j < a.size(); ++j) {
      if (vanishes && a[i][j] != 0) return std::nullopt;
      if (vanishes || a[i][j].is_zero()) continue;
      const Real factor = a[i][j] / a[i][i];
      for (std::size_t k = j; k < a.size(); ++k) a[j][k] = a[j][k] - factor * a[i][k];
    }
  }
  return rank;
}

}  // namespace

Vector operator+(const Vector& a, const Vector& b) { return sum(a, b); }
Vector operator*(const Real& c, const Vector& a) { return scaled(c, a); }

Vector operator-(const Vector& a, const Vector& b) {
  Vector opposite = b;
  for (Real& entry : opposite) entry = -entry;
  return sum(std::move(opposite), a);
}

Real dot(const Vector& a, const Vector& b) {
  require_same(a.size(), b.size());
  Real total = 0;
  for (std::size_t i = 0; i < a.size(); ++i) total = total + a[i] * b[i];
  return total;
}

Real squared_norm(const Vector& a) { return max(0, dot(a, a)); }

Real norm_of(const Vector& a, Norm norm) {
  if (norm == Norm::l2 && a.size() != 1) return sqrt(squared_norm(a));
  Real size = 0;
  for (const Real& entry : a) size = norm == Norm::linf ? max(size, abs(entry)) : size + abs(entry);
  return size;
}

bool equal(const Vector& a, const Vector& b) {
  require_same(a.size(), b.size());
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (at_most(a[i], b[i]) == false || at_most(b[i], a[i]) == false) return false;
  }
  return a == b;
}

Matrix identity(std::size_t size) {
  spend(50 * static_cast<std::int64_t>(size * size));
  Matrix result(size, Vector(size));
  for (std::size_t i = 0; i < size; ++i) result[i][i] = 1;
  return result;
}

Matrix transpose(const Matrix& a) {
  Matrix result = a;
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < a.size(); ++j) result[i][j] = a[j][i];
  }
  return result;
}

Matrix operator+(const Matrix& a, const Matrix& b) { return sum(a, b); }
Matrix operator*(const Real& c, const Matrix& a) { return scaled(c, a); }
Matrix operator-(const Matrix& a, const Matrix& b) { return a + Real(-1) * b; }

Vector operator*(const Matrix& a, const Vector& x) {
  Vector result;
  result.reserve(a.size());
  for (const Vector& row : a) result.push_back(dot(row, x));
  return result;
}

Matrix operator*(const Matrix& a, const Matrix& b) {
  const Matrix columns = transpose(b);
  Matrix result;
  for (const Vector& row : a) result.push_back(columns * row);
  return result;
}

Matrix gram(const Matrix& a) { return transpose(a) * a; }

bool is_semidefinite(const Matrix& a) { return semidefinite_rank(a + transpose(a)).has_value(); }

Matrix outer_square(const Vector& v) {
  Matrix outer;
  for (const Real& entry : v) outer.push_back(entry * v);
  return outer;
}

bool in_row_space(const Matrix& a, const Vector& v) {
  return semidefinite_rank(gram(a) + outer_square(v)) == semidefinite_rank(gram(a));
}

// Each leading block has such a form too, so no pivot is 0.
Matrix inverse(Matrix a) {
  Matrix result = identity(a.size());
  for (std::size_t i = 0; i < a.size(); ++i) {
    const Real scale = 1 / a[i][i];
    a[i] = scale * a[i];
    result[i] = scale * result[i];
    for (std::size_t j = 0; j < a.size(); ++j) {
      const Real factor = a[j][i];
      if (j == i || factor.is_zero()) continue;
      a[j] = a[j] - factor * a[i];
      result[j] = result[j] - factor * result[i];
    }
  }
  return result;
}

// In l1 it is the largest sum in a column, and in linf in a row. In l2, |a|^2 is the least t with
// t I >= gram(a). If d clears the denominators of gram(a), a rational eigenvalue is a multiple of
// 1/d, so a search among those finds it exactly.
Real operator_norm(const Matrix& a, Norm norm) {
  if (norm != Norm::l2) {
    Real largest = 0;
    for (const Vector& line : norm == Norm::l1 ? transpose(a) : a)
      largest = max(largest, norm_of(line, Norm::l1));
    return largest;
  }
  const Matrix square = gram(a);
  const Matrix I = identity(a.size());
  Integer d = 1;
  Real trace = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    trace = trace + square[i][i];
    for (const Real& entry : square[i]) {
      if (entry.fraction() == nullptr) throw Imprecise();
      d *= (*entry.fraction() * d).bottom();
    }
  }
  Real low = 0;  // |a|^2 lies between the two
  Real high = trace;
  for (Real stride = 1 / Real(d); true; stride = stride / (1 << 24)) {
    const auto bounds = [&](const Integer& j) -> bool {
      return semidefinite_rank((low + stride * j) * I - square).has_value();
    };
    high = low + stride * least_passing(integer(ceil((high - low) / stride)), bounds).value();
    if (semidefinite_rank(high * I - square) != a.size()) return sqrt(high);
    low = high - stride;
    if (stride * (Integer(1) << tier().bits / 5) <= high) break;
  }
  const Interval upper = high.enclosure();
  return sqrt(Interval{low.enclosure().low, upper.high, upper.open});
}

std::optional<Integer> least_passing(const Integer& cap,
                                     const std::function<bool(const Integer&)>& passes) {
  if (!passes(cap)) return std::nullopt;
  Integer fails = -1;
  Integer works = cap;
  while (works - fails > 1) {
    const Integer next = std::min<Integer>((fails + works) / 2, 2 * fails + 2);
    (passes(next) ? works : fails) = next;
  }
  return works;
}

}  // namespace ratecheck::verifier
