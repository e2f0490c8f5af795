// A floating-point guess at the faces that are active at the minimiser. Nothing rests on it: a bad
// guess only costs the exact method more rounds.
#pragma once

#include "qp/active_set.hpp"

namespace ratecheck {

struct ActiveGuess {
  std::vector<std::size_t> active;
  std::optional<std::size_t> blocked;  // a face that seems to contradict the active ones
};

ActiveGuess guess_active(const ExactMatrix& A, const ExactVector& u,
                         const std::vector<Face>& faces);

}  // namespace ratecheck
