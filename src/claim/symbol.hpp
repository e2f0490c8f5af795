// What a name stands for. The resolver settles that once for each name in a formula, and every
// later stage compares symbols, never names.
#pragma once

#include "claim/definition.hpp"

namespace ratecheck {

// Where a symbol is defined. Each home hides those after it, so a later release can add built-in
// names without changing the meaning of a stored claim.
enum class Home { formula, where, claims, pin, section, instance, paper, builtin };

std::string name_of(Home home);

struct Signature;

struct Symbol {
  enum class Kind {
    value,       // a variable, or a parameter that is used as a value
    function,    // a counterfunction, or a parameter that is called
    either,      // a parameter that is only passed on to such a function, or is not used
    previous,    // within the step of a recurrence: its own name
    definition,  // with the members below
    builtin,     // of the table of symbols: an operation, or a name that the scheme declares
    form,        // a built-in function that binds a variable or takes a function, as `sum` does
    missing,     // a key that the section of the instance does not give
    unknown,     // `complaint` says so, if the formula is ever expanded
  };

  Kind kind = Kind::unknown;
  std::string name;
  Home home = Home::formula;
  std::string complaint;
  bool is_hidden = false;  // in the claim's own formulas its name means something else

  // Of a declared name. For a form, that of the sequence x, if the scheme has one.
  const Signature* signature = nullptr;

  const Definition* definition = nullptr;
  std::vector<Symbol*> parameters;
  Symbol* previous = nullptr;
  std::optional<Syntax> first;  // those of the definition, resolved
  std::optional<Syntax> entries;
  std::optional<Syntax> body;
};

}  // namespace ratecheck
