// The paper's constants. A value that the file gives is proved; one that it leaves out is derived.
#pragma once

#include "orbit/orbits.hpp"
#include "text/document.hpp"
#include "theory/xu/iteration.hpp"

namespace ratecheck {

// below I <= A <= above I, proved, with below > 0. Refuses an A that is not positive definite.
struct SpectralBounds {
  Fraction below;
  Fraction above;
  bool below_is_eigenvalue = false;
  Fraction reached;  // the largest eigenvalue is at least this
};
SpectralBounds bound_spectrum(const ExactMatrix& A, const Place& place);
// The same for an A that is known to be positive definite.
SpectralBounds bound_definite_spectrum(const ExactMatrix& A);

Fraction settle_gamma(const Node* given, const ExactMatrix& A, const SpectralBounds& bounds);
Fraction settle_bA(const Node* given, const ExactMatrix& A, const SpectralBounds& bounds);

// bU or bp: a positive integer at least as large as the norm of the vector `name`.
Fraction settle_norm_bound(const Node* given, const ExactVector& vector, const std::string& name);

// Proves a given p. Nothing if the file has none.
std::optional<ExactVector> read_fixed_point(const Node* given, const Problem& problem);

// K >= max(|x(Q) - p|, |u - Ap| / gamma). Throws Unavailable if x(Q) is out of reach.
Fraction settle_K(const Node* given, const Iteration& iteration, Orbits& orbits, const Real& Q,
                  const ExactVector& p, const Fraction& gamma);

// The file's K, if it is a positive integer.
Fraction read_positive_integer(const Node& node);

}  // namespace ratecheck
