// The symbols that a claim reaches, in the order in which a reader meets them.
#pragma once

#include "claim/resolved.hpp"

namespace ratecheck {

struct Gloss {
  const Symbol* symbol = nullptr;  // a definition, or a key that the instance lacks
  bool indirect = false;           // it is first met inside a definition of the paper
};

// `with_method`: also what only samples and proofs use. The pins come last, with what they use.
std::vector<Gloss> glossary(const ResolvedClaim& claim, bool with_method = true);

// The formula on one line. A name whose symbol is hidden from the claim says where it is from, as
// in paper.psi, so that each name has one meaning.
std::string text_of(const Syntax& resolved);
std::string qualified_name(const Symbol& symbol);

}  // namespace ratecheck
