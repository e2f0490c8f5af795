#include "theory/xu/constants.hpp"

#include "eval/ladder.hpp"
#include "instance/points.hpp"
#include "number/budget.hpp"
#include "number/elimination.hpp"
#include "number/format.hpp"
#include "number/shorten.hpp"
#include "number/spectrum.hpp"
#include "qp/solution.hpp"
#include "theory/xu/confinement.hpp"
#include "theory/xu/convexity.hpp"
#include "theory/xu/reader.hpp"

namespace ratecheck {
namespace {

constexpr Work work_for_K = 3 * second_of_work;
constexpr Work work_for_tighter_K = 100 * millisecond_of_work;
constexpr std::int64_t largest_Q = 20'000'000;

ExactMatrix shifted(const ExactMatrix& A, const Fraction& c) {
  return A - ExactMatrix::scaled_identity(A.size(), c);
}

std::string rayleigh(const ExactMatrix& A, const ExactVector& v) {
  return "at v = " + brief(v) + ", <Av, v>/|v|^2 = " + brief(dot(A * v, v) / squared_norm(v));
}

Fraction least_bA(const ExactMatrix& A, const SpectralBounds& bounds) {
  Fraction bA = std::max(ceil(bounds.above), Fraction(1));
  if (bA > 1 && bA - 1 >= bounds.reached && is_semidefinite(Fraction(-1) * shifted(A, bA - 1)))
    bA -= 1;
  return bA;
}

// An irrational eigenvalue gives way to the simplest fraction within 1% below it, since the
// denominator of gamma enters every exact step.
Fraction best_gamma(const ExactMatrix& A, const SpectralBounds& bounds) {
  if (bounds.below >= 1) return 1;
  if (bounds.below_is_eigenvalue) return bounds.below;
  Fraction near = simplest_between(bounds.below, bounds.below * (1 + power_of_two(-24)));
  if (near <= 1 && near.bits() < 24 && is_semidefinite(shifted(A, near))) return near;
  return simplest_between(bounds.below * Fraction(99, 100), bounds.below);
}

// The arithmetics in which `work` may reach x(n). The estimates are low, so that only a hopeless
// run is left out.
std::vector<Arithmetic> affordable_tiers(const Problem& problem, std::int64_t n, Work work) {
  const auto products = static_cast<Work>(problem.dimension() * problem.dimension());
  if (n > largest_Q || n * (60 + 2 * products) > work) return {};
  if (n * (2000 + 100 * products) > work) return {hardware_tier};
  std::vector<Arithmetic> tiers = ladder(1L << 16);
  // A few exact steps cost less than a block in hardware.
  if (n * products < 200)
    std::erase_if(tiers, [](const Arithmetic& tier) -> bool { return !tier.exact; });
  return tiers;
}

}  // namespace

Fraction read_positive_integer(const Node& node) {
  Fraction value = read_number(node);
  if (!value.is_integer() || value < 1) {
    refuse(node.place, node.key + " is a positive integer", node.key + " = " + brief(value),
           "try " + node.key + " = " + brief(std::max(ceil(value), Fraction(1))) +
               ", or leave it out");
  }
  return value;
}

SpectralBounds bound_spectrum(const ExactMatrix& A, const Place& place) {
  require_strongly_positive({A, ExactVector(A.size())}, {}, place);
  return bound_definite_spectrum(A);
}

SpectralBounds bound_definite_spectrum(const ExactMatrix& A) {
  const ArithmeticScope rough(with_bits(64));
  const Real largest = largest_eigenvalue(A);
  Real least = least_eigenvalue(A);
  const auto is_sharp = [&]() -> bool {
    return less(least.ball().radius() * Ball(1024), least.ball()) == Truth::yes;
  };
  for (long bits = 256; !is_sharp(); bits *= 4) {
    const ArithmeticScope finer(with_bits(bits, true));
    least = least_eigenvalue(A);
    if (least.fraction() == nullptr) least = least.ball();
  }
  const bool rational = least.fraction() != nullptr;
  return {
      rational ? *least.fraction() : least.lower().to_fraction(),
      largest.fraction() != nullptr ? *largest.fraction() : largest.ball().upper().to_fraction(),
      rational, largest.lower().to_fraction()};
}

Fraction settle_gamma(const Node* given, const ExactMatrix& A, const SpectralBounds& bounds) {
  if (given == nullptr) return best_gamma(A, bounds);
  Fraction gamma = read_number(*given);
  const auto remedy = [&]() -> std::string {
    return "gamma = \"" + best_gamma(A, bounds).to_string() + "\" would do";
  };
  if (gamma <= 0 || gamma > 1)
    refuse(given->place, "0 < gamma <= 1", "gamma = " + brief(gamma), remedy());
  if (gamma <= bounds.below) return gamma;
  if (const std::optional<ExactVector> v = negative_direction(shifted(A, gamma))) {
    refuse(given->place, "gamma I <= A",
           rayleigh(A, whole_multiple(*v)) + ", below gamma = " + brief(gamma), remedy());
  }
  return gamma;
}

Fraction settle_bA(const Node* given, const ExactMatrix& A, const SpectralBounds& bounds) {
  if (given == nullptr) return least_bA(A, bounds);
  Fraction bA = read_positive_integer(*given);
  if (bA >= bounds.above) return bA;
  if (const std::optional<ExactVector> v = negative_direction(Fraction(-1) * shifted(A, bA))) {
    refuse(given->place, "A <= bA I", rayleigh(A, whole_multiple(*v)) + ", above bA = " + brief(bA),
           "bA = " + least_bA(A, bounds).to_string() + " would do");
  }
  return bA;
}

Fraction settle_norm_bound(const Node* given, const ExactVector& vector, const std::string& name) {
  Fraction least = std::max(ceil_sqrt(squared_norm(vector)), Fraction(1));
  if (given == nullptr) return least;
  Fraction bound = read_positive_integer(*given);
  if (bound < least) {
    refuse(given->place, given->key + " >= |" + name + "|",
           name + " = " + brief(vector) + " has norm " + brief(norm(to_real(vector))),
           given->key + " = " + least.to_string() + " would do");
  }
  return bound;
}

std::optional<ExactVector> read_fixed_point(const Node* given, const Problem& problem) {
  if (given == nullptr) return std::nullopt;
  const ExactVector p = read_vector(*given, {problem.dimension()});
  if (problem.fixes(p)) return p;
  for (std::size_t i = 0; i < problem.maps.size(); ++i) {
    if (problem.maps[i].fixes(p)) continue;
    std::optional<ExactVector> other = find_fixed_point(problem);
    if (!other) other = common_fixed_point(problem.maps, problem.dimension());
    refuse(given->place, "p is a common fixed point",
           "T_" + std::to_string(i) + " sends p = " + brief(p) + " to " +
               brief(problem.maps[i](to_real(p))),
           other ? "p = " + brief(*other) + " would do" : "give a point that lies in every set");
  }
  return p;
}

Fraction settle_K(const Node* given, const Iteration& iteration, Orbits& orbits, const Real& Q,
                  const ExactVector& p, const Fraction& gamma) {
  const std::optional<Fraction> claimed =
      given != nullptr ? std::optional(read_positive_integer(*given)) : std::nullopt;
  const Problem& problem = iteration.problem;
  const ExactVector pull = (1 / gamma) * (problem.u - problem.A * p);
  const Fraction least_for_pull = std::max(ceil_sqrt(squared_norm(pull)), Fraction(1));
  const auto refuse_below_pull = [&](const std::string& remedy) -> void {
    if (!claimed || *claimed >= least_for_pull) return;
    refuse(given->place, "K >= |u - Ap| / gamma",
           "|u - Ap| / gamma = " + brief(norm(to_real(pull))) + ", above K = " + brief(*claimed),
           remedy);
  };
  const auto out_of_reach = [&](const std::string& remedy) -> Unavailable {
    refuse_below_pull("K must be at least " + brief(least_for_pull));
    return Unavailable("K: it must bound |x(Q) - p|, and Q = " + brief(Q) + " is out of reach" +
                       remedy);
  };
  if (Q.fraction() == nullptr || !Q.fraction()->to_index()) throw out_of_reach("");
  const std::int64_t index = Q.fraction()->to_index().value_or(0);

  // The least K lies between `at_least` and `enough`, which close in as the arithmetic gets finer.
  Fraction at_least = least_for_pull;
  std::optional<Fraction> enough = confined_distance(iteration, index, p);
  if (enough) enough = std::max(*enough, least_for_pull);
  const auto is_settled = [&]() -> bool {
    if (claimed && (*claimed < at_least || (enough && *claimed >= *enough))) return true;
    return enough && *enough - at_least <= at_least * power_of_two(-40);
  };
  Real distance;
  bool reached = false;
  try {
    const Work work = enough && !claimed ? work_for_tighter_K : work_for_K;
    const Budget budget(work);
    climb(affordable_tiers(problem, index, work), [&]() -> bool {
      if (enough && is_settled()) return true;
      distance = norm(orbits.at(index) - to_real(p));
      const Real rounded_up = ceil(distance);
      const Ball ball = rounded_up.ball();
      if (!ball.is_finite() || ball.magnitude() > 1L << 20) return false;
      reached = true;
      const bool known = rounded_up.fraction() != nullptr;
      const Fraction above = known ? *rounded_up.fraction() : floor(ball.upper().to_fraction());
      enough = std::max(least_for_pull, std::min(above, enough.value_or(above)));
      at_least = std::max(least_for_pull,
                          known ? *rounded_up.fraction() : ceil(ball.lower().to_fraction()));
      return is_settled();
    });
  } catch (const BudgetSpent&) {
    if (!enough) throw out_of_reach("");
  }
  if (!enough) throw out_of_reach("");
  if (!claimed || *claimed >= *enough) return claimed.value_or(*enough);
  const std::string remedy = "K = " + brief(*enough) + " would do";
  refuse_below_pull(remedy);
  if (!reached) throw out_of_reach("; " + remedy);
  if (*claimed >= at_least)
    throw Unavailable("K: |x(Q) - p| is too close to it to tell; " + remedy);
  refuse(given->place, "K >= |x(Q) - p|",
         "at Q = " + std::to_string(index) + ", |x(Q) - p| = " + brief(distance) +
             ", above K = " + brief(*claimed),
         remedy);
}

}  // namespace ratecheck
