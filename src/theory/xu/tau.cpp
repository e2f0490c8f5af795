#include "theory/xu/tau.hpp"

#include "number/arithmetic.hpp"
#include "number/budget.hpp"
#include "number/elimination.hpp"
#include "number/format.hpp"
#include "theory/xu/samples.hpp"

namespace ratecheck {
namespace {

using Outcome = TauAnalysis::Outcome;

// The least natural number up to 2^bits that passes a monotone test.
template <class Test>
std::optional<Fraction> least_natural(long bits, const Test& passes) {
  if (passes(Fraction(0))) return 0;
  Fraction failing = 0;
  Fraction passing = 1;
  for (; !passes(passing); passing = passing < 16 ? 2 * passing : passing * passing) {
    if (passing.bits() > bits) return std::nullopt;
    failing = passing;
  }
  while (passing - failing > 1 + passing / 1000) {
    const Fraction middle = floor((passing + failing) / 2);
    (passes(middle) ? passing : failing) = middle;
  }
  return passing;
}

// A c with |Tx - p|^2 <= |x - p|^2 - |x - Tx|^2 / c, for all x and all fixed p.
std::optional<Fraction> averaging_constant(const Map& map) {
  const auto* affine = map.as<Affine>();
  if (affine == nullptr) return map->averaging();
  const ExactMatrix I = ExactMatrix::scaled_identity(affine->shift.size(), 1);
  const ExactMatrix loss = I - transpose(affine->matrix) * affine->matrix;
  const ExactMatrix move = transpose(I - affine->matrix) * (I - affine->matrix);
  return least_natural(64,
                       [&](const Fraction& c) -> bool { return is_semidefinite(c * loss - move); });
}

std::string escapes(const ExactVector& y, std::int64_t m, std::size_t i) {
  return "Ttilde(" + std::to_string(m) + ", .) fixes y = " + brief(y) + ", but T_" +
         std::to_string(i) + " does not";
}

// Around p all is linear: x - Ttilde x = M z and x - T_i x = N z. A constant with |Nz| <= C |Mz|
// exists exactly if ker M lies in ker N.
TauAnalysis analyse_affine(const std::vector<ExactMatrix>& linear, const ExactVector& p) {
  const std::size_t l = linear.size();
  const ExactMatrix I = ExactMatrix::scaled_identity(p.size(), 1);
  Fraction constant = 0;
  for (std::size_t m = 0; m < l; ++m) {
    ExactMatrix cycle = I;
    for (std::size_t j = 1; j <= l; ++j) cycle = linear[(m + j) % l] * cycle;
    const ExactMatrix residual = transpose(I - cycle) * (I - cycle);
    const std::vector<ExactVector> fixed = null_space(I - cycle);
    for (std::size_t i = 0; i < l; ++i) {
      for (const ExactVector& z : fixed) {
        if (linear[i] * z == z) continue;
        return {Outcome::impossible, 0, 1,
                escapes(p + (1 / ceil_sqrt(squared_norm(z))) * z, static_cast<std::int64_t>(m), i)};
      }
      const ExactMatrix move = transpose(I - linear[i]) * (I - linear[i]);
      const auto bounds = [&](const Fraction& C) -> bool {
        return C >= constant && is_semidefinite(C * C * residual - move);
      };
      if (bounds(constant)) continue;
      const std::optional<Fraction> C = least_natural(1L << 20, bounds);
      if (!C) return {Outcome::unknown, 0, 1, "its constant is too large to compute"};
      constant = *C;
    }
  }
  return {Outcome::exists, constant, 1, "the maps are affine and pass the rank test"};
}

Real residual(const RealVector& y, const RealVector& image) { return norm(y - image); }

}  // namespace

TauAnalysis analyse_tau(const Problem& problem, const ExactVector& p) {
  if (problem.l() == 1) return {Outcome::exists, 1, 1, "there is one map"};
  std::vector<ExactMatrix> linear;
  Fraction c = 0;
  int unaveraged = 0;
  for (const Map& map : problem.maps) {
    spend(0);
    if (const std::optional<AffineForm> affine = map->affine_form())
      linear.push_back(affine->matrix);
    const std::optional<Fraction> own = averaging_constant(map);
    unaveraged += own ? 0 : 1;
    c = std::max(c, own.value_or(0));
  }
  // The rank test multiplies l^2 matrices, which is too dear for many hyperplanes.
  const bool affordable = problem.maps.size() * p.size() <= 200 || unaveraged > 1;
  if (linear.size() == problem.maps.size() && affordable) return analyse_affine(linear, p);
  if (unaveraged == 0) return {Outcome::exists, 8 * c * problem.l(), 2, "every map is averaged"};
  if (unaveraged == 1) {
    return {Outcome::exists, 128 * std::max(c, Fraction(1)) * problem.l(), 2,
            "every map but one is averaged"};
  }
  const ArithmeticScope exactly(with_bits(128, true));
  for (const ExactVector& direction : telling_directions(problem)) {
    const ExactVector y = p + direction;
    for (std::int64_t m = 0; m < problem.l(); ++m) {
      if (to_exact(problem.Ttilde(m, to_real(y))) != y) continue;
      for (std::size_t i = 0; i < problem.maps.size(); ++i) {
        if (!problem.maps[i].fixes(y)) return {Outcome::impossible, 0, 1, escapes(y, m, i)};
      }
    }
  }
  return {Outcome::unknown, 0, 1,
          "none is derived where two maps are not averaged and not all are affine; give one in "
          "[rates]"};
}

std::string tau_counterexample(const Problem& problem, const ExactVector& p, const Fraction& K,
                               const std::function<Real(const Fraction&)>& tau) {
  const ArithmeticScope exactly(with_bits(128, true));
  for (const ExactVector& direction : telling_directions(problem)) {
    for (long halvings = 0; halvings < 40; halvings += 1 + halvings / 4) {
      const RealVector y = to_real(p + (K * power_of_two(-halvings)) * direction);
      Real move = 0;
      for (const Map& map : problem.maps) {
        spend(0);
        move = max(move, residual(y, map(y)));
      }
      if (less(0, move) != Truth::yes) continue;
      // The least k for which the conclusion |y - T_i y| < 1/(k+1) fails.
      const Real k = ceil(1 / move) - 1;
      if (k.fraction() == nullptr) continue;
      const Real value = tau(*k.fraction());
      const std::string start = "tau(" + brief(k) + ") = " + brief(value) + ", but ";
      for (std::int64_t m = 0; m < std::min<std::int64_t>(problem.l(), 4); ++m) {
        const Real cycle = residual(y, problem.Ttilde(m, y));
        if (less_equal(cycle, 1 / (value + 1)) != Truth::yes) continue;
        return start + "y = " + brief(y) + " has |y - Ttilde(" + std::to_string(m) +
               ", y)| = " + brief(cycle) + ", and one map moves it by " + brief(move) +
               ", which is not below " + brief(1 / (k + 1));
      }
      // With one map the two residuals are the same, and by continuity they take every smaller
      // value.
      if (problem.l() == 1 && less_equal(value, k) == Truth::yes) {
        return start + "a point between p and " + brief(y) + " moves by exactly " +
               brief(1 / (k + 1)) + ", and the conclusion is strict";
      }
    }
  }
  return "";
}

}  // namespace ratecheck
