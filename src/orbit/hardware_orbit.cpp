#include "orbit/hardware_orbit.hpp"

#include <algorithm>

#include "number/arithmetic.hpp"
#include "number/budget.hpp"
#include "orbit/hardware_kernel.hpp"

namespace ratecheck {
namespace {

constexpr std::size_t hardware_memory = std::size_t{2} << 20;

template <class Number>
std::size_t block_bytes(const OrbitBlock<Number>& block) {
  return sizeof(Number) * (block.midpoints.size() + 2 * block.alphas.size());
}

}  // namespace

template <class Number>
HardwareOrbit<Number>::HardwareOrbit(const Iteration& iteration)
    : iteration_(iteration),
      system_(iteration),
      length_(system_.dimension <= 16 ? 512 : 64),
      blocks_(
          first_block(),
          [this](const OrbitBlock<Number>& block, std::int64_t /*index*/) -> OrbitBlock<Number> {
            spend(0);
            return block_from(
                block.first + length_,
                &*(block.midpoints.end() - static_cast<std::ptrdiff_t>(system_.dimension)),
                block.radii.back());
          },
          hardware_memory*(1 + system_.dimension / 16), block_bytes<Number>) {}

template <class Number>
OrbitBlock<Number> HardwareOrbit<Number>::first_block() const {
  std::vector<Number> midpoint;
  double radius = 0;
  for (const Fraction& entry : iteration_.problem.x0) {
    const HardwareBall<Number> ball = to_hardware<Number>(entry);
    midpoint.push_back(ball.midpoint);
    radius = (radius + ball.radius) * round_up;
  }
  return block_from(0, midpoint.data(), radius);
}

template <class Number>
OrbitBlock<Number> HardwareOrbit<Number>::block_from(std::int64_t first, const Number* midpoint,
                                                     double radius) const {
  const std::size_t d = system_.dimension;
  const auto rows = static_cast<std::size_t>(length_) + 1;
  count_work(length_ * static_cast<Work>(sizeof(Number) == sizeof(double) ? 10 + d * d / 16
                                                                          : 60 + 2 * d * d));
  OrbitBlock<Number> block{first, std::vector<Number>(rows * d), std::vector<double>(rows),
                           std::vector<Number>(rows)};
  std::copy_n(midpoint, d, block.midpoints.begin());
  block.radii[0] = radius;
  fill_steps(iteration_.steps, first, rows, block.alphas.data());
  advance(system_, first, rows - 1, block.alphas.data(), block.midpoints.data(),
          block.radii.data());
  return block;
}

template <class Number>
VectorBall HardwareOrbit<Number>::at(std::int64_t n) {
  const std::shared_ptr<const OrbitBlock<Number>> block = block_with(n);
  const auto row = static_cast<std::size_t>(n - block->first);
  const ArithmeticScope scope(with_bits(128));
  RealVector midpoint;
  for (std::size_t i = 0; i < system_.dimension; ++i) {
    midpoint.emplace_back(to_ball(block->midpoints[row * system_.dimension + i], 0));
  }
  return VectorBall{{}, Ball::from_double(block->radii[row])}.moved_to(midpoint, Ball(1));
}

template class HardwareOrbit<double>;
template class HardwareOrbit<DoubleDouble>;

}  // namespace ratecheck
