// The definitions that a claim reaches, in the order in which a reader meets them.
#pragma once

#include <set>

#include "claim/claim.hpp"
#include "claim/given.hpp"

namespace ratecheck {

struct Gloss {
  const Definition* definition = nullptr;
  bool of_paper = false;
  bool indirect = false;  // it is first met inside a definition of the paper
};

struct GlossaryOptions {
  bool with_method = true;         // also what only samples and proofs use
  std::set<std::string> supplied;  // the instance file's names, which hide the paper's
};

// The names that a claim takes from the instance file, as `compile` decides it.
std::set<std::string> supplied_names(const Claim& claim, const Given& given);

std::vector<Gloss> glossary(const Claim& claim, const GlossaryOptions& options = {});

}  // namespace ratecheck
