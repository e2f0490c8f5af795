#include "orbit/hardware_kernel.hpp"

#include <array>
#include <type_traits>

#include "number/instruction_set.hpp"

namespace ratecheck {
namespace {

// With a fixed dimension the point lives in registers. `fixed` = 0 stands for any dimension.
template <class Number, std::size_t fixed, bool fused>
class HardwareSpace {
 public:
  using Coordinates =
      std::conditional_t<fixed == 0, std::vector<Number>, std::array<Number, fixed>>;
  struct Point {
    Coordinates midpoint;
    double radius;
  };

  HardwareSpace(const HardwareSystem<Number>& system, std::int64_t first, const Number* alphas)
      : system_(system),
        alphas_(alphas),
        first_(first),
        next_map_(static_cast<std::size_t>(first + 1) % system.maps.size()),
        work_(coordinates()) {}

  [[nodiscard]] std::size_t d() const { return fixed == 0 ? system_.dimension : fixed; }

  [[nodiscard]] Coordinates coordinates() const {
    if constexpr (fixed == 0) return Coordinates(d());
    return {};
  }

  [[nodiscard]] Number alpha(std::int64_t n) const { return alphas_[n - first_]; }

  // The maps come in turn, so a counter spares the division. r' = r + (error at the midpoint)
  void apply_map(std::int64_t /*n*/, Point& x) {
    const Map& map = system_.maps[next_map_];
    next_map_ = next_map_ + 1 == system_.maps.size() ? 0 : next_map_ + 1;
    x.radius += multiply_add<fused>(map.error_slope, size(x.midpoint), map.error_floor);
    switch (map.kind) {
      case Map::Kind::halfspace:
      case Map::Kind::hyperplane: project_on_plane(map, x.midpoint); break;
      case Map::Kind::box: project_on_box(map, x.midpoint); break;
      case Map::Kind::ball: project_on_ball(map, x.midpoint); break;
      case Map::Kind::affine:
        multiply(map.first.data(), x.midpoint, map.second.data());
        for (std::size_t i = 0; i < d(); ++i) x.midpoint[i] = work_[i];
        break;
      case Map::Kind::identity: break;
    }
  }

  // r' = |I - alpha A| r + (error at the midpoint). Each of 1 - a below and a above - 1 is within
  // 2^-49 (1 + a above) of its exact value, and the larger of the two bounds |I - alpha A|.
  void descend(Number alpha, Point& x) {
    const double a = leading(alpha);
    const double y = size(x.midpoint);
    const double top = a * system_.above;
    const double lipschitz = larger(1 - a * system_.below, top - 1) + 0x1p-49 * (1 + top);
    const double error =
        system_.unit * (y + a * (system_.size_of_A * y + system_.size_of_u)) + underflow;
    x.radius = multiply_add<fused>(lipschitz * round_up, x.radius, error);
    multiply(system_.A.data(), x.midpoint, system_.minus_u.data());
    for (std::size_t i = 0; i < d(); ++i)
      x.midpoint[i] = multiply_add<fused>(-alpha, work_[i], x.midpoint[i]);
  }

 private:
  using Map = HardwareMap<Number>;

  // The sum of the |x_i|, which is at least |x|. Infinite outside the range of the analysis.
  [[nodiscard]] double size(const Coordinates& x) const {
    double sum = 0;
    if constexpr (fixed == 0) {
#pragma omp simd reduction(+ : sum)
      for (std::size_t i = 0; i < d(); ++i) sum += std::abs(leading(x[i]));
    } else {
      sum = std::abs(leading(x[0]));
      for (std::size_t i = 1; i < fixed; ++i) sum += std::abs(leading(x[i]));
    }
    return sum < hardware_range ? sum : infinity;
  }

  // The error bounds hold for any order of summation.
  [[nodiscard]] Number dot(const Number* a, const Number* b, Number sum) const {
    if constexpr (fixed == 0 && std::is_same_v<Number, double>) {
#pragma omp simd reduction(+ : sum)
      for (std::size_t i = 0; i < d(); ++i) sum += a[i] * b[i];
    } else {
      for (std::size_t i = 0; i < d(); ++i) sum = multiply_add<fused>(a[i], b[i], sum);
    }
    return sum;
  }

