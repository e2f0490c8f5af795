// The built-in statements share their formulas through helpers such as Phi_with. A reader who
// compares one with the paper should not meet them.
#pragma once

#include "claim/symbol.hpp"

namespace ratecheck {

// `in_builtin`: it is met in a built-in statement, and not in a claim whose author chose it.
bool is_helper(const Symbol& symbol, bool in_builtin);

// A resolved formula of the built-in statements, with each helper replaced by its body.
Syntax unfolded(const Syntax& formula);

// A formula in the plain language, with no more brackets than it needs.
std::string printed(const Syntax& formula);

}  // namespace ratecheck
