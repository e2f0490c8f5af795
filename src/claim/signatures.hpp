// The table of symbols. The language has rows for its operations, and a scheme adds one for each
// name that it declares. Later stages go by a row's role, and never by its name.
#pragma once

#include <array>

#include "claim/term.hpp"

namespace ratecheck {

// What a declared name is. Its arguments are in brackets.
enum class Role {
  constant,
  identity,  // the matrix I
  dimension,
  term,         // (n): of a sequence that [iteration] defines
  given,        // (n): of a sequence that the instance gives
  partial_sum,  // (first, last): of such a sequence, where `last` may be too large to write down
  map,          // (y), or (i, y) for a cyclic family
  cycle,        // (n, y): the maps n + 1, ..., n + l of a family of l, in turn
  resolvent,    // (t, y)
  function,     // (y): a real number, or infinity
  rate,         // it takes and gives natural numbers
  other,        // only its instance knows more about it
};

struct Signature {
  std::string name;
  std::vector<Type> parameters;
  Type result = Type::scalar;
  Op op = Op::datum;

  // The rest is for a declared name.
  Role role = Role::constant;
  Sort sort;
  std::size_t id = 0;              // by which its instance knows it
  std::size_t sequence = 0;        // of a term: its position in [iteration]
  std::vector<Signature> derived;  // what a form such as `prox` makes of it, under that form's name
};

// The operations of the language. A name may have several, one for each choice of types.
const std::vector<Signature>& signatures();

// A function of the language that stands for a formula in `a`. Every stage after the resolver sees
// that formula, the verifier too. It names `a` once, so nested calls cannot blow up.
struct Abbreviation {
  std::string_view name;
  std::string_view formula;
};

inline constexpr std::array abbreviations{
    Abbreviation{"log2", "ln(a)/ln(2)"},
    Abbreviation{"log10", "ln(a)/ln(10)"},
};

// Null if there is none.
const Abbreviation* find_abbreviation(const std::string& name);

// The built-in functions that bind a variable or take a function, and so have no signature.
inline constexpr std::array<std::string_view, 8> form_names{
    "all", "any", "sum", "prod", "iterate", "running_max", "settled", "metastable"};
bool is_form(const std::string& name);

// Whether the name is one of the language's operations, forms or abbreviations.
bool is_of_language(const std::string& name, bool function);

// Those that take a declared name first. Only a user's scheme has them.
inline constexpr std::array<std::string_view, 4> derived_names{"grad", "prox", "resolvent",
                                                               "length"};
bool is_derived_name(const std::string& name);

// A family that has a derived row of this name may be called without its index, which that gives.
inline constexpr std::string_view only_member;

// Null if there is none.
const Signature* find_signature(const std::vector<Signature>& table, const std::string& name,
                                bool function);

}  // namespace ratecheck
