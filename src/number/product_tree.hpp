// Composes many short affine maps in about linear time, by multiplying only maps of like length.
#pragma once

#include "number/homogeneous.hpp"

namespace ratecheck {

class ProductTree {
 public:
  void then(Homogeneous map);  // it has the map even if the budget ends meanwhile
  [[nodiscard]] Homogeneous image_of(Homogeneous point) const;

  [[nodiscard]] std::int64_t count() const { return count_; }
  [[nodiscard]] long bits() const;  // of the denominator, about

 private:
  std::vector<Homogeneous> runs_;  // the earliest and longest first
  std::int64_t count_ = 0;
};

}  // namespace ratecheck
