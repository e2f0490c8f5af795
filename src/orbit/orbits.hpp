// The orbit of one iteration in every arithmetic. Each is started when it is first asked for.
#pragma once

#include <tuple>

#include "orbit/arb_orbit.hpp"
#include "orbit/exact_orbit.hpp"
#include "orbit/hardware_orbit.hpp"

namespace ratecheck {

class Orbits {
 public:
  explicit Orbits(const Iteration& iteration) : iteration_(iteration) {}

  // x(n) in the current arithmetic. Where the orbit is irrational, exact arithmetic gets balls.
  RealVector at(std::int64_t n);

  // Throws Unavailable where the orbit is irrational.
  ExactVector exactly(std::int64_t n);

  // From hardware at 53 and 106 bits, and from Arb otherwise.
  VectorBall enclosure(std::int64_t n, long bits);

  template <class Number>
  HardwareOrbit<Number>& hardware() {
    auto& orbit = std::get<std::unique_ptr<HardwareOrbit<Number>>>(hardware_);
    if (!orbit) orbit = std::make_unique<HardwareOrbit<Number>>(iteration_);
    return *orbit;
  }

  [[nodiscard]] const Iteration& iteration() const { return iteration_; }

 private:
  const Iteration& iteration_;
  std::tuple<std::unique_ptr<HardwareOrbit<double>>, std::unique_ptr<HardwareOrbit<DoubleDouble>>>
      hardware_;
  std::map<long, std::unique_ptr<ArbOrbit>> arb_;
  std::unique_ptr<ExactOrbit> exact_;
  std::int64_t irrational_from_ = INT64_MAX;  // the least n at which the exact orbit has failed
};

}  // namespace ratecheck
