#include "theory/xu/step_source.hpp"

#include <algorithm>
#include <deque>

#include "number/arithmetic.hpp"
#include "number/budget.hpp"
#include "number/instruction_set.hpp"
#include "orbit/hardware_map.hpp"

namespace ratecheck {
namespace {

constexpr std::size_t step_rows = 512;

// Within one roundoff, relatively, plus 2^-1071. NaN if that is not sure.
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

// Each within 4 roundoff of alpha(first + i), relatively, plus 2^-1070. NaN if that is not sure.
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
#pragma omp simd
    for (int i = 0; i < static_cast<int>(count); ++i)
      alphas[i] = top / (bottom + Number{static_cast<double>(i)});
  });
}

// The orbit and the claims read the steps side by side, so the last few blocks are kept.
template <class Number>
class StepSeries {
 public:
  explicit StepSeries(const Steps* steps) : steps_(*steps) {}

  BlockPointer<Number> block_with(std::int64_t n) {
    for (const BlockPointer<Number>& block : recent_) {
      if (block->first <= n && n < block->end()) return block;
    }
    Block<Number> block{n - n % std::int64_t{step_rows}, step_rows, std::vector<Number>(step_rows),
                        std::vector<double>(step_rows)};
    fill_steps(steps_, block.first, step_rows, block.midpoints.data());
    run_kernel([alphas = block.midpoints.data(), radii = block.radii.data()]<bool fused>() -> void {
#pragma omp simd
      for (std::size_t i = 0; i < step_rows; ++i)
        radii[i] = 5 * roundoff<Number> * leading(alphas[i]) + underflow;
    });
    if (recent_.size() == 6) recent_.pop_back();
    return recent_.emplace_front(std::make_shared<const Block<Number>>(std::move(block)));
  }

 private:
  const Steps& steps_;
  std::deque<BlockPointer<Number>> recent_;
};

}  // namespace

Channel channel_of(const Steps& steps) {
  return {std::make_shared<SeriesSource<StepSeries, const Steps*>>(&steps)};
}

}  // namespace ratecheck
