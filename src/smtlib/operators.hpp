// Maps and functions as formulas of the script.
#pragma once

#include "smtlib/script.hpp"
#include "verify/scheme/function.hpp"

namespace ratecheck::smtlib {

Expressions image(Script& script, const verifier::Map& map, const Expressions& x);
Expression is_fixed(Script& script, const verifier::Map& map, const Expressions& x);
Expression finite_value(Script& script, const verifier::Function& f, const Expressions& x);

}  // namespace ratecheck::smtlib
