// The projection onto normal.y <= offset, or onto normal.y = offset.
#pragma once

#include "operator/projection.hpp"

namespace ratecheck {

class Halfspace : public MapWithFormula<Halfspace, Projection> {
 public:
  // The rows of a real program are sparse, and few of them bind.
  template <class Number>
  [[nodiscard]] Vector<Number> at(Vector<Number> y) const {
    Number slack = -offset;
    for (std::size_t i = 0; i < y.size(); ++i) {
      if (normal[i].sign() != 0) slack = slack + Number(normal[i]) * y[i];
    }
    if (!is_hyperplane) slack = max(slack, 0);
    if (identical(slack, 0)) return y;
    const Fraction pull = relax / squared_norm(normal);
    for (std::size_t i = 0; i < y.size(); ++i) {
      if (normal[i].sign() != 0) y[i] = y[i] - slack * Number(pull * normal[i]);
    }
    return y;
  }
  bool move(ScaledVector& y, const Fraction& shared) const override;
  [[nodiscard]] Map relaxed(const Fraction& t) const override { return with_relax(*this, t); }
  [[nodiscard]] Stretch stretch(Norm norm) const override;
  [[nodiscard]] std::vector<PointPair> suspects(const Fraction& L, Norm norm) const override;
  [[nodiscard]] std::optional<AffineForm> affine_form() const override;
  [[nodiscard]] PointPair edge() const override;

  ExactVector normal;  // not 0
  Fraction offset;
  bool is_hyperplane = false;

 private:
  [[nodiscard]] AffineForm outside() const;
  [[nodiscard]] bool is_point() const override { return is_hyperplane && normal.size() == 1; }
  [[nodiscard]] std::string set_description() const override;
};

Map read_halfspace(const Node& table, const Dimension& dimension);
Map read_hyperplane(const Node& table, const Dimension& dimension);

}  // namespace ratecheck
