#include "instance/points.hpp"

#include <algorithm>

#include "number/budget.hpp"
#include "number/elimination.hpp"
#include "number/format.hpp"
#include "number/obstacles.hpp"
#include "number/shorten.hpp"
#include "operator/affine.hpp"
#include "operator/quadratic.hpp"
#include "qp/balls.hpp"
#include "qp/penalty.hpp"
#include "qp/relaxation.hpp"

namespace ratecheck {
namespace {

constexpr Work work_for_a_guess = 500 * millisecond_of_work;
constexpr long guessed_bits = 192;

using PointTest = std::function<bool(const ExactVector&)>;

Problem nearest_to_origin(const std::vector<Map>& maps, std::size_t d) {
  return {ExactMatrix::scaled_identity(d, 1), ExactVector(d), ExactVector(d), maps};
}

// Runs an iteration in rounded numbers, and now and then tries the simplest point near it.
std::optional<ExactVector> guess(const std::function<RealVector()>& step, const PointTest& passes) {
  try {
    const Budget budget(work_for_a_guess);
    const ArithmeticScope scope({guessed_bits});
    for (long count = 1; count <= 1 << 14; ++count) {
      spend(0);
      const RealVector near = step();
      for (long bits = 4; count >= 16 && (count & (count - 1)) == 0 && bits < guessed_bits;
           bits *= 2) {
        ExactVector candidate;
        for (const Real& entry : near) {
          const Ball size = abs(entry.ball().midpoint());
          if (!size.is_finite() || size.magnitude() > 1024) return std::nullopt;
          const Fraction exact = size.magnitude() < -guessed_bits ? 0 : size.to_fraction();
          const Fraction simplest = simplest_between(
              std::max(exact - power_of_two(-bits), Fraction(0)), exact + power_of_two(-bits));
          candidate.push_back(entry.approximate() < 0 ? -simplest : simplest);
        }
        if (passes(candidate)) return candidate;
      }
    }
  } catch (const BudgetSpent&) {
    return std::nullopt;
  }
  return std::nullopt;
}

RealVector midpoints(RealVector y) {
  for (Real& entry : y) entry = entry.ball().midpoint();
  return y;
}

Real total_at(const std::vector<FunctionPointer>& functions, const ExactVector& y) {
  Real total = 0;
  for (const FunctionPointer& f : functions) total = total + f->value(to_real(y));
  return total;
}

// A direction d in which the sum falls: max(low d, high d) <= s in each coordinate, the sum of s is
// negative, and no face that p lies on is crossed. With `room`, a sphere is left inwards.
std::optional<ExactVector> descent(const PointPair& slopes, const Problem& domains,
                                   const ExactVector& p, int room) {
  const std::size_t d = p.size();
  const auto padded = [d](ExactVector normal) -> ExactVector {
    normal.resize(2 * d);
    return normal;
  };
  std::vector<Face> faces{{ExactVector(2 * d), -1}};
  for (std::size_t i = 0; i < d; ++i) {
    faces[0].normal[d + i] = 1;
    for (const Fraction& slope : {slopes.y[i], slopes.z[i]})
      faces.push_back({slope * unit_vector(2 * d, i) - unit_vector(2 * d, d + i), 0});
  }
  Relaxation relaxation(domains);
  const std::size_t flat = relaxation.faces().size();
  cut_at(domains, p, relaxation);
  for (std::size_t j = 0; j < relaxation.faces().size(); ++j) {
    const Face& face = relaxation.faces()[j];
    if (dot(face.normal, p) == face.offset)
      faces.push_back({padded(face.normal), j < flat ? 0 : -room});
  }
  QuadraticSolution found =
      minimise(ExactMatrix::scaled_identity(2 * d, 1), ExactVector(2 * d), faces);
  found.x.resize(d);
  return found.feasible ? std::optional(whole_multiple(found.x)) : std::nullopt;
}

// Exactly, where the functions are indicators and quadratics with a definite sum.
std::optional<ExactVector> quadratic_minimiser(const std::vector<FunctionPointer>& functions,
                                               std::size_t d) {
  Problem problem{ExactMatrix::scaled_identity(d, 0), ExactVector(d), ExactVector(d)};
  for (const FunctionPointer& f : functions) {
    if (const std::optional<Map> domain = f->domain()) {
      problem.maps.push_back(*domain);
      continue;
    }
    const std::optional<AffineForm> gradient =
        f->curvature().greatest.infinite_sign() == 0 ? f->gradient()->affine_form() : std::nullopt;
    if (!gradient) return std::nullopt;
    problem.A = problem.A + gradient->matrix;
    problem.u = problem.u - gradient->shift;
  }
  try {
    if (weak_direction(problem.A)) return std::nullopt;
    return Relaxation(simplified(problem).problem).minimum(problem.A, problem.u).x;
  } catch (const Infeasible&) {
    return std::nullopt;
  }
}

// A convex function is least where it falls in no direction.
Membership test_minimiser(const std::vector<FunctionPointer>& functions, const ExactVector& p) {
  const ArithmeticScope exactly(without_rounding);
  const Real value = total_at(functions, p);
  if (value.infinite_sign() != 0)
    return {Truth::no,
            in_full(p) + " lies outside the set of an indicator, so the value there is infinite"};
  PointPair slopes{ExactVector(p.size()), ExactVector(p.size())};
  std::vector<Map> sets;
  for (const FunctionPointer& f : functions) {
    const PointPair own = f->subgradients(p);
    slopes = {slopes.y + own.y, slopes.z + own.z};
    if (const std::optional<Map> domain = f->domain()) sets.push_back(*domain);
  }
  const Problem domains = simplified(nearest_to_origin(sets, p.size())).problem;
  if (!descent(slopes, domains, p, 0)) return {Truth::yes};
  const std::optional<ExactVector> direction = descent(slopes, domains, p, 1);
  for (long bits = 0; direction && bits < 4096; bits += 1 + bits / 8) {
    const ExactVector y = p + power_of_two(-bits) * *direction;
    const Real lower = total_at(functions, y);
    if (less(lower, value) == Truth::yes)
      return {Truth::no, "the value is " + brief(value) + " at " + in_full(p) + ", but " +
                             brief(lower) + " at " + in_full(y)};
  }
  return {};
}

}  // namespace

std::optional<ExactVector> common_fixed_point(const std::vector<Map>& maps, std::size_t dimension) {
  const Problem problem = nearest_to_origin(maps, dimension);
  const PointTest is_fixed = [&](const ExactVector& y) -> bool {
    try {
      return problem.fixes(y);
    } catch (const Imprecise&) {
      return false;
    }
  };
  try {
    std::optional<ExactVector> point = find_fixed_point(problem);
    if (point && is_fixed(*point)) return point;
  } catch (const Infeasible&) {
    return std::nullopt;
  }
  RealVector y(dimension);
  return guess(
      [&]() -> RealVector {
        for (const Map& map : maps) y = midpoints(Real(Fraction(1, 2)) * (y + map(y)));
        return y;
      },
      is_fixed);
}

std::optional<ExactVector> find_zero(const MonotoneSum& sum, std::size_t dimension) {
  const PointTest passes = [&](const ExactVector& y) -> bool {
    return test_zero(sum, y).truth == Truth::yes;
  };
  if (std::optional<ExactVector> point =
          sum.affine.empty() ? quadratic_minimiser(sum.functions, dimension) : std::nullopt;
      point && passes(*point))
    return point;
  std::vector<Map> resolvents;
  for (const FunctionPointer& f : sum.functions) resolvents.push_back(f->prox(1));
  if (!sum.affine.empty()) {
    AffineForm whole{ExactMatrix::scaled_identity(dimension, 0), ExactVector(dimension)};
    for (const AffineForm& F : sum.affine) whole = {whole.matrix + F.matrix, whole.shift + F.shift};
    resolvents.push_back(affine_resolvent(whole, 1));
  }
  if (std::optional<ExactVector> point = common_fixed_point(resolvents, dimension);
      point && passes(*point))
    return point;

  // Douglas and Rachford's method, with one copy of the point for each resolvent.
  std::vector<RealVector> copies(resolvents.size(), RealVector(dimension));
  return guess(
      [&]() -> RealVector {
        RealVector mean(dimension);
        for (const RealVector& copy : copies)
          mean = mean + Real(1 / Fraction::from_size(copies.size())) * copy;
        for (std::size_t j = 0; j < copies.size(); ++j)
          copies[j] = midpoints(copies[j] + resolvents[j](mean + mean - copies[j]) - mean);
        return mean;
      },
      passes);
}

// With g the value of the affine maps at p, it is a zero just if it minimises the functions plus
// <g, y>.
Membership test_zero(const MonotoneSum& sum, const ExactVector& p) {
  if (sum.affine.empty()) return test_minimiser(sum.functions, p);
  ExactVector g(p.size());
  for (const AffineForm& F : sum.affine) g = g + F.matrix * p + F.shift;
  const std::string value = "the affine part sends " + in_full(p) + " to g = " + in_full(g);
  if (sum.functions.empty()) return {is_zero(g) ? Truth::yes : Truth::no, value};
  std::vector<FunctionPointer> tilted = sum.functions;
  tilted.push_back(linear_function(g));
  const Membership found = test_minimiser(tilted, p);
  return {found.truth, value + ", and with <g, y> added to the functions " + found.witness};
}

}  // namespace ratecheck
