// A statement and its witness as lines of mathematics, for a terminal, a page and a LaTeX fragment
// alike.
#pragma once

#include "claim/claim.hpp"
#include "exposition/passage.hpp"
#include "instance/model.hpp"

namespace ratecheck {

struct Exposition {
  std::vector<Passage> passages;
  // The paper's definitions behind those of the passages, each with its name for a lead.
  std::vector<Passage> indirect;

  [[nodiscard]] std::vector<Passage> in_full() const;
};

// `model` may be null.
Exposition expound(const Claim& claim, const Model* model);

// The witness, and the two sides at it. A side too long to print is enclosed.
std::vector<Passage> expound_point(const Result& result);
// Left less right, where both are exact and too long to compare at a glance.
std::optional<Quantity> difference_of(const Sides& sides);

}  // namespace ratecheck
