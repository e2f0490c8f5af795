#include "orbit/exact_orbit.hpp"

#include "number/arithmetic.hpp"
#include "number/budget.hpp"
#include "number/obstacles.hpp"

namespace ratecheck {
namespace {

constexpr std::size_t exact_memory = std::size_t{32} << 20;

std::size_t scaled_bytes(const ScaledVector& x) {
  return (x.numerators.size() + 1) * (48 + static_cast<std::size_t>(x.denominator.bits() / 8));
}

// Divides out what the numerators share with `factor`, a divisor of the denominator.
void cancel(ScaledVector& x, Fraction factor) {
  for (const Fraction& numerator : x.numerators) {
    if (factor == 1) return;
    factor = gcd(factor, numerator);
  }
  if (factor == 1) return;
  for (Fraction& numerator : x.numerators) numerator = divide_exactly(numerator, factor);
  x.denominator = divide_exactly(x.denominator, factor);
}

// The new point is numerators / (factor * the old denominator).
void rescale(ScaledVector& x, ExactVector numerators, const Fraction& factor) {
  x.numerators = std::move(numerators);
  x.denominator *= factor;
  cancel(x, factor);
  // A full reduction each time the denominator has grown by half keeps it near its least size.
  if (2 * x.denominator.bits() <= 3 * x.reduced_bits + 64) return;
  cancel(x, x.denominator);
  x.reduced_bits = x.denominator.bits();
}

void project(const Halfspace& set, const Fraction& relax, ScaledVector& x) {
  ExactVector row = set.normal;
  row.push_back(set.offset);
  ExactVector normal = ScaledVector::from(row).numerators;
  const Fraction offset = normal.back();
  normal.pop_back();
  const Fraction slack = dot(normal, x.numerators) - offset * x.denominator;
  if (slack == 0 || (slack < 0 && !set.is_hyperplane)) return;
  const Fraction pull = relax / squared_norm(normal);
  rescale(x, pull.denominator() * x.numerators - slack * (pull.numerator() * normal),
          pull.denominator());
}

void project(const Box& set, const Fraction& relax, ScaledVector& x) {
  // The image is a combination of x and the bounds that it passes, in integers once scaled by
  // factor.
  std::vector<std::pair<std::size_t, Fraction>> passed;
  Fraction factor = 1;
  for (std::size_t i = 0; i < x.numerators.size(); ++i) {
    for (const int side : {-1, 1}) {
      const std::optional<Fraction>& bound = side < 0 ? set.lower[i] : set.upper[i];
      if (!bound) continue;
      const Fraction beyond =
          x.numerators[i] * bound->denominator() - bound->numerator() * x.denominator;
      if (beyond.sign() != side) continue;
      passed.emplace_back(i, *bound);
      factor = lcm(factor, bound->denominator() * relax.denominator());
    }
  }
  if (passed.empty()) return;
  ExactVector numerators = factor * x.numerators;
  for (const auto& [i, bound] : passed) {
    numerators[i] =
        (factor * (1 - relax)) * x.numerators[i] + (factor * relax * bound) * x.denominator;
  }
  rescale(x, std::move(numerators), factor);
}

}  // namespace

ScaledVector ScaledVector::from(const ExactVector& x) {
  ScaledVector scaled;
  for (const Fraction& entry : x) scaled.denominator = lcm(scaled.denominator, entry.denominator());
  scaled.numerators = scaled.denominator * x;
  scaled.reduced_bits = scaled.denominator.bits();
  return scaled;
}

ExactVector ScaledVector::entries() const {
  ExactVector x;
  for (const Fraction& numerator : numerators) {
    count_work(2 * denominator.bits());  // for the gcd
    x.push_back(numerator / denominator);
  }
  return x;
}

ExactOrbit::IntegerAffine ExactOrbit::IntegerAffine::from(const ExactMatrix& matrix,
                                                          const ExactVector& shift) {
  Fraction common = ScaledVector::from(shift).denominator;
  for (const ExactVector& row : matrix.rows)
    common = lcm(common, ScaledVector::from(row).denominator);
  return {common * matrix, common * shift, common};
}

ExactVector ExactOrbit::IntegerAffine::numerators_at(const ScaledVector& x) const {
  return matrix * x.numerators + x.denominator * shift;
}

ExactOrbit::ExactOrbit(const Iteration& iteration)
    : iteration_(iteration),
      gradient_(IntegerAffine::from(iteration.problem.A, Fraction(-1) * iteration.problem.u)),
      trajectory_(
          ScaledVector::from(iteration.problem.x0),
          [this](const ScaledVector& term, std::int64_t n) -> ScaledVector {
            spend(500);
            ScaledVector x = term;
            xu_step(*this, x, n);
            return x;
          },
          exact_memory, scaled_bytes) {
  for (const Map& map : iteration.problem.maps) {
    const auto* affine = map.as<Affine>();
    affine_maps_.push_back(affine != nullptr ? IntegerAffine::from(affine->matrix, affine->shift)
                                             : IntegerAffine());
  }
}

ExactVector ExactOrbit::at(std::int64_t n) { return trajectory_.at(n)->entries(); }

Fraction ExactOrbit::alpha(std::int64_t n) const {
  const ArithmeticScope exactly(with_bits(128, true));
  const Real step = iteration_.steps(n);
  if (step.fraction() == nullptr) {
    throw Unavailable("alpha(" + std::to_string(n) + ") is not a known rational number");
  }
  return *step.fraction();
}

void ExactOrbit::apply_map(std::int64_t n, ScaledVector& x) const {
  const Problem& problem = iteration_.problem;
  const Map& map = problem.T(n);
  if (const auto* halfspace = map.as<Halfspace>()) {
    project(*halfspace, map.relax, x);
  } else if (const auto* box = map.as<Box>()) {
    project(*box, map.relax, x);
  } else if (map.as<Affine>() != nullptr) {
    const IntegerAffine& affine = affine_maps_[static_cast<std::size_t>(n % problem.l())];
    rescale(x, affine.numerators_at(x), affine.denominator);
  } else if (map.as<Sphere>() != nullptr) {
    const ArithmeticScope exactly(with_bits(128, true));
    const std::optional<ExactVector> image = to_exact(map(to_real(x.entries())));
    if (!image) {
      throw Unavailable("x(" + std::to_string(n - 1) + ") lies outside the ball of T_" +
                        std::to_string(n % problem.l()) +
                        ", and its projection has an irrational square root");
    }
    x = ScaledVector::from(*image);
  }
}

void ExactOrbit::descend(const Fraction& alpha, ScaledVector& x) const {
  const Fraction pull = alpha / gradient_.denominator;
  const Fraction factor = pull.denominator();
  const Fraction back = -pull.numerator();
  // Once the numerators are long, it pays to fold the short factors into the matrix first.
  if (x.denominator.bits() < 500 * static_cast<long>(x.numerators.size())) {
    return rescale(x, factor * x.numerators + back * gradient_.numerators_at(x), factor);
  }
  IntegerAffine step{back * gradient_.matrix, back * gradient_.shift, factor};
  for (std::size_t i = 0; i < step.shift.size(); ++i) step.matrix[i][i] += factor;
  rescale(x, step.numerators_at(x), factor);
}

}  // namespace ratecheck
