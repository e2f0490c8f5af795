// The steps of a piecewise-affine scheme as exact affine maps of its state: the terms of the last
// rows, one after another. Balls around the orbit tell which piece each step is on.
#pragma once

#include "number/homogeneous.hpp"
#include "orbit/advance.hpp"

namespace ratecheck {

// Encloses the term of a sequence in a row.
using OrbitGuide = std::function<RealVector(std::size_t sequence, std::int64_t row)>;

class AffineSteps {
 public:
  AffineSteps(const Recurrence& recurrence, OrbitGuide guide);

  // It agrees with the step of that row at the orbit's own state. Nothing where balls cannot tell
  // the piece, or the step is not affine and rational there, or has no value.
  std::optional<Homogeneous> at(std::int64_t row);

  // What `advance` asks of a space. A point is an affine map of the state.
  [[noreturn]] static RealVector entries(const Homogeneous& y);
  Homogeneous formula(const PlainFormula& formula, std::size_t width,
                      const std::vector<Homogeneous>& values);
  Homogeneous image(const Image& image, const Real* selector, const Homogeneous& y);
  static Homogeneous sum(const Sum& sum, const RealVector& coefficients,
                         const std::vector<Homogeneous>& values);

 private:
  // A map equals `value` wherever no output of `faces` is negative.
  struct Piece {
    Homogeneous faces;
    Homogeneous value;
  };

  const std::vector<Ball>& state();
  int sign_of(const Homogeneous& scalar);
  Piece piece_at(const Map& map, const Homogeneous& y);
  bool lies_on(const Piece& piece, const Homogeneous& y);

  const Recurrence& recurrence_;
  OrbitGuide guide_;
  RuleEvaluator rules_;
  Rows<Homogeneous> earlier_;
  std::map<const MapKind*, std::vector<Piece>> recent_pieces_;  // of the maps that the step holds
  std::map<const PlainFormula*, Homogeneous> constants_;
  std::int64_t row_ = 0;
  std::vector<Ball> state_;  // empty until this row needs it
};

}  // namespace ratecheck
