// The projection onto the closed Euclidean ball that a sphere bounds.
#pragma once

#include "operator/projection.hpp"

namespace ratecheck {

class Sphere : public MapWithFormula<Sphere, Projection> {
 public:
  Sphere(ExactVector middle, Fraction size) : center(std::move(middle)), radius(std::move(size)) {}

  template <class Number>
  [[nodiscard]] Vector<Number> at(const Vector<Number>& y) const {
    const Vector<Number> offset = y - lifted<Number>(center);
    if (radius == 0) return y - Number(relax) * offset;
    if (less_equal(dot(offset, offset), Number(radius * radius)) == Truth::yes) return y;
    const Number inside = Number(radius) / max(norm(offset), Number(radius));
    return y - Number(relax) * ((1 - inside) * offset);
  }
  [[nodiscard]] Map relaxed(const Fraction& t) const override { return with_relax(*this, t); }
  [[nodiscard]] Stretch stretch(Norm norm) const override;
  [[nodiscard]] std::vector<PointPair> suspects(const Fraction& L, Norm norm) const override;
  [[nodiscard]] PointPair edge() const override;

  ExactVector center;
  Fraction radius;

 private:
  [[nodiscard]] bool is_point() const override { return radius == 0; }
  [[nodiscard]] std::string set_description() const override;
};

Map read_sphere(const Node& table, const Dimension& dimension);

}  // namespace ratecheck
