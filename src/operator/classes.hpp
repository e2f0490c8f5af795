// Whether a map or a function belongs to a class. A class is proved from the kind's own bounds, and
// refuted only at points that are shown. Between the two it stays unknown.
#pragma once

#include "operator/function.hpp"

namespace ratecheck {

struct Membership {
  Truth truth = Truth::unknown;
  std::string witness;  // where it fails
};

// `name` stands for the map in the witness. These work in the current arithmetic, at best an exact
// one.
Membership test_lipschitz(const Map& T, const std::string& name, const Real& L, Norm kind);
Membership test_firmly_nonexpansive(const Map& T, const std::string& name);
Membership test_projection(const Map& T, const std::string& name);

// `greatest` may be infinite.
Membership test_curvature(const Function& f, const Real& least, const Real& greatest);
Membership test_monotone(const AffineForm& F);

}  // namespace ratecheck
