#include "number/product_tree.hpp"

namespace ratecheck {

void ProductTree::then(Homogeneous map) {
  runs_.push_back(std::move(map));
  ++count_;
  const long total = bits();
  while (runs_.size() > 1) {
    Homogeneous& earlier = runs_.end()[-2];
    const long joint = earlier.bits() + runs_.back().bits();
    // A matrix costs its width times as much to multiply as a point, so the few longest runs stay
    // apart.
    if (earlier.bits() > 3 * runs_.back().bits() / 2 + 16 || joint > total / 2 + (1L << 14)) return;
    earlier = runs_.back().after(earlier);
    runs_.pop_back();
    // Factors that neighbouring steps share are cheap to find while the numbers are short.
    if (joint > 1000 && joint < 4000) earlier.cancel();
  }
}

Homogeneous ProductTree::image_of(Homogeneous point) const {
  for (const Homogeneous& run : runs_) point = run.after(point);
  return point;
}

long ProductTree::bits() const {
  long total = 0;
  for (const Homogeneous& run : runs_) total += run.bits();
  return total;
}

}  // namespace ratecheck
