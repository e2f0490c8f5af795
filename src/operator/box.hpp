// The projection onto a box. It acts on each coordinate alone, so every norm sees the same bounds.
#pragma once

#include "operator/projection.hpp"

namespace ratecheck {

class Box : public MapWithFormula<Box, Projection> {
 public:
  template <class Number>
  [[nodiscard]] Vector<Number> at(Vector<Number> y) const {
    for (std::size_t i = 0; i < y.size(); ++i) {
      Number outside = 0;
      if (lower[i]) outside = min(y[i] - Number(*lower[i]), 0);
      if (upper[i]) outside = outside + max(y[i] - Number(*upper[i]), 0);
      y[i] = y[i] - Number(relax) * outside;
    }
    return y;
  }
  bool move(ScaledVector& y, const Fraction& shared) const override;
  [[nodiscard]] Map relaxed(const Fraction& t) const override { return with_relax(*this, t); }
  [[nodiscard]] std::vector<PointPair> suspects(const Fraction& L, Norm norm) const override;
  [[nodiscard]] PointPair edge() const override;

  std::vector<std::optional<Fraction>> lower;  // nothing: no bound
  std::vector<std::optional<Fraction>> upper;

 private:
  [[nodiscard]] bool is_point() const override;
  [[nodiscard]] std::string set_description() const override;
};

// The identity, if there is no bound.
Map box_between(std::vector<std::optional<Fraction>> lower,
                std::vector<std::optional<Fraction>> upper);

Map read_box(const Node& table, const Dimension& dimension);

}  // namespace ratecheck
