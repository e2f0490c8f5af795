// The radii of a block whose midpoints are known. Every bound is a sum of products of numbers that
// are not negative, so infinity or NaN in one of them reaches the radius.
#include <array>
#include <numeric>
#include <span>

#include "number/instruction_set.hpp"
#include "orbit/hardware_kernel.hpp"

namespace ratecheck {
namespace {

template <class Number, bool fused>
class RadiusMachine {
 public:
  using Node = RadiusProgram::Node;
  using Addend = RadiusProgram::Addend;

  // The factor covers the few roundings of each line below, and those of the last sum.
  RadiusMachine(const RadiusProgram& program, const Number* numbers, double* bounds, Offset first,
                Offset end)
      : program_(program),
        numbers_(numbers),
        bounds_(bounds),
        first_(first),
        end_(end),
        up_(round_up + static_cast<double>(program.earlier.size() + 2) * 0x1p-52) {}

  // The earlier terms are results too, so all sizes come first.
  void run() {
    for (const RadiusProgram::Operation& operation : program_.operations) measure(operation.result);
    for (const RadiusProgram::Operation& operation : program_.operations)
      operation.is_image ? image(operation) : sum(operation);
    accumulate();
  }

 private:
  template <class Formula>
  void fill(Offset column, const Formula& formula) const {
    double* const target = bounds_ + column;
    const Offset end = end_;
#pragma omp simd
    for (Offset t = first_; t < end; ++t) target[t] = formula(t);
  }

  [[nodiscard]] Offset gain_of(const Node& node, std::size_t earlier) const {
    return node.gains + static_cast<Offset>(earlier) * program_.pitch;
  }

  // At most 1000 roundings, of sizes that leave out a low part: within a factor 1 + 2^-40.
  template <std::size_t count>
  void add_sizes(const Node& node, std::size_t from) const {
    fill(node.size,
         [from, size = bounds_ + node.size, pitch = program_.pitch,
          x = numbers_ + node.midpoint +
              static_cast<Offset>(from) * program_.pitch](Offset t) -> double {
           const double before = size[t];
           double sum = from > 0 ? before : 0;
           for (Offset i = 0; i < Offset{count}; ++i) sum += std::abs(leading(x[i * pitch + t]));
           return sum < hardware_range ? sum * (1 + 0x1p-40) : infinity;
         });
  }

  // A pass costs more than its additions, so it takes up to three entries.
  void measure(const Node& node) const {
    std::size_t i = 0;
    for (; i + 3 <= program_.width; i += 3) add_sizes<3>(node, i);
    if (i + 2 == program_.width) add_sizes<2>(node, i);
    if (i + 1 == program_.width) add_sizes<1>(node, i);
  }

  // r' = lipschitz r + (the error at the midpoint)
  void image(const RadiusProgram::Operation& operation) const {
    const Node& y = operation.groups[0].point;
    const Node& result = operation.result;
    const double* b = bounds_;
    const double L = operation.groups[0].own->lipschitz * up_;
    fill(result.own_error,
         [from = b + y.size, to = b + result.size, slope = operation.error_slope * up_,
          floor = operation.error_floor * up_ + underflow](Offset t) -> double {
           return slope * from[t] + floor + 0 * to[t];
         });
    fill(result.error,
         [L, up = up_, error = b + y.error, own = b + result.own_error](Offset t) -> double {
           return L * error[t] + up * own[t];
         });
    for (std::size_t e = 0; e < program_.earlier.size(); ++e)
      fill(gain_of(result, e),
           [L, gain = b + gain_of(y, e)](Offset t) -> double { return L * gain[t] + underflow; });
  }

  // An addend c m, with c known to within rho, is computed to within (rho + unit |c|) |m|.
  void sum(const RadiusProgram::Operation& operation) const {
    const Node& result = operation.result;
    const double* b = bounds_;
    const double* error = b + result.error;
    const double up = up_;
    const double unit = operation.error_slope;
    fill(result.error,
         [size = b + result.size](Offset t) -> double { return underflow + 0 * size[t]; });
    const auto add_rounding = [&](const Addend& addend, const double* own_error,
                                  double weight) -> void {
      fill(result.error,
           [=, c = numbers_ + addend.coefficient, rho = b + addend.coefficient_radius,
            size = b + addend.node.size](Offset t) -> double {
             const double magnitude = std::abs(leading(c[t]));
             return (error[t] + (rho[t] + unit * magnitude) * size[t] +
                     weight * (magnitude + rho[t]) * own_error[t]) *
                    up;
           });
    };
    for (const RadiusProgram::Group& group : operation.groups) {
      const double* lipschitz = stretch(group);
      for (const Addend& image : group.images) add_rounding(image, b + image.node.own_error, 1);
      if (group.own) add_rounding(*group.own, b + group.point.size, 0);
      fill(result.error, [=, carried = b + group.point.error](Offset t) -> double {
        return (error[t] + lipschitz[t] * carried[t]) * up;
      });
      const double keeps = &group == operation.groups.data() ? 0 : 1;
      for (std::size_t e = 0; e < program_.earlier.size(); ++e) {
        fill(gain_of(result, e),
             [=, so_far = b + gain_of(result, e),
              gain = b + gain_of(group.point, e)](Offset t) -> double {
               return ((keeps > 0 ? so_far[t] : underflow) + lipschitz[t] * gain[t]) * up;
             });
      }
    }
  }

