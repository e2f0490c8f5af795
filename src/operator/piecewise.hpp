// A piecewise-linear function on each coordinate. Every norm sees the same bounds: its slopes.
#pragma once

#include "operator/map.hpp"

namespace ratecheck {

struct Knot {
  Fraction s;
  Fraction t;

  bool operator==(const Knot&) const = default;
};

// Where the slope changes by `bend`.
struct Hinge {
  Fraction s;
  Fraction bend;
};

class Piecewise : public MapWithFormula<Piecewise> {
 public:
  // At least two knots, with s rising. The end pieces go on.
  Piecewise(std::vector<Knot> knots, std::size_t dimension);

  // It has no branch, so it also serves for a ball that straddles a knot.
  template <class Number>
  [[nodiscard]] Vector<Number> at(Vector<Number> y) const {
    for (Number& entry : y) {
      Number value = Number(intercept) + Number(first_slope) * entry;
      for (const auto& [s, bend] : hinges) value = value + Number(bend) * max(entry - Number(s), 0);
      entry = value;
    }
    return y;
  }
  [[nodiscard]] Map relaxed(const Fraction& t) const override;
  [[nodiscard]] Stretch stretch(Norm norm) const override;
  [[nodiscard]] bool is_projection() const override;
  [[nodiscard]] std::vector<PointPair> suspects(const Fraction& L, Norm norm) const override;
  [[nodiscard]] std::optional<AffineForm> affine_form() const override;
  [[nodiscard]] FixedSet fixed_set() const override;
  [[nodiscard]] std::string description() const override;

  Fraction intercept;  // of the first piece
  Fraction first_slope;
  std::vector<Hinge> hinges;

 private:
  [[nodiscard]] Fraction slope(std::size_t piece) const;

  std::vector<Knot> knots_;
  std::size_t dimension_;
};

// The key `points`, without a knot that repeats the one before. No s falls.
std::vector<Knot> read_knots(const Node& table);
std::string in_full(const std::vector<Knot>& knots);

Map read_piecewise(const Node& table, const Dimension& dimension);

}  // namespace ratecheck
