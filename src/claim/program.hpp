// A claim made ready to evaluate on one instance file, with one choice of its counterfunctions.
#pragma once

#include "claim/claim.hpp"
#include "claim/given.hpp"
#include "claim/term.hpp"

namespace ratecheck {

// How many slots and term ids an evaluator must provide.
struct Layout {
  int slots = 0;
  int terms = 0;
};

struct Program {
  struct Variable {
    Binder binder;
    TermPointer pin;  // null unless [at] fixes it
  };
  struct Condition {
    std::string name;
    TermPointer term;
  };
  struct Function {
    std::string name;
    std::string formula;  // in j
    bool pinned = false;
  };

  std::vector<Variable> variables;
  std::vector<Function> functions;
  std::vector<Condition> assumptions;
  TermPointer conclusion;  // for a limit: quantity <= 1/(k+1)
  TermPointer proved_if;
  TermPointer tail;
  Slot tail_slot = 0;  // of its N
  TermPointer size_of;
  Layout layout;

  // Its ranges, samples, pins, assumptions and conclusion.
  [[nodiscard]] std::vector<TermPointer> terms() const;
  [[nodiscard]] std::vector<Datum> data() const;  // all that it asks of the instance
};

// What the instance file lacks for this claim, as a sentence. Empty if nothing.
std::string missing_data(const Claim& claim, const Given& given);

// One program for each choice of the counterfunctions that are not pinned.
std::vector<Program> compile(const Claim& claim, const Given& given);

// A formula on its own, with `parameters` in slots 0, 1, ...
struct Formula {
  TermPointer term;
  Layout layout;
};

// A scalar formula of the instance file. It may use the file's [define].
Formula compile(const Syntax& syntax, const std::vector<std::string>& parameters,
                const Given& given);

// A formula of any type. It sees what a user's claim sees, the pins, and `definitions`.
Formula compile_question(const Syntax& syntax, const Given& given, const Definitions& definitions);

}  // namespace ratecheck
