// Several maps in turn. Its bounds come from those of its parts, so they need not be the least.
#pragma once

#include "operator/map.hpp"

namespace ratecheck {

class Composition : public MapWithFormula<Composition> {
 public:
  Composition(std::vector<Map> maps, Fraction t) : parts(std::move(maps)), relax(std::move(t)) {}

  template <class Number>
  [[nodiscard]] Vector<Number> at(const Vector<Number>& y) const {
    Vector<Number> z = y;
    for (const Map& part : parts) z = part->image(z);
    return relax == 1 ? z : y + Number(relax) * (z - y);
  }
  bool move(ScaledVector& y, const Fraction& shared) const override;
  [[nodiscard]] Map relaxed(const Fraction& t) const override {
    return Composition(parts, relax * t);
  }
  [[nodiscard]] Stretch stretch(Norm norm) const override;
  [[nodiscard]] std::vector<PointPair> suspects(const Fraction& L, Norm norm) const override;
  [[nodiscard]] FixedSet fixed_set() const override;
  [[nodiscard]] std::string description() const override;

  std::vector<Map> parts;  // in the order in which they are applied
  Fraction relax;          // not 0
};

Map read_composition(const Node& table, const Dimension& dimension);

}  // namespace ratecheck
