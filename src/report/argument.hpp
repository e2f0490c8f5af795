// A counterexample as a short argument that a referee can check by hand: the instance, why the
// hypotheses hold, the rate from the inside out, the iterates that matter, and the two sides.
#pragma once

#include "exposition/exposition.hpp"

namespace ratecheck {

// `claim` and `model` may be null. What needs them is then left out.
std::vector<Passage> argument_against(const Claim* claim, const Result& result, Model* model,
                                      std::int64_t horizon);

// "Proposition 8 (prop8)", or a user's id.
std::string heading_of(const Result& result);
// The rest of the sentence that begins "The statement", with what it is conditional on.
std::string falsity_of(const Result& result);

struct Reads {
  bool instance = true;
  bool orbit = true;
};

Reads reads(const Claim* claim, const Model& model);

}  // namespace ratecheck