  // The smaller of |a| + sum |b| lipschitz and |a + sum b centre| + sum |b| radius. The sum inside
  // the bars is computed to within `slack` times the sizes of its terms.
  template <class Images>
  void fill_stretch(const RadiusProgram::Group& group, const Images images) const {
    const Addend& own = group.own ? *group.own : group.images.front();
    fill(program_.spare,
         [images, has_own = group.own.has_value(), numbers = numbers_, bounds = bounds_,
          own_at = own.coefficient, rho_at = own.coefficient_radius, up = up_,
          slack = static_cast<double>(images.size() + 4) * 0x1p-52](Offset t) -> double {
           const double stated = leading(numbers[own_at + t]);
           const double stated_rho = bounds[rho_at + t];
           const double a = has_own ? stated : 0;
           const double doubt = (has_own ? stated_rho : 0) + underflow;
           double plain = std::abs(a) + doubt;
           double centred = a;
           double rest = slack * std::abs(a) + doubt;
           for (const Addend& image : images) {
             const double b = leading(numbers[image.coefficient + t]);
             const double rho = bounds[image.coefficient_radius + t];
             const double spread = image.radius + slack * std::abs(image.centre);
             plain = (plain + (std::abs(b) + rho) * image.lipschitz) * up;
             centred = centred + b * image.centre;
             rest = (rest + std::abs(b) * spread + rho * (std::abs(image.centre) + spread)) * up;
           }
           return images.empty() ? plain : smaller(std::abs(centred) + rest, plain);
         });
  }

  // Only a loop over a known number of images vectorises.
  [[nodiscard]] const double* stretch(const RadiusProgram::Group& group) const {
    if (group.images.empty()) {
      fill_stretch(group, std::array<Addend, 0>());
    } else if (group.images.size() == 1) {
      fill_stretch(group, std::array{group.images[0]});
    } else {
      fill_stretch(group, std::span(group.images));
    }
    return bounds_ + program_.spare;
  }

  // The one loop in which a row waits for the row before.
  void accumulate() const {
    double* const b = bounds_;
    const RadiusProgram::Output& last = program_.outputs.back();
    if (program_.outputs.size() == 1 && program_.earlier == std::vector{last.radius - 1}) {
      double radius = b[last.radius + first_ - 1];
      for (Offset t = first_; t < end_; ++t)
        b[last.radius + t] = radius =
            multiply_add<fused>(b[last.node.gains + t], radius, b[last.node.error + t]);
      return;
    }
    for (Offset t = first_; t < end_; ++t) {
      for (const auto& [node, own] : program_.outputs) {
        double radius = b[node.error + t];
        for (std::size_t e = 0; e < program_.earlier.size(); ++e)
          radius += b[gain_of(node, e) + t] * b[program_.earlier[e] + t];
        b[own + t] = radius;
      }
    }
  }

  const RadiusProgram& program_;
  const Number* numbers_;
  double* bounds_;
  Offset first_;
  Offset end_;
  double up_;
};

}  // namespace

template <class Number>
void run_radii(const RadiusProgram& program, const Number* numbers, double* bounds, Offset first,
               Offset end) {
  const auto kernel = [=, &program]<bool fused>() -> void {
    RadiusMachine<Number, fused>(program, numbers, bounds, first, end).run();
  };
  if constexpr (std::is_same_v<Number, double>) {
    run_kernel(kernel);
  } else {
    kernel.template operator()<false>();
  }
}

double total(const double* column, Offset count) {
  double sum = 0;
  run_kernel([=, &sum]<bool fused>() -> void {
    std::array<double, 16> lanes{};
    Offset t = 0;
    for (; t + 16 <= count; t += 16) {
      for (std::size_t i = 0; i < lanes.size(); ++i) lanes[i] += column[t + static_cast<Offset>(i)];
    }
    sum = std::accumulate(column + t, column + count, std::reduce(lanes.begin(), lanes.end()));
  });
  return sum;
}

template void run_radii(const RadiusProgram&, const double*, double*, Offset, Offset);
template void run_radii(const RadiusProgram&, const DoubleDouble*, double*, Offset, Offset);

}  // namespace ratecheck
