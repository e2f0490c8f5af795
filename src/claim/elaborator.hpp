// Turns resolved syntax into terms: expands definitions in place and checks types. A function can
// be an argument of a definition, since nothing of either is left afterwards.
#pragma once

#include <functional>

#include "claim/scheme.hpp"
#include "claim/symbol.hpp"
#include "claim/term.hpp"

namespace ratecheck {

// What the variables and parameters stand for in one expansion.
struct Environment {
  struct Function {
    const Symbol* symbol =
        nullptr;           // a definition, a built-in function, or a recurrence's own name,
    TermPointer previous;  //   with its term n
    std::vector<TermPointer> indices;  //   and the arguments that this term has
    std::string variable;              // the counterfunction that it stands for, if any
  };

  const Environment* parent = nullptr;
  std::map<const Symbol*, TermPointer> values;
  std::map<const Symbol*, Function> functions;
};

class Elaborator {
 public:
  // Only the conclusion of a built-in statement is `trusted` to say that a condition proves an
  // `all`, and not the pins and sections that it reads. No inner variable is reported under one of
  // the `taken` names.
  explicit Elaborator(const Scheme* scheme, const Source* trusted = nullptr,
                      std::vector<std::string> taken = {})
      : is_normed_(scheme != nullptr && scheme->is_normed),
        trusted_(trusted),
        enclosing_(std::move(taken)) {}

  // These see the variables that were added so far.
  TermPointer term(const Syntax& syntax) { return term(syntax, outermost_); }
  TermPointer term(const Syntax& syntax, Type expected) {
    return term(syntax, outermost_, expected);
  }
  Binder add_variable(const Syntax& syntax) { return binder(syntax, outermost_); }
  Slot add_natural(const Symbol* symbol, const Spot& spot);
  void add_function(const Symbol* variable, const Symbol* definition);

  // norm(quantity) <= 1/(k + 1), whatever the claim calls norm.
  TermPointer is_small(const Syntax& quantity, const Symbol* k);

  std::vector<Mention> take_mentions() { return std::move(mentions_); }
  [[nodiscard]] int slot_count() const { return slots_; }
  [[nodiscard]] int term_count() const { return terms_; }

 private:
  using Function = Environment::Function;
  // A bare name may be both. The parameter that receives it takes what it needs.
  struct Argument {
    TermPointer value;
    std::optional<Function> function;
    Spot spot;
  };

  // elaborator.cpp: names, operators and built-in functions
  TermPointer term(const Syntax& syntax, const Environment& around);
  TermPointer term(const Syntax& syntax, const Environment& around, Type expected);
  TermPointer value(const Symbol& symbol, const Spot& spot, const Environment& around);
  TermPointer call(const Syntax& syntax, const Environment& around);
  TermPointer apply(const Function& function, const std::vector<Argument>& arguments,
                    const Spot& spot);
  TermPointer operation(const Syntax& syntax, const Environment& around);
  TermPointer list(const Syntax& syntax, const Environment& around);
  TermPointer builtin(const std::string& name, std::vector<TermPointer> arguments,
                      const Spot& spot);
  TermPointer declared(const Signature& row, std::vector<TermPointer> arguments, const Spot& spot);
  TermPointer variable(Type type, Sort sort, const Spot& spot);
  TermPointer finish(Term term, const Spot& spot);
  static Function function(const Symbol& symbol, const Spot& spot, const Environment& around);

  // expansion.cpp: definitions
  Argument argument(const Syntax& syntax, const Environment& around);
  TermPointer natural(const TermPointer& number);
  TermPointer expand(const Symbol& symbol, const std::vector<Argument>& arguments,
                     const Spot& spot);
  TermPointer mention(const Function& function, const std::vector<Argument>& arguments,
                      const Spot& spot);
  TermPointer recurrence(const Symbol& symbol, const Environment& around, const Spot& spot);
  TermPointer table(const Symbol& symbol, const Syntax& entries, std::size_t level,
                    const Environment& around);
  static TermPointer previous_term(const Function& function, const std::vector<Argument>& arguments,
                                   const Spot& spot);

  // binding_forms.cpp: the forms that bind a variable
  TermPointer binding_form(const Syntax& syntax, const Environment& around);
  TermPointer quantifier(const Syntax& syntax, const Environment& around);
  TermPointer derived(const Syntax& syntax, const Environment& around);
  TermPointer metastable(const Syntax& syntax, const Environment& around);
  TermPointer fold(const Syntax& syntax, const Environment& around);
  TermPointer running_max(const Syntax& name, TermPointer end, const Environment& around);
  Binder binder(const Syntax& syntax, Environment& around);
  void domain(const Syntax& syntax, const Environment& around, Binder& binder);
  // The variable that holds `start` and then each value of `step`, and the term of that step.
  std::pair<TermPointer, TermPointer> loop(const Term& start,
                                           const std::function<TermPointer(TermPointer)>& step);

  bool is_normed_;
  const Source* trusted_;
  std::vector<std::string> enclosing_;  // the names of the variables around the present term
  Environment outermost_;
  int slots_ = 0;
  int terms_ = 0;
  int depth_ = 0;
  std::vector<const Symbol*> expanding_;
  std::vector<Mention> mentions_;
};

void require_arguments(const std::string& function, std::size_t given, std::size_t count,
                       const std::string& example, const Spot& spot);

}  // namespace ratecheck
