#include "orbit/hardware_system.hpp"

#include "number/arithmetic.hpp"
#include "number/budget.hpp"
#include "number/instruction_set.hpp"

namespace ratecheck {
namespace {

// Only a bound of a box may overflow unnoticed, and infinity then serves as well as it does.
template <class Number>
Number nearest(const Fraction& exact) {
  const HardwareBall<Number> ball = to_hardware<Number>(exact);
  return ball.radius < infinity ? ball.midpoint : Number{exact.sign() * infinity};
}

template <class Number>
void append(std::vector<Number>& to, const ExactVector& exact) {
  for (const Fraction& entry : exact) to.push_back(nearest<Number>(entry));
}

// At least the Euclidean norm, and infinite outside the range of the analysis.
double size_bound(const ExactVector& x) {
  const ArithmeticScope scope(with_bits(64));
  const double size = sqrt(Ball(squared_norm(x))).upper_double();
  return size < hardware_range ? size : infinity;
}

double frobenius_bound(const ExactMatrix& M) {
  ExactVector entries;
  for (const ExactVector& row : M.rows) entries.insert(entries.end(), row.begin(), row.end());
  return size_bound(entries);
}

// With the normal a scaled so that |a| >= 1, and w = t a / |a|^2, the image x - w max(a.x - b, 0)
// has error <= unit (|x| + |w| (|a| |x| + |b|)) <= unit (3 |x| + 2 |b|).
template <class Number>
void describe(const Halfspace& set, const Fraction& relax, HardwareMap<Number>& map) {
  using Kind = typename HardwareMap<Number>::Kind;
  Fraction largest = 0;
  for (const Fraction& entry : set.normal) largest = std::max(largest, abs(entry));
  const ExactVector normal = (1 / largest) * set.normal;
  map.kind = set.is_hyperplane ? Kind::hyperplane : Kind::halfspace;
  append(map.first, normal);
  append(map.second, (-relax / squared_norm(normal)) * normal);
  map.scalar = nearest<Number>(-set.offset / largest);
  map.error_slope = 3;
  map.error_floor = 2 * size_bound({set.offset / largest});
}

// |P x| <= |x| + |P 0|, so x + t (P x - x) has error <= unit (5 |x| + 2 |P 0|).
template <class Number>
void describe(const Box& set, HardwareMap<Number>& map) {
  map.kind = HardwareMap<Number>::Kind::box;
  ExactVector nearest_to_origin;
  for (std::size_t i = 0; i < set.lower.size(); ++i) {
    const std::optional<Fraction>& lower = set.lower[i];
    const std::optional<Fraction>& upper = set.upper[i];
    map.first.push_back(lower ? nearest<Number>(*lower) : Number{-infinity});
    map.second.push_back(upper ? nearest<Number>(*upper) : Number{infinity});
    nearest_to_origin.push_back(
        std::max(lower.value_or(0), std::min(upper.value_or(0), Fraction(0))));
  }
  map.error_slope = 5;
  map.error_floor = 2 * size_bound(nearest_to_origin);
}

template <class Number>
HardwareMap<Number> describe(const Map& source, double unit) {
  using Kind = typename HardwareMap<Number>::Kind;
  HardwareMap<Number> map;
  map.relax = nearest<Number>(source.relax);
  if (const auto* halfspace = source.as<Halfspace>()) {
    describe(*halfspace, source.relax, map);
  } else if (const auto* box = source.as<Box>()) {
    describe(*box, map);
  } else if (const auto* ball = source.as<Sphere>()) {
    // The factor t max(1 - r/|x - c|, 0) is at most 2 and has error <= 2 unit, and the image is
    // 2-Lipschitz in x - c: error <= 8 unit (|x| + |c|).
    map.kind = Kind::ball;
    append(map.first, ball->center);
    map.scalar = nearest<Number>(ball->radius);
    map.error_slope = 8;
    map.error_floor = 8 * size_bound(ball->center);
  } else if (const auto* affine = source.as<Affine>()) {
    // error <= unit (|L|_F |x| + |b|)
    map.kind = Kind::affine;
    for (const ExactVector& column : transpose(affine->matrix).rows) append(map.first, column);
    append(map.second, affine->shift);
    map.error_slope = frobenius_bound(affine->matrix);
    map.error_floor = size_bound(affine->shift);
  }
  map.error_slope *= unit;
  map.error_floor = map.error_floor * unit + underflow;
  return map;
}

template <class Number>
Number rounded_step(const Steps& steps, std::int64_t n) {
  for (long bits = 160; bits < 5000; bits *= 4) {
    const ArithmeticScope scope(with_bits(bits));
    const HardwareBall<Number> step = to_hardware<Number>(steps(n));
    if (step.radius <= roundoff<Number> * leading(step.midpoint) + 0x1p-1071) return step.midpoint;
  }
  return Number{std::numeric_limits<double>::quiet_NaN()};
}

bool is_moderate(const Fraction& positive) {
  return positive.approximate() < hardware_range && positive.approximate() > 1 / hardware_range;
}

}  // namespace

// No result passes through more than d + 10 roundings, those of the data included, and
// (1 + U)^(d + 10) - 1 <= 1.001 (d + 10) U. The rest of the factor 1.01 covers the roundings in
// the bounds themselves.
template <class Number>
HardwareSystem<Number>::HardwareSystem(const Iteration& iteration)
    : dimension(iteration.problem.dimension()),
      below(nearest<double>(iteration.below)),
      above(nearest<double>(iteration.above)),
      unit(1.01 * static_cast<double>(dimension + 10) * roundoff<Number>),
      size_of_A(frobenius_bound(iteration.problem.A)),
      size_of_u(size_bound(iteration.problem.u)) {
  const Problem& problem = iteration.problem;
  for (const Map& map : problem.maps) maps.push_back(describe<Number>(map, unit));
  for (const ExactVector& row : problem.A.rows) append(A, row);
  append(minus_u, Fraction(-1) * problem.u);
}

template <class Number>
void fill_steps(const Steps& steps, std::int64_t first, std::size_t count, Number* alphas) {
  const bool harmonic = steps.family == Steps::Family::harmonic;
  const bool has_formula = harmonic || steps.family == Steps::Family::staircase;
  for (; count > 0 && (!has_formula || first < steps.tail_start()); ++first, --count) {
    spend(300);
    *alphas++ = rounded_step<Number>(steps, first);
  }
  if (count == 0) return;
  if (!harmonic) {
    std::int64_t root = ceil_sqrt(first + 1).to_index().value_or(0);
    for (std::size_t i = 0; i < count; ++i) {
      root += first + static_cast<std::int64_t>(i) >= root * root ? 1 : 0;
      alphas[i] = Number{1} / Number{static_cast<double>(root)};
    }
    return;
  }
  // scale / (start + i) with start > 0 has no cancellation: four roundings in all.
  const Fraction start = steps.shift + first;
  const bool in_range = is_moderate(start) && is_moderate(steps.scale);
  const Number top =
      in_range ? nearest<Number>(steps.scale) : Number{std::numeric_limits<double>::quiet_NaN()};
  const auto bottom = nearest<Number>(start);
  run_kernel([=]<bool fused>() -> void {
    for (int i = 0; i < static_cast<int>(count); ++i)
      alphas[i] = top / (bottom + Number{static_cast<double>(i)});
  });
}

template struct HardwareSystem<double>;
template struct HardwareSystem<DoubleDouble>;
template void fill_steps(const Steps&, std::int64_t, std::size_t, double*);
template void fill_steps(const Steps&, std::int64_t, std::size_t, DoubleDouble*);

}  // namespace ratecheck
