#include "qp/active_set.hpp"

#include <algorithm>
#include <stdexcept>

#include "number/budget.hpp"
#include "number/elimination.hpp"
#include "number/shorten.hpp"
#include "qp/active_guess.hpp"

namespace ratecheck {
namespace {

Fraction sparse_dot(const ExactVector& sparse, const ExactVector& x) {
  Fraction sum = 0;
  for (std::size_t i = 0; i < sparse.size(); ++i) {
    if (sparse[i].sign() != 0) sum += sparse[i] * x[i];
  }
  return sum;
}

// normal.x - offset for each face, all times one positive number.
ExactVector scaled_violations(const std::vector<Face>& faces, const ExactVector& x) {
  const Fraction scale = common_denominator(x);
  const ExactVector whole = scale * x;
  ExactVector violations;
  for (const Face& face : faces) {
    spend(0);
    violations.push_back(sparse_dot(face.normal, whole) - scale * face.offset);
  }
  return violations;
}

// The conditions that active_set.hpp states. They are linear in (x, multipliers, 1), so that vector
// is first made whole.
bool is_certified(const ExactMatrix& A, const ExactVector& u, const std::vector<Face>& faces,
                  const QuadraticSolution& solution) {
  const Fraction scale =
      lcm(common_denominator(solution.x), common_denominator(solution.multipliers));
  const ExactVector violations = scaled_violations(faces, solution.x);
  ExactVector gradient =
      solution.feasible ? A * (scale * solution.x) - scale * u : ExactVector(u.size());
  Fraction offsets = 0;
  for (std::size_t i = 0; i < faces.size(); ++i) {
    const Fraction m = scale * solution.multipliers[i];
    if (m < 0 || (solution.feasible && (violations[i] > 0 || (m != 0 && violations[i] != 0))))
      return false;
    if (m != 0) gradient = gradient + m * faces[i].normal;
    offsets += m * faces[i].offset;
  }
  return is_zero(gradient) && (solution.feasible || offsets < 0);
}

// Invariant: x minimises over the active faces, taken as equations, with multipliers >= 0. Their
// normals are independent.
class DualMethod {
 public:
  DualMethod(const ExactMatrix& A, const ExactVector& u, const std::vector<Face>& faces)
      : A_(A), u_(u), faces_(faces), x_(u.size()), multipliers_(faces.size()) {}

  // Each round raises the objective, so no active set returns and the method ends.
  QuadraticSolution run(const ActiveGuess& guess) {
    active_ = guess.active;
    if (guess.blocked) {
      if (const std::optional<ExactVector> direction = direction_of(*guess.blocked)) {
        QuadraticSolution proof = contradiction(*guess.blocked, *direction);
        if (is_certified(A_, u_, faces_, proof)) return proof;
      }
    }
    start();
    while (const std::optional<std::size_t> violated = most_violated()) {
      if (const std::optional<ExactVector> direction = take_in(*violated))
        return contradiction(*violated, *direction);
    }
    return {true, x_, multipliers_};
  }

 private:
  // The (z, r) with A z + N r = top and N'z = offsets (or 0), where N holds the active normals.
  [[nodiscard]] std::optional<ExactVector> solve_active(ExactVector top, bool with_offsets) const {
    spend(1000);
    const std::size_t d = u_.size();
    ExactMatrix system = A_;
    for (const std::size_t index : active_) {
      const Face& face = faces_[index];
      for (std::size_t i = 0; i < d; ++i) system[i].push_back(face.normal[i]);
      system.rows.push_back(face.normal);
      system.rows.back().resize(d + active_.size());
      top.push_back(with_offsets ? face.offset : Fraction(0));
    }
    return solve(system, top);
  }

  // How fast x and the active multipliers fall as the multiplier of `entering` rises.
  [[nodiscard]] std::optional<ExactVector> direction_of(std::size_t entering) const {
    return solve_active(faces_[entering].normal, false);
  }

