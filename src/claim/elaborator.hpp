// Turns syntax into terms: resolves names, expands definitions in place and checks types. A
// function can be an argument of a definition, since nothing of either is left afterwards.
#pragma once

#include "claim/scope.hpp"

namespace ratecheck {

class Elaborator {
 public:
  // Only the built-in statements are trusted to say that a condition proves an `all`.
  explicit Elaborator(bool trusted = false) : trusted_(trusted) {}

  TermPointer term(const Syntax& syntax, const Scope& scope);
  TermPointer term(const Syntax& syntax, const Scope& scope, Type expected);

  // Each adds its variable to `scope`.
  Binder binder(const Syntax& syntax, Scope& scope);
  Slot variable(const std::string& name, Type type, const Spot& spot, Scope& scope);

  [[nodiscard]] int slot_count() const { return slots_; }
  [[nodiscard]] int term_count() const { return terms_; }

 private:
  // elaborator.cpp: names, operators and built-in functions
  TermPointer name(const Syntax& syntax, const Scope& scope);
  TermPointer call(const Syntax& syntax, const Scope& scope);
  TermPointer operation(const Syntax& syntax, const Scope& scope);
  TermPointer list(const Syntax& syntax, const Scope& scope);
  TermPointer builtin(const std::string& name, std::vector<TermPointer> arguments,
                      const Spot& spot);
  std::vector<TermPointer> terms(const std::vector<Syntax>& syntaxes, const Scope& scope);
  TermPointer finish(Term term, const Spot& spot);

  // expansion.cpp: definitions
  TermPointer expand(const Meaning& meaning, const Syntax& use, const Scope& scope);
  TermPointer recurrence(const Definition& definition, const Scope& scope, const Spot& spot);
  TermPointer previous_term(const Meaning& meaning, const Syntax& use, const Scope& scope);
  TermPointer table(const Definition& definition, const Syntax& entries, std::size_t level,
                    const Scope& scope);

  // binding_forms.cpp: the forms that bind a variable
  TermPointer binding_form(const Syntax& syntax, const Scope& scope);
  TermPointer quantifier(const Syntax& syntax, const Scope& scope);
  TermPointer fold(const Syntax& syntax, const Scope& scope);
  TermPointer running_max(const Syntax& function, TermPointer end, const Scope& scope);
  void domain(const Syntax& syntax, const Scope& scope, Binder& binder);

  bool trusted_;
  int slots_ = 0;
  int terms_ = 0;
  int depth_ = 0;
  std::vector<const Definition*> expanding_;
};

bool is_builtin(const std::string& name, bool function);
void require_arguments(const Syntax& call, std::size_t count, const std::string& example);

}  // namespace ratecheck
