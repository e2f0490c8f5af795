// Recognises a formula for the steps as one of the families. That is a proof by algebra: no value
// of the formula at any n enters it.
#pragma once

#include "text/document.hpp"
#include "theory/xu/given_formula.hpp"

namespace ratecheck {

// The table [steps] that names the family, with the head of `table`, if the formula is defined and
// equal to that family at every n past the head.
std::optional<Node> recognise_family(GivenFormula& formula, const Node& table);

// "the power family with scale = 1, shift = 1, exponent = 1/2", for such a table.
std::string family_text(const Node& family);

}  // namespace ratecheck
