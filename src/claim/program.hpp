// A claim made ready to evaluate on one instance file, with one choice of its counterfunctions.
#pragma once

#include "claim/claim.hpp"
#include "claim/given.hpp"
#include "claim/term.hpp"

namespace ratecheck {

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
    std::string formula;
    bool pinned = false;
    std::string parameter;
  };

  std::vector<Variable> variables;
  std::vector<Function> functions;
  std::vector<Condition> assumptions;
  TermPointer conclusion;  // for a limit: quantity <= 1/(k+1)
  TermPointer proved_if;
  TermPointer tail;
  Slot tail_slot = 0;  // of its N
  TermPointer size_of;
  bool is_builtin = false;
  Layout layout;
  std::vector<Mention> mentions;  // inner ones first

  // Its ranges, samples, pins, assumptions and conclusion.
  [[nodiscard]] std::vector<TermPointer> terms() const;
  [[nodiscard]] std::vector<const Signature*> data() const;  // all that it asks of the instance
  [[nodiscard]] bool reads_orbit() const;
};

// What the instance file lacks for this claim, as a sentence. Empty if nothing.
std::string missing_data(const Claim& claim, const Given& given);

// One program for each choice of the counterfunctions that are not pinned.
std::vector<Program> compile(const Claim& claim, const Given& given);

// A formula on its own, with `parameters` in slots 0, 1, ... They are natural numbers.
struct Formula {
  TermPointer term;
  Layout layout;
};

// A formula of the instance file or of its scheme. It may use their [define].
Formula compile(const Syntax& syntax, const std::vector<std::string>& parameters,
                const Given& given, std::optional<Type> type = Type::scalar);

Type type_of(const Syntax& syntax, const std::vector<std::string>& parameters, const Given& given);

// Several such formulas, which one evaluator can serve. `term` is a list of them.
Formula compile(const std::vector<std::pair<Syntax, Type>>& formulas,
                const std::vector<std::string>& parameters, const Given& given);

// Refuses a formula that uses the orbit, or a name that `let` declares at `position` or later.
void require_declared_before(const Syntax& syntax, const std::vector<std::string>& parameters,
                             const Given& given, std::size_t position);

// A formula of any type. It sees what a user's claim sees, the pins, and `definitions`.
Formula compile_question(const Syntax& syntax, const Given& given, const Definitions& definitions);

}  // namespace ratecheck
