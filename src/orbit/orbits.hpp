// The orbit of one recurrence in every arithmetic. Each is started when it is first asked for. A
// scalar is a vector of one entry here, and the first sequence is the default.
#pragma once

#include "number/vector_ball.hpp"
#include "orbit/exact_orbit.hpp"
#include "tape/source.hpp"

namespace ratecheck {

class SharpOrbit;

class Orbits {
 public:
  // How fast a long run is.
  enum class Pace { hardware, arb, rising_precision };

  // With `raises_precision`, an orbit that loses bits at each step gets more of them.
  Orbits(const Given& given, Setting& setting, bool raises_precision);
  Orbits(const Orbits&) = delete;
  Orbits& operator=(const Orbits&) = delete;
  ~Orbits();

  // In the current arithmetic. Where the orbit is irrational, exact arithmetic gets balls.
  RealVector at(std::int64_t n, std::size_t sequence = 0);
  RealVector in_balls(std::int64_t n, std::size_t sequence);  // the same, and cheaper if it is long

  // Throws Unavailable where the orbit is irrational.
  ExactVector exactly(std::int64_t n, std::size_t sequence = 0);

  OrbitGuide guide();  // for another exact orbit

  // From hardware at 53 and 106 bits, and from Arb otherwise.
  VectorBall enclosure(std::int64_t n, long bits, std::size_t sequence = 0);

  // One for each coordinate. They have one source, and one radius.
  [[nodiscard]] std::vector<Channel> channels(std::size_t sequence = 0) const;

  Pace pace();

  // Only a hint: an orbit that has not begun is then computed a few terms at a time.
  void expect_steps(std::int64_t steps) { is_short_run_ = steps < 60; }

  [[nodiscard]] const Recurrence& recurrence() const { return recurrence_; }

 private:
  RealVector term(std::int64_t n, std::size_t sequence, bool may_round);
  ExactOrbit& exact_orbit();
  template <class Number>
  VectorBall in_hardware(std::int64_t row, std::size_t sequence);

  Recurrence recurrence_;
  RuleEvaluator prelude_{recurrence_};
  bool is_short_run_ = false;
  std::unique_ptr<SharpOrbit> arb_;
  std::shared_ptr<BlockSource> hardware_;
  std::unique_ptr<ExactOrbit> exact_;
  std::int64_t irrational_from_ = INT64_MAX;  // the least row at which the exact orbit has failed
};

}  // namespace ratecheck
