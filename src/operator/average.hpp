// A weighted mean of maps, as in the method of averaged projections.
#pragma once

#include "number/reading.hpp"
#include "operator/map.hpp"

namespace ratecheck {

class Average : public MapWithFormula<Average> {
 public:
  struct Part {
    Fraction weight;
    Map map;
  };

  explicit Average(std::vector<Part> parts) : parts_(std::move(parts)) {}

  // The identity has whatever weight is left, which is how `relax` comes in.
  template <class Number>
  [[nodiscard]] Vector<Number> at(const Vector<Number>& y) const {
    Vector<Number> sum = Number(rest()) * y;
    for (const auto& [weight, map] : parts_) sum = sum + Number(weight) * map->image(y);
    return sum;
  }

  [[nodiscard]] Map relaxed(const Fraction& t) const override;
  [[nodiscard]] Stretch stretch(Norm norm) const override;
  [[nodiscard]] std::vector<PointPair> suspects(const Fraction& L, Norm norm) const override;
  [[nodiscard]] FixedSet fixed_set() const override;
  [[nodiscard]] std::string description() const override;

 private:
  [[nodiscard]] Fraction rest() const;

  std::vector<Part> parts_;
};

Map read_average(const Node& table, const Dimension& dimension);

}  // namespace ratecheck
