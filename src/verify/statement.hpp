// The claim as a certificate states it, compared with the claim that is judged.
#pragma once

#include "claim/program.hpp"
#include "claim/symbol.hpp"

namespace ratecheck::verifier {

enum class Format { first = 1, second = 2 };

// In format 2: with every definition, pin and hypothesis in force, so that it can be read alone.
Node statement_of(const Claim& claim, const Given& given);

// A definition with the place where it was written, and one as an entry of [define].
Node symbol_node(const std::string& name, const Symbol& symbol);
Node definition_node(const Definition& definition);

struct Reading {
  Claim claim;
  Given given;
};

// Throws Rejected unless `stated` is this claim. Format 1 may leave out a definition that hides
// another, or list one that is hidden. It then reads as another claim, which is returned.
std::optional<Reading> require_statement(const Node& stated, Format format, const Claim& claim,
                                         const Given& given);

// xu/first_format.cpp
std::optional<Reading> require_first_format(const Node& stated, const Claim& claim,
                                            const Given& given, const std::string& otherwise);

}  // namespace ratecheck::verifier