  // work = M x + shift, for M stored by columns. Four columns at a time save loads and stores.
  void multiply(const Number* __restrict columns, const Coordinates& x, const Number* shift) {
    Number* __restrict sum = work_.data();
    const std::size_t n = d();
    for (std::size_t i = 0; i < n; ++i) sum[i] = shift[i];
    std::size_t j = 0;
    for (; fixed == 0 && j + 4 <= n; j += 4) {
      const std::array<Number, 4> factors{x[j], x[j + 1], x[j + 2], x[j + 3]};
      for (std::size_t i = 0; i < n; ++i) {
        Number entry = sum[i];
        for (std::size_t k = 0; k < 4; ++k)
          entry = multiply_add<fused>(columns[(j + k) * n + i], factors[k], entry);
        sum[i] = entry;
      }
    }
    for (; j < n; ++j) {
      const Number factor = x[j];
      for (std::size_t i = 0; i < n; ++i)
        sum[i] = multiply_add<fused>(columns[j * n + i], factor, sum[i]);
    }
  }

  void project_on_plane(const Map& map, Coordinates& x) const {
    const Number slack = dot(map.first.data(), x.data(), map.scalar);
    if (map.kind == Map::Kind::halfspace && leading(slack) <= 0) return;
    for (std::size_t i = 0; i < d(); ++i) x[i] = multiply_add<fused>(map.second[i], slack, x[i]);
  }

  void project_on_box(const Map& map, Coordinates& x) const {
    for (std::size_t i = 0; i < d(); ++i) {
      const Number inside = smaller(larger(x[i], map.first[i]), map.second[i]);
      x[i] = multiply_add<fused>(map.relax, inside - x[i], x[i]);
    }
  }

  void project_on_ball(const Map& map, Coordinates& x) {
    for (std::size_t i = 0; i < d(); ++i) work_[i] = x[i] - map.first[i];
    const Number distance = square_root(dot(work_.data(), work_.data(), Number{}));
    if (!is_less(map.scalar, distance)) return;
    const Number pull = map.relax * (map.scalar / distance - Number{1});
    for (std::size_t i = 0; i < d(); ++i) x[i] = multiply_add<fused>(pull, work_[i], x[i]);
  }

  const HardwareSystem<Number>& system_;
  const Number* alphas_;
  std::int64_t first_;
  std::size_t next_map_;
  Coordinates work_;
};

template <class Number, std::size_t fixed>
void advance_in(const HardwareSystem<Number>& system, std::int64_t first, std::size_t count,
                const Number* alphas, Number* midpoints, double* radii) {
  run_kernel([=, &system]<bool fused>() -> void {
    using Space = HardwareSpace<Number, fixed, fused>;
    Space space(system, first, alphas);
    const std::size_t d = space.d();
    typename Space::Point x{space.coordinates(), radii[0]};
    for (std::size_t i = 0; i < d; ++i) x.midpoint[i] = midpoints[i];
    for (std::size_t row = 1; row <= count; ++row) {
      xu_step(space, x, first + static_cast<std::int64_t>(row) - 1);
      for (std::size_t i = 0; i < d; ++i) midpoints[row * d + i] = x.midpoint[i];
      radii[row] = x.radius;
    }
  });
}

}  // namespace

template <class Number>
void advance(const HardwareSystem<Number>& system, std::int64_t first, std::size_t count,
             const Number* alphas, Number* midpoints, double* radii) {
  constexpr std::array kernels{advance_in<Number, 0>, advance_in<Number, 1>, advance_in<Number, 2>,
                               advance_in<Number, 3>, advance_in<Number, 4>};
  kernels[system.dimension < kernels.size() ? system.dimension : 0](system, first, count, alphas,
                                                                    midpoints, radii);
}

template void advance(const HardwareSystem<double>&, std::int64_t, std::size_t, const double*,
                      double*, double*);
template void advance(const HardwareSystem<DoubleDouble>&, std::int64_t, std::size_t,
                      const DoubleDouble*, DoubleDouble*, double*);

}  // namespace ratecheck
