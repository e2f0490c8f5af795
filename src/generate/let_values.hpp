// Draws a value for each name of a scheme's `let`, in order, and has each entry proved before the
// next is drawn. Where one fails, a name that it mentions is drawn again.
#pragma once

#include "generate/planting.hpp"
#include "generate/steering.hpp"

namespace ratecheck {

class LetValues {
 public:
  // `fixed` has the values that every instance keeps.
  LetValues(std::shared_ptr<const Scheme> scheme, Values fixed);

  // An instance file. Throws Unmet.
  [[nodiscard]] Node draw(Chooser& choose, Norm norm, std::size_t dimension) const;

  [[nodiscard]] const Values& fixed() const { return fixed_; }

 private:
  class Draft;

  std::shared_ptr<const Scheme> scheme_;
  Values fixed_;
  Planting planting_;
  std::map<std::size_t, Steering> steering_;
  // For each entry, those that can be drawn again if it fails. The latest comes first.
  std::vector<std::vector<std::size_t>> culprits_;
};

}  // namespace ratecheck
