// Gives each name in a formula its symbol, by lexical scope: what a name means depends on where it
// is written, and never on who calls the definition that holds it.
#pragma once

#include <deque>

#include "claim/scope.hpp"

namespace ratecheck {

// Refuses a binder such as a_n > 0, where a_n is a(n).
void require_no_term(const Syntax& binder, const Scope& scope);

// It owns the symbols, so it must outlive the syntax that it has resolved.
class Resolver {
 public:
  Resolver() = default;
  Resolver(const Resolver&) = delete;
  Resolver& operator=(const Resolver&) = delete;

  void resolve(Syntax& syntax, const Scope& scope);
  // Adds a variable to `scope`.
  Symbol* declare(const std::string& name, Symbol::Kind kind, Scope& scope);
  // The symbol of a definition. Its formulas are resolved when it is first met.
  Symbol* symbol_of(const Scope::Entry& entry);
  // Marks the symbols whose names mean something else in `scope`.
  void mark_hidden(const Scope& scope);

 private:
  // How a definition uses one of its parameters.
  struct Uses {
    bool as_value = false;
    bool as_function = false;
    bool passed_on = false;
  };

  Symbol* find(const std::string& name, Use use, const Scope& scope);  // null if there is none
  Symbol* builtin(const std::string& name, Use use, const Scheme& scheme);
  Symbol* require(const Syntax& syntax, Use use, const Scope& scope);
  void fill_in(Syntax& formula, Syntax& call, const Scope& scope);
  void call(Syntax& syntax, const Scope& scope);
  bool form(Syntax& syntax, const Scope& scope);
  void argument(Syntax& syntax, Symbol::Kind parameter, const Scope& scope);
  void read_formulas(Symbol& symbol, const Scope& home);
  bool settle_parameters(Symbol& symbol, const Scope& home);

  std::deque<Symbol> symbols_;
  std::map<const Definition*, Symbol*> definitions_;
  std::map<std::pair<std::string, Use>, Symbol*> builtins_;
  std::map<const Symbol*, Uses> uses_;  // of the parameters whose kind is not yet settled
  int depth_ = 0;
};

}  // namespace ratecheck
