#include "problem/active_set.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "number/budget.hpp"
#include "number/elimination.hpp"

namespace ratecheck {
namespace {

// The method runs twice: in floating point to guess the active faces, and then exactly from that
// guess. These are the operations in which the two runs differ.
double size_of(double a) { return a; }
double size_of(const Fraction& a) { return a.approximate(); }
bool is_positive(double a, double scale) { return a > 1e-10 * scale; }
bool is_positive(const Fraction& a, double /*scale*/) { return a.sign() > 0; }

std::optional<Vector<double>> solve(Matrix<double> M, Vector<double> b) {
  const std::size_t size = b.size();
  for (std::size_t k = 0; k < size; ++k) {
    std::size_t pivot = k;
    for (std::size_t i = k; i < size; ++i)
      pivot = std::abs(M[i][k]) > std::abs(M[pivot][k]) ? i : pivot;
    if (!std::isnormal(M[pivot][k])) return std::nullopt;
    std::swap(M[k], M[pivot]);
    std::swap(b[k], b[pivot]);
    for (std::size_t i = k + 1; i < size; ++i) {
      if (M[i][k] == 0) continue;
      const double factor = M[i][k] / M[k][k];
      for (std::size_t j = k; j < size; ++j) M[i][j] -= factor * M[k][j];
      b[i] -= factor * b[k];
    }
  }
  for (std::size_t k = size; k-- > 0;) {
    for (std::size_t j = k + 1; j < size; ++j) b[k] -= M[k][j] * b[j];
    b[k] /= M[k][k];
  }
  return b;
}

template <class Number>
Number sparse_dot(const Vector<Number>& sparse, const Vector<Number>& x) {
  Number sum = 0;
  for (std::size_t i = 0; i < sparse.size(); ++i) {
    if (sparse[i] != 0) sum += sparse[i] * x[i];
  }
  return sum;
}

// Invariant: x minimises over the active faces, taken as equations, with multipliers >= 0.
template <class Number>
class DualMethod {
 public:
  DualMethod(const Matrix<Number>& A, const Vector<Number>& u,
             const std::vector<Inequality<Number>>& faces)
      : A_(A), u_(u), faces_(faces), multipliers_(faces.size()) {
    for (const Inequality<Number>& face : faces) {
      double square = 0;
      for (const Number& entry : face.normal) square += size_of(entry) * size_of(entry);
      lengths_.push_back(std::sqrt(square));
    }
  }

  // False if the faces have no common point. Then the multipliers are the proof.
  bool run(std::vector<std::size_t> guess, std::size_t most_rounds) {
    start_from(std::move(guess));
    for (std::size_t round = 0; round < most_rounds; ++round) {
      const std::optional<std::size_t> violated = most_violated();
      if (!violated) break;
      if (!take_in(*violated)) return false;
    }
    return true;
  }

  [[nodiscard]] const std::vector<std::size_t>& active() const { return active_; }
  [[nodiscard]] const Vector<Number>& x() const { return x_; }
  [[nodiscard]] const Vector<Number>& multipliers() const { return multipliers_; }

 private:
  // Solves A z + N r = top and N'z = offsets (or 0), where N holds the active normals.
  [[nodiscard]] std::optional<Vector<Number>> solve_active(Vector<Number> top,
                                                           bool with_offsets) const {
    spend(1000);
    const std::size_t d = u_.size();
    Matrix<Number> system = A_;
    for (const std::size_t index : active_) {
      const Inequality<Number>& face = faces_[index];
      for (std::size_t i = 0; i < d; ++i) system[i].push_back(face.normal[i]);
      system.rows.push_back(face.normal);
      system.rows.back().resize(d + active_.size());
      top.push_back(with_offsets ? face.offset : Number(0));
    }
    return solve(system, top);
  }

  void start_from(std::vector<std::size_t> guess) {
    const std::size_t d = u_.size();
    x_.assign(d, 0);
    active_ = std::move(guess);
    while (true) {
      const std::optional<Vector<Number>> solution = solve_active(u_, true);
      if (!solution && active_.empty()) return;  // only in floating point
      std::vector<std::size_t> kept;
      for (std::size_t i = 0; solution && i < active_.size(); ++i) {
        if ((*solution)[d + i] >= 0) kept.push_back(active_[i]);
      }
      if (solution && kept == active_) {
        std::copy_n(solution->begin(), d, x_.begin());
        for (std::size_t i = 0; i < active_.size(); ++i)
          multipliers_[active_[i]] = (*solution)[d + i];
        return;
      }
      active_ = std::move(kept);
    }
  }

  [[nodiscard]] Number violation(std::size_t index) const {
    return sparse_dot(faces_[index].normal, x_) - faces_[index].offset;
  }