  // Farkas' multipliers, if x cannot move along the direction and no active multiplier falls.
  [[nodiscard]] QuadraticSolution contradiction(std::size_t entering,
                                                const ExactVector& direction) const {
    ExactVector weights(faces_.size());
    for (std::size_t i = 0; i < active_.size(); ++i)
      weights[active_[i]] = -direction[u_.size() + i];
    weights[entering] = 1;
    return {false, x_, whole_multiple(weights)};
  }

  // Drops guessed faces until the invariant holds.
  void start() {
    const std::size_t d = u_.size();
    while (true) {
      const std::optional<ExactVector> solution = solve_active(u_, true);
      if (!solution && active_.empty()) throw std::logic_error("the matrix A is singular");
      std::vector<std::size_t> kept;
      for (std::size_t i = 0; i < active_.size(); ++i) {
        if (solution ? (*solution)[d + i] >= 0 : i + 1 < active_.size()) kept.push_back(active_[i]);
      }
      if (kept == active_) {
        std::copy_n(solution->begin(), d, x_.begin());
        for (std::size_t i = 0; i < active_.size(); ++i)
          multipliers_[active_[i]] = (*solution)[d + i];
        return;
      }
      active_ = std::move(kept);
    }
  }

  [[nodiscard]] std::optional<std::size_t> most_violated() const {
    const ExactVector violations = scaled_violations(faces_, x_);
    std::optional<std::size_t> worst;
    Fraction farthest = 0;
    for (std::size_t index = 0; index < faces_.size(); ++index) {
      if (violations[index] <= 0) continue;
      if (is_zero(faces_[index].normal)) return index;
      Fraction distance = violations[index] / norm_bound(faces_[index].normal, 4);
      if (distance <= farthest) continue;
      worst = index;
      farthest = std::move(distance);
    }
    return worst;
  }

  // Raises the multiplier of `entering` until its face is met. An active face whose multiplier
  // reaches 0 on the way leaves. If nothing stops the rise, it returns that direction.
  std::optional<ExactVector> take_in(std::size_t entering) {
    const std::size_t d = u_.size();
    const Face& face = faces_[entering];
    while (true) {
      ExactVector direction = direction_of(entering).value();
      const Fraction slope = sparse_dot(face.normal, direction);
      std::optional<Fraction> step;
      if (slope > 0) step = (sparse_dot(face.normal, x_) - face.offset) / slope;
      std::size_t leaving = active_.size();
      for (std::size_t i = 0; i < active_.size(); ++i) {
        if (direction[d + i] <= 0) continue;
        const Fraction room = multipliers_[active_[i]] / direction[d + i];
        if (step && room >= *step) continue;
        step = room;
        leaving = i;
      }
      if (!step) return direction;
      for (std::size_t i = 0; i < d; ++i) x_[i] -= *step * direction[i];
      for (std::size_t i = 0; i < active_.size(); ++i)
        multipliers_[active_[i]] -= *step * direction[d + i];
      multipliers_[entering] += *step;
      if (leaving == active_.size()) break;
      active_.erase(active_.begin() + static_cast<std::ptrdiff_t>(leaving));
    }
    active_.push_back(entering);
    return std::nullopt;
  }

  const ExactMatrix& A_;
  const ExactVector& u_;
  const std::vector<Face>& faces_;
  std::vector<std::size_t> active_;
  ExactVector x_;
  ExactVector multipliers_;
};

}  // namespace

QuadraticSolution minimise(const ExactMatrix& A, const ExactVector& u,
                           const std::vector<Face>& faces) {
  QuadraticSolution solution = DualMethod(A, u, faces).run(guess_active(A, u, faces));
  if (!is_certified(A, u, faces, solution)) {
    throw std::logic_error("the active-set method's result fails its own optimality conditions");
  }
  return solution;
}

}  // namespace ratecheck
