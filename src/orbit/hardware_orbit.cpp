#include "orbit/hardware_orbit.hpp"

#include <algorithm>

#include "number/budget.hpp"
#include "ratecheck/error.hpp"

namespace ratecheck {
namespace {

constexpr std::size_t hardware_memory = std::size_t{2} << 20;
constexpr long bits_for_hardware = 176;

// Radii that outgrow the rounding by this much come from a step that stretches.
constexpr double tolerable_stretch = 0x1p12;

template <class Number>
bool is_lost(const OrbitBlock<Number>& block) {
  for (std::size_t last = block.rows - 1; last < block.radii.size(); last += block.rows) {
    if (!(block.radii[last] < tolerable_stretch * block.rounding && block.radii[last] < infinity))
      return true;
  }
  return false;
}

}  // namespace

std::size_t first_column(const Recurrence& recurrence, std::size_t sequence) {
  std::size_t column = 0;
  for (std::size_t s = 0; s < sequence; ++s) column += recurrence.width(s);
  return column;
}

template <class Number>
HardwareOrbit<Number>::HardwareOrbit(const OrbitData& data)
    : recurrence_(data.recurrence),
      arb_(data.arb),
      columns_(first_column(recurrence_, recurrence_.count())),
      length_(columns_ <= 16 && !data.is_short_run ? 512 : 64),
      step_(HardwareStep<Number>::of(recurrence_, rows())),
      blocks_(
          block_after(nullptr),
          [this](const OrbitBlock<Number>& block, std::int64_t /*index*/) -> OrbitBlock<Number> {
            return block_after(&block);
          },
          hardware_memory*(1 + columns_ / 16),
          [](const OrbitBlock<Number>& block) -> std::size_t { return block.bytes(); }) {}

template <class Number>
OrbitBlock<Number> HardwareOrbit<Number>::block_after(const OrbitBlock<Number>* previous) {
  const std::int64_t depth = recurrence_.timetable.depth;
  const std::int64_t time = previous != nullptr ? previous->end() : 0;
  if (previous != nullptr) spend(0);
  OrbitBlock<Number> block{{time - depth, rows(), std::vector<Number>(rows() * columns_),
                            std::vector<double>(rows() * recurrence_.count())}};
  block.is_native = step_ && (previous == nullptr || previous->is_native);
  if (previous != nullptr) {
    for (std::size_t c = 0; c < columns_; ++c)
      std::copy_n(&previous->midpoints[previous->position(c, block.first)], depth,
                  &block.midpoints[c * rows()]);
    for (std::size_t s = 0; s < recurrence_.count(); ++s)
      std::copy_n(&previous->radii[previous->position(s, block.first)], depth,
                  &block.radii[s * rows()]);
    block.rounding = previous->rounding;
  }
  const std::int64_t from = std::clamp(recurrence_.timetable.start, time, block.end());
  round_from_arb(block, time, from);
  if (block.is_native && from < block.end()) {
    count_work(length_ * step_->work_for_a_row());
    block.rounding += step_->fill(block, from);
    block.is_native = !arb_.raises_precision() || !is_lost(block);
  }
  if (!block.is_native) round_from_arb(block, from, block.end());
  return block;
}

// A rule may have no value at a row that no claim reaches, so that is only marked here.
template <class Number>
void HardwareOrbit<Number>::round_from_arb(OrbitBlock<Number>& block, std::int64_t from,
                                           std::int64_t end) {
  bool has_value = true;
  for (std::int64_t row = from; row < end; ++row) {
    for (std::size_t s = 0, column = 0; s < recurrence_.count(); column += recurrence_.width(s++)) {
      VectorBall term{{}, Ball::anything()};
      try {
        if (has_value) term = arb_.at(s, row, bits_for_hardware);
      } catch (const InputError&) {
        has_value = false;
      }
      double radius = term.radius.upper_double();
      for (std::size_t i = 0; i < term.midpoint.size() && radius < infinity; ++i) {
        const HardwareBall<Number> entry = to_hardware<Number>(term.midpoint[i]);
        block.midpoints[block.position(column + i, row)] = entry.midpoint;
        radius = (radius + entry.radius) * round_up;
      }
      block.radii[block.position(s, row)] = radius;
      block.rounding += radius;
    }
  }
}

template class HardwareOrbit<double>;
template class HardwareOrbit<DoubleDouble>;

}  // namespace ratecheck
