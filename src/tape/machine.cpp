#include "tape/machine.hpp"

#include <algorithm>

#include "number/instruction_set.hpp"
#include "number/ratio.hpp"
#include "tape/ball_ops.hpp"

namespace ratecheck {
namespace {

using Code = Instruction::Code;

// Late in a long run a midpoint is far better than its radius says.
constexpr double trusted_share = 0.01;

template <class Number>
HardwareBall<Number> get(const Lanes& lanes, int lane) {
  const auto i = static_cast<std::size_t>(lane);
  if constexpr (std::is_same_v<Number, double>) {
    return {lanes.high[i], lanes.radius[i]};
  } else {
    return {{lanes.high[i], lanes.low[i]}, lanes.radius[i]};
  }
}

template <class Number>
void put(Lanes& lanes, std::size_t i, const HardwareBall<Number>& ball) {
  lanes.high[i] = leading(ball.midpoint);
  lanes.radius[i] = ball.radius;
  if constexpr (std::is_same_v<Number, DoubleDouble>) lanes.low[i] = ball.midpoint.low;
}

template <class Number, class Function>
void fill(Lanes& target, const Function& function) {
#ifndef __clang__
#pragma GCC ivdep
#endif
  for (int lane = 0; lane < lane_count; ++lane)
    put(target, static_cast<std::size_t>(lane), function(lane));
}

template <class Number>
void compute(const Instruction& instruction, const Lanes* registers, Lanes& target) {
  using B = HardwareBall<Number>;
  const auto a = [&lanes = registers[instruction.a]](int i) -> B { return get<Number>(lanes, i); };
  const auto b = [&lanes = registers[std::max(instruction.b, 0)]](int i) -> B {
    return get<Number>(lanes, i);
  };
  const auto c = [&lanes = registers[std::max(instruction.c, 0)]](int i) -> B {
    return get<Number>(lanes, i);
  };
  namespace ops = ball_ops;
  switch (instruction.code) {
    case Code::negate: return fill<Number>(target, [&](int i) -> B { return ops::negate(a(i)); });
    case Code::abs: return fill<Number>(target, [&](int i) -> B { return ops::abs(a(i)); });
    case Code::sqrt: return fill<Number>(target, [&](int i) -> B { return ops::sqrt(a(i)); });
    case Code::sqrt_of_nonnegative:
      return fill<Number>(target, [&](int i) -> B { return ops::sqrt_of_nonnegative(a(i)); });
    case Code::add: return fill<Number>(target, [&](int i) -> B { return ops::add(a(i), b(i)); });
    case Code::subtract:
      return fill<Number>(target, [&](int i) -> B { return ops::add(a(i), ops::negate(b(i))); });
    case Code::multiply:
      return fill<Number>(target, [&](int i) -> B { return ops::multiply(a(i), b(i)); });
    case Code::divide:
      return fill<Number>(target, [&](int i) -> B { return ops::divide(a(i), b(i)); });
    case Code::max: return fill<Number>(target, [&](int i) -> B { return ops::max(a(i), b(i)); });
    case Code::min: return fill<Number>(target, [&](int i) -> B { return ops::min(a(i), b(i)); });
    default: return fill<Number>(target, [&](int i) -> B { return ops::select(a(i), b(i), c(i)); });
  }
}

// Dropping the low part moves the midpoint by |low|.
template <class Number>
HardwareBall<Number> narrowed(const HardwareBall<DoubleDouble>& ball) {
  if constexpr (std::is_same_v<Number, double>) {
    return {ball.midpoint.high, (ball.radius + std::abs(ball.midpoint.low)) * round_up};
  } else {
    return ball;
  }
}

}  // namespace

template <class Number>
void Machine<Number>::move_to(std::int64_t first, std::int64_t end) {
  end_ = end;
  std::erase_if(held_,
                [first](const std::pair<const BlockSource*, BlockPointer<Number>>& held) -> bool {
                  return held.second->end() <= first;
                });
}

template <class Number>
[[gnu::noinline]] const Block<Number>& Machine<Number>::block_with(BlockSource& source,
                                                                   std::int64_t row) {
  for (const auto& [owner, block] : held_) {
    if (owner == &source && block->first <= row && row < block->end()) return *block;
  }
  return *held_.emplace_back(&source, source.block_with<Number>(row)).second;
}

// A midpoint that is not finite takes its radius with it, as everywhere on a tape.
template <class Number>
void Machine<Number>::read(const Channel& channel, std::int64_t first, std::int64_t stride,
                           Lanes& target) {
  for (std::int64_t lane = 0; lane < lane_count;) {
    const std::int64_t n = first + lane * stride;
    if (n < 0 || n > end_) {
      put<Number>(target, static_cast<std::size_t>(lane++), {Number{}, infinity});
      continue;
    }
    const Block<Number>& block = block_with(*channel.source, n + channel.lag);
    const std::int64_t last = std::min(end_, block.end() - 1 - channel.lag);
    const std::int64_t count = std::min((last - n) / stride + 1, lane_count - lane);
    const Number* midpoints = &block.midpoints[block.position(channel.midpoint, n + channel.lag)];
    const double* radii = &block.radii[block.position(channel.radius, n + channel.lag)];
    for (std::int64_t i = 0; i < count; ++i) {
      const Number midpoint = midpoints[i * stride];
      put<Number>(target, static_cast<std::size_t>(lane + i),
                  {midpoint, radii[i * stride] + 0 * leading(midpoint)});
    }
    lane += count;
  }
}

template <class Number>
void Machine<Number>::fetch(const Instruction& instruction, std::int64_t first, std::int64_t stride,
                            Lanes& target) {
  using B = HardwareBall<Number>;
  if (instruction.code == Code::constant) {
    const B ball = narrowed<Number>(tape_.constants()[static_cast<std::size_t>(instruction.a)]);
    return fill<Number>(target, [ball](int /*i*/) -> B { return ball; });
  }
  if (instruction.code == Code::index) {  // exact, since n < 2^53
    return fill<Number>(
        target,
        [start = static_cast<double>(first), step = static_cast<double>(stride)](int i) -> B {
          return {Number{start + i * step}, 0};
        });
  }
  read(tape_.channels()[static_cast<std::size_t>(instruction.a)], first + instruction.b, stride,
       target);
}

template <class Number>
void Machine<Number>::run(const Schedule& schedule, std::int64_t first, std::int64_t stride) {
  schedule_ = &schedule;
  if (registers_.size() < schedule.register_count()) registers_.resize(schedule.register_count());
  run_kernel([&]<bool fused>() -> void {
    for (const Schedule::Step& step : schedule.steps()) {
      Lanes& target = registers_[static_cast<std::size_t>(step.target)];
      if (step.instruction.reads_columns()) {
        compute<Number>(step.instruction, registers_.data(), target);
      } else {
        fetch(step.instruction, first, stride, target);
      }
    }
  });
}

template <class Number>
LaneSummary Machine<Number>::summarise(const Roots& roots, int first, int last) const {
  LaneSummary summary;
  run_kernel([&]<bool fused>() -> void {
    const auto all_positive = [&](const Lanes& margins) -> bool {
      std::int64_t doubtful = 0;
      for (int i = first; i <= last; ++i)
        doubtful += ball_ops::is_positive(get<double>(margins, i)) ? 0 : 1;
      return doubtful == 0;
    };
    summary.all_hold = all_positive(lanes(roots.margin)) &&
                       (roots.guard == no_column || all_positive(lanes(roots.guard)));
    if (!summary.all_hold || roots.smaller == no_column) return;
    const Lanes& smaller = lanes(roots.smaller);
    const Lanes& larger = lanes(roots.larger);
    double most = -infinity;
#pragma omp simd reduction(max : most)
    for (int i = first; i <= last; ++i) {
      const double ratio =
          rough_ratio(get<double>(smaller, i), get<double>(larger, i), trusted_share);
      most = ratio > most ? ratio : most;
    }
    summary.ratio = most;
  });
  return summary;
}

template <class Number>
LaneVerdict Machine<Number>::verdict(const Roots& roots, int lane) const {
  if (roots.guard != no_column) {
    const HardwareBall<double> guard = get<double>(lanes(roots.guard), lane);
    if (ball_ops::is_positive(ball_ops::negate(guard))) return LaneVerdict::not_met;
    if (!ball_ops::is_positive(guard)) return LaneVerdict::unknown;
  }
  const HardwareBall<double> margin = get<double>(lanes(roots.margin), lane);
  if (ball_ops::is_positive(margin)) return LaneVerdict::holds;
  return ball_ops::is_positive(ball_ops::negate(margin)) ? LaneVerdict::fails
                                                         : LaneVerdict::unknown;
}

template <class Number>
double Machine<Number>::ratio(const Roots& roots, int lane) const {
  if (roots.smaller == no_column) return -infinity;
  return rough_ratio(get<double>(lanes(roots.smaller), lane),
                     get<double>(lanes(roots.larger), lane), trusted_share);
}

template <class Number>
HardwareBall<Number> Machine<Number>::ball(Column result, int lane) const {
  return get<Number>(lanes(result), lane);
}

template <class Number>
void Machine<Number>::copy(Column result, std::size_t count, Number* midpoints,
                           double* radii) const {
  const Lanes& own = lanes(result);
  std::copy_n(own.radius.begin(), count, radii);
  if constexpr (std::is_same_v<Number, double>) {
    std::copy_n(own.high.begin(), count, midpoints);
  } else {
    for (std::size_t i = 0; i < count; ++i) midpoints[i] = {own.high[i], own.low[i]};
  }
}

template class Machine<double>;
template class Machine<DoubleDouble>;

}  // namespace ratecheck
