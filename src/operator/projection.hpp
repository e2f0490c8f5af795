// What the projections onto a half-space, a box and a ball have in common.
#pragma once

#include "operator/map.hpp"

namespace ratecheck {

// (1 - relax) I + relax P, for the Euclidean projection P onto a set that is not the whole space.
class Projection : public MapKind {
 public:
  [[nodiscard]] Stretch stretch(Norm norm) const override;
  [[nodiscard]] bool is_projection() const override { return relax == 1; }
  [[nodiscard]] FixedSet fixed_set() const override;
  [[nodiscard]] std::string description() const override;

  // A point of the set, and one straight out from it.
  [[nodiscard]] virtual PointPair edge() const = 0;

  Fraction relax = 1;  // not 0

 protected:
  [[nodiscard]] virtual bool is_point() const = 0;
  [[nodiscard]] virtual std::string set_description() const = 0;
};

template <class Kind>
Map with_relax(Kind projection, const Fraction& t) {
  projection.relax *= t;
  return projection;
}

}  // namespace ratecheck
