// What the symbols, the verdicts and the words of the output mean.
#pragma once

#include <string>
#include <vector>

#include "claim/scheme.hpp"
#include "exposition/passage.hpp"

namespace ratecheck {

// Empty if it is none of them. A definition of the paper comes with those that it uses.
// A scheme has its own names, and none of the paper's.
std::vector<Meaning> meanings_of(const std::string& term, const Scheme* scheme = nullptr);

std::string terminal_text(const std::vector<Meaning>& meanings);
std::string json_text(const std::vector<Meaning>& meanings);

}  // namespace ratecheck
