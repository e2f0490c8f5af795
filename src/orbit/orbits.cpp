#include "orbit/orbits.hpp"

#include "number/arithmetic.hpp"
#include "number/obstacles.hpp"

namespace ratecheck {

RealVector Orbits::at(std::int64_t n) {
  if (n == 0) return to_real(iteration_.problem.x0);
  if (arithmetic().exact && n < irrational_from_) {
    try {
      return to_real(exactly(n));
    } catch (const Unavailable&) {
      irrational_from_ = n;
    }
  }
  if (arithmetic().exact || arithmetic().bits > 128)
    return enclosure(n, arithmetic().bits).coordinates();
  const std::shared_ptr<const OrbitBlock<DoubleDouble>> block =
      hardware<DoubleDouble>().block_with(n);
  const auto row = static_cast<std::size_t>(n - block->first);
  const std::size_t d = iteration_.problem.dimension();
  RealVector x(d);
  for (std::size_t i = 0; i < d; ++i)
    x[i] = to_ball(block->midpoints[row * d + i], block->radii[row]);
  return x;
}

ExactVector Orbits::exactly(std::int64_t n) {
  if (!exact_) exact_ = std::make_unique<ExactOrbit>(iteration_);
  return exact_->at(n);
}

VectorBall Orbits::enclosure(std::int64_t n, long bits) {
  if (bits == 53) return hardware<double>().at(n);
  if (bits == 106) return hardware<DoubleDouble>().at(n);
  std::unique_ptr<ArbOrbit>& orbit = arb_[bits];
  if (!orbit) orbit = std::make_unique<ArbOrbit>(iteration_, bits);
  return orbit->at(n);
}

}  // namespace ratecheck
