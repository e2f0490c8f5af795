// Fixed points, zeros and minimisers are chosen first, and the operators are built around them.
#pragma once

#include "claim/values.hpp"
#include "generate/parts.hpp"
#include "number/reading.hpp"

namespace ratecheck {

class Planting {
 public:
  // `fixed` has the values that every instance keeps.
  Planting(const Scheme& scheme, const Values& fixed);

  // The point that the entry is, or that its operator must fix. Nothing if it is tied to none.
  [[nodiscard]] std::optional<ExactVector> point(Chooser& choose, std::size_t position,
                                                 std::size_t dimension) const;
  // The first point of the scheme, or else the origin.
  [[nodiscard]] ExactVector centre(Chooser& choose, std::size_t dimension) const;

  // The value of an operator or a subgradient at its point, in each coordinate. Those of a sum add
  // up to 0.
  [[nodiscard]] Fraction tilt(Chooser& choose, std::size_t position) const;

  [[nodiscard]] bool is_first_of_its_bed(std::size_t position) const {
    return beds_[position] == position;
  }

 private:
  void keep_fixed(std::size_t bed, const Values& fixed);
  void balance(const Declaration& zero, const Values& fixed);
  [[nodiscard]] std::size_t position_of(const Syntax& name) const;

  const Scheme& scheme_;
  // Points that share an operator are planted as one. For each entry: the first of those points.
  std::vector<std::optional<std::size_t>> beds_;
  std::map<std::size_t, ExactVector> fixed_points_;              // by bed
  std::map<std::size_t, std::pair<std::string, int>> balances_;  // by function: a gene and a sign
};

}  // namespace ratecheck