  [[nodiscard]] std::optional<std::size_t> most_violated() const {
    std::optional<std::size_t> worst;
    double farthest = 0;
    for (std::size_t index = 0; index < faces_.size(); ++index) {
      const Number excess = violation(index);
      if (!is_positive(excess, lengths_[index] + std::abs(size_of(faces_[index].offset)))) continue;
      const double distance = size_of(excess) / lengths_[index];
      if (worst && !(distance > farthest)) continue;
      worst = index;
      farthest = distance;
    }
    return worst;
  }

  // Raises the multiplier of `entering` until its face is met. An active face whose multiplier
  // reaches 0 on the way leaves.
  bool take_in(std::size_t entering) {
    const std::size_t d = u_.size();
    const Vector<Number>& normal = faces_[entering].normal;
    while (true) {
      const std::optional<Vector<Number>> direction = solve_active(normal, false);
      if (!direction) return false;  // only in floating point
      const Number slope = sparse_dot(normal, *direction);
      std::optional<Number> step;
      if (is_positive(slope, lengths_[entering] * lengths_[entering] / size_of(A_[0][0]))) {
        step = violation(entering) / slope;
      }
      std::size_t leaving = active_.size();
      for (std::size_t i = 0; i < active_.size(); ++i) {
        const Number& rate = (*direction)[d + i];
        if (!is_positive(rate, lengths_[entering] / lengths_[active_[i]])) continue;
        const Number room = multipliers_[active_[i]] / rate;
        if (step && !(room < *step)) continue;
        step = room;
        leaving = i;
      }
      if (!step) std::fill(multipliers_.begin(), multipliers_.end(), Number(0));
      const Number t = step.value_or(1);
      for (std::size_t i = 0; i < d; ++i) x_[i] -= t * (*direction)[i];
      for (std::size_t i = 0; i < active_.size(); ++i)
        multipliers_[active_[i]] -= t * (*direction)[d + i];
      multipliers_[entering] += t;
      if (!step) return false;
      if (leaving == active_.size()) break;
      active_.erase(active_.begin() + static_cast<std::ptrdiff_t>(leaving));
    }
    active_.push_back(entering);
    return true;
  }

  const Matrix<Number>& A_;
  const Vector<Number>& u_;
  const std::vector<Inequality<Number>>& faces_;
  std::vector<double> lengths_;
  std::vector<std::size_t> active_;
  Vector<Number> x_;
  Vector<Number> multipliers_;
};

Vector<double> rounded(const ExactVector& exact) {
  Vector<double> entries;
  for (const Fraction& entry : exact) entries.push_back(entry.approximate());
  return entries;
}

std::vector<std::size_t> guess_active(const ExactMatrix& A, const ExactVector& u,
                                      const std::vector<Face>& faces) {
  Matrix<double> matrix;
  for (const ExactVector& row : A.rows) matrix.rows.push_back(rounded(row));
  const Vector<double> vector = rounded(u);
  std::vector<Inequality<double>> inequalities;
  inequalities.reserve(faces.size());
  for (const Face& face : faces)
    inequalities.push_back({rounded(face.normal), face.offset.approximate()});
  DualMethod<double> method(matrix, vector, inequalities);
  method.run({}, 4 * faces.size());
  return method.active();
}

bool is_certified(const ExactMatrix& A, const ExactVector& u, const std::vector<Face>& faces,
                  const QuadraticSolution& solution) {
  ExactVector gradient = solution.feasible ? A * solution.x - u : ExactVector(u.size());
  Fraction offsets = 0;
  for (std::size_t i = 0; i < faces.size(); ++i) {
    const Fraction& m = solution.multipliers[i];
    const Fraction slack = faces[i].offset - sparse_dot(faces[i].normal, solution.x);
    if (m < 0 || (solution.feasible && (slack < 0 || (m != 0 && slack != 0)))) return false;
    if (m != 0) gradient = gradient + m * faces[i].normal;
    offsets += m * faces[i].offset;
  }
  return is_zero(gradient) && (solution.feasible || offsets < 0);
}

}  // namespace

QuadraticSolution minimise(const ExactMatrix& A, const ExactVector& u,
                           const std::vector<Face>& faces) {
  DualMethod<Fraction> method(A, u, faces);
  // Each exact round raises the objective, so no active set returns and the method ends.
  const bool feasible = method.run(guess_active(A, u, faces), SIZE_MAX);
  QuadraticSolution solution{feasible, method.x(), method.multipliers()};
  if (!is_certified(A, u, faces, solution)) {
    throw std::logic_error("the active-set method's result fails its own optimality conditions");
  }
  return solution;
}

}  // namespace ratecheck
