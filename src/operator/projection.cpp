#include "operator/projection.hpp"

namespace ratecheck {

// 2P - I is nonexpansive in l2. A kind that stretches more in another norm says so.
Stretch Projection::stretch(Norm /*norm*/) const {
  const Fraction across = 1 - relax;
  const Fraction along = is_point() ? across : Fraction(1);
  return Stretch::between(std::min(across, along), std::max(across, along));
}

FixedSet Projection::fixed_set() const { return {FixedSet::Share::all, {relaxed(1)}}; }

std::string Projection::description() const {
  return "projects onto " + set_description() +
         (relax == 1 ? "" : ", relaxed by " + relax.to_string());
}

}  // namespace ratecheck
