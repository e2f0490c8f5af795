#include "orbit/orbits.hpp"

#include "number/arithmetic.hpp"
#include "number/obstacles.hpp"
#include "orbit/hardware_orbit.hpp"

namespace ratecheck {

Orbits::Orbits(const Given& given, Setting& setting, bool raises_precision)
    : recurrence_(given, setting),
      arb_(std::make_unique<SharpOrbit>(recurrence_, raises_precision)),
      hardware_(std::make_shared<SeriesSource<HardwareOrbit, OrbitData>>(
          OrbitData{recurrence_, *arb_, is_short_run_})) {}

Orbits::~Orbits() = default;

RealVector Orbits::at(std::int64_t n, std::size_t sequence) { return term(n, sequence, false); }

RealVector Orbits::in_balls(std::int64_t n, std::size_t sequence) {
  RealVector x = term(n, sequence, true);
  for (Real& entry : x) entry = entry.ball();
  return x;
}

RealVector Orbits::term(std::int64_t n, std::size_t sequence, bool may_round) {
  const std::int64_t row = recurrence_.row_of(sequence, n);
  if (row < recurrence_.timetable.start) return prelude_.in_prelude(sequence, row);
  if (arithmetic().exact && row < irrational_from_) {
    try {
      return may_round ? exact_orbit().rounded(sequence, row) : to_real(exactly(n, sequence));
    } catch (const Unavailable&) {
      irrational_from_ = row;
    } catch (const Imprecise&) {
      irrational_from_ = row;
    }
  }
  if (arithmetic().exact || arithmetic().bits > 128)
    return arb_->at(sequence, row, arithmetic().bits).coordinates();
  const BlockPointer<DoubleDouble> block = hardware_->block_with<DoubleDouble>(row);
  const std::size_t column = first_column(recurrence_, sequence);
  RealVector x(recurrence_.width(sequence));
  for (std::size_t i = 0; i < x.size(); ++i)
    x[i] = to_ball(block->midpoints[block->position(column + i, row)],
                   block->radii[block->position(sequence, row)]);
  return x;
}

OrbitGuide Orbits::guide() {
  return [this](std::size_t sequence, std::int64_t row) -> RealVector {
    return at(row - recurrence_.row_of(sequence, 0), sequence);
  };
}

ExactOrbit& Orbits::exact_orbit() {
  if (!exact_) exact_ = std::make_unique<ExactOrbit>(recurrence_, guide());
  return *exact_;
}

ExactVector Orbits::exactly(std::int64_t n, std::size_t sequence) {
  return exact_orbit().at(sequence, recurrence_.row_of(sequence, n));
}

template <class Number>
VectorBall Orbits::in_hardware(std::int64_t row, std::size_t sequence) {
  const BlockPointer<Number> block = hardware_->block_with<Number>(row);
  const ArithmeticScope scope(with_bits(128));
  RealVector midpoint;
  for (const Channel& channel : channels(sequence))
    midpoint.emplace_back(to_ball(block->midpoints[block->position(channel.midpoint, row)], 0));
  VectorBall term = VectorBall::around(midpoint, recurrence_.setting.norm_kind());
  term.radius =
      (term.radius + Ball::from_double(block->radii[block->position(sequence, row)])).upper();
  return term;
}

VectorBall Orbits::enclosure(std::int64_t n, long bits, std::size_t sequence) {
  const std::int64_t row = recurrence_.row_of(sequence, n);
  if (bits == 53) return in_hardware<double>(row, sequence);
  if (bits == 106) return in_hardware<DoubleDouble>(row, sequence);
  return arb_->with_exactly(bits, sequence, row);
}

std::vector<Channel> Orbits::channels(std::size_t sequence) const {
  std::vector<Channel> all;
  for (std::size_t i = 0; i < recurrence_.width(sequence); ++i)
    all.push_back({hardware_, first_column(recurrence_, sequence) + i, sequence,
                   recurrence_.row_of(sequence, 0)});
  return all;
}

Orbits::Pace Orbits::pace() {
  constexpr std::int64_t trial_rows = 511;
  if (static_cast<const OrbitBlock<double>&>(*hardware_->block_with<double>(trial_rows)).is_native)
    return Pace::hardware;
  return arb_->extra_bits() == 0 ? Pace::arb : Pace::rising_precision;
}

}  // namespace ratecheck
