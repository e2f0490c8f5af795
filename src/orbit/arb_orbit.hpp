// The orbit at any precision, each term as a midpoint and one radius.
#pragma once

#include "number/trajectory.hpp"
#include "number/vector_ball.hpp"
#include "orbit/advance.hpp"

namespace ratecheck {

class ArbOrbit {
 public:
  ArbOrbit(const Recurrence& recurrence, long bits);

  // Its radius is not finite from the first row on in which no arithmetic settles a rule's `if`.
  VectorBall at(std::size_t sequence, std::int64_t row);

  struct Point : VectorBall {
    Ball own_error;  // of an image: what the map adds at the midpoint of its argument
  };

 private:
  Rows<Point> next(const Rows<Point>& rows, std::int64_t row);

  const Recurrence& recurrence_;
  long bits_;
  RuleEvaluator rules_;
  Trajectory<Rows<Point>> trajectory_;
};

// A step with momentum has no Lipschitz constant near 1, and loses some bits each time. This spends
// as many more bits as the orbit has lost, so that a result is about as sharp as was asked.
class SharpOrbit {
 public:
  static constexpr long most_extra_bits = 1L << 14;

  SharpOrbit(const Recurrence& recurrence, bool raises_precision)
      : recurrence_(recurrence), raises_precision_(raises_precision) {}

  VectorBall at(std::size_t sequence, std::int64_t row, long bits);
  VectorBall with_exactly(long bits, std::size_t sequence, std::int64_t row);

  [[nodiscard]] bool raises_precision() const { return raises_precision_; }
  [[nodiscard]] long extra_bits() const { return extra_bits_; }

 private:
  const Recurrence& recurrence_;
  bool raises_precision_;
  long extra_bits_ = 0;
  std::map<long, std::unique_ptr<ArbOrbit>> orbits_;
  std::map<long, std::int64_t>
      lost_from_;  // by the bits asked for: not even the most extra bits help
};

}  // namespace ratecheck
