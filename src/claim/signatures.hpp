// The types of the built-in names and operators.
#pragma once

#include "claim/term.hpp"

namespace ratecheck {

struct Signature {
  std::string_view name;
  std::vector<Type> parameters;
  Type result = Type::scalar;
  Op op = Op::datum;
  Datum datum = Datum::A;
};

// A name may have several, one for each choice of types.
const std::vector<Signature>& signatures();

std::string_view name_of(Datum datum);

}  // namespace ratecheck
