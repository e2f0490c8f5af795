// The classes of maps. Each answer is nothing where the verifier can prove neither.
#pragma once

#include "verify/map.hpp"

namespace ratecheck::verifier {

std::optional<bool> is_lipschitz(const Map& map, const Real& L, Norm norm);
std::optional<bool> is_firm(const Map& map);  // firmly nonexpansive
std::optional<bool> is_projection(const Map& map);

// A Lipschitz constant, though perhaps not the least. It is exact, and so serves in every tier.
Fraction lipschitz_bound(const Map& map, Norm norm);

}  // namespace ratecheck::verifier
