// Exact linear systems and semidefiniteness.
#pragma once

#include "number/linear.hpp"

namespace ratecheck {

// The x with M x = b, if M is invertible.
std::optional<ExactVector> solve(const ExactMatrix& M, const ExactVector& b);

std::optional<ExactMatrix> inverse(const ExactMatrix& M);

// A basis of the vectors that M sends to 0.
std::vector<ExactVector> null_space(const ExactMatrix& M);

// For symmetric M: a vector v with <Mv, v> < 0, or nothing if M is positive semidefinite.
std::optional<ExactVector> negative_direction(const ExactMatrix& M);

inline bool is_semidefinite(const ExactMatrix& M) { return !negative_direction(M); }

}  // namespace ratecheck
