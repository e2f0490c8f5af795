// Maps of each class that fix a planted point. The worst cases of this field are simple but
// special, so those are what is drawn: rotations by a tuned angle, reflections, signed
// permutations, shifts, thin wedges and folds.
#pragma once

#include "generate/numbers.hpp"
#include "number/norm.hpp"

namespace ratecheck {

struct Site {
  ExactVector p;
  Norm norm = Norm::l2;
};

Node draw_lipschitz(Chooser& choose, const std::string& name, const Site& site, const Fraction& L);
Node draw_firmly_nonexpansive(Chooser& choose, const std::string& name, const ExactVector& p);
Node draw_projection(Chooser& choose, const std::string& name, const ExactVector& p);

// The map and then a translation, which keeps it in each class but that of projections.
Node translated(const Node& map, const ExactVector& shift);

// An affine monotone operator that is (tilt, ..., tilt) at p, with a norm within `size`.
Node draw_affine_monotone(Chooser& choose, const std::string& name, const ExactVector& p,
                          const Fraction& tilt, const Leeway& size);

// Nonexpansive maps of one kind. `type` is that of a projection.
Node draw_set(Chooser& choose, const std::string& name, const ExactVector& p,
              const std::string& type);
Node draw_piecewise(Chooser& choose, const std::string& name, const ExactVector& p);
Node draw_composition(Chooser& choose, const std::string& name, const Site& site);

Node typed(const std::string& type, std::vector<Node> keys);
bool has_equal_entries(const ExactVector& p);

}  // namespace ratecheck
