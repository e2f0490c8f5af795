// Terms as SMT-LIB. The verifier's evaluator supplies what real arithmetic cannot say: indices,
// rates, logarithms and which branch is taken. The script asserts each such index and branch, so
// the solver checks them too.
#pragma once

#include "smtlib/sequences.hpp"
#include "verify/evaluator.hpp"

namespace ratecheck::smtlib {

class Translator {
 public:
  Translator(verifier::World& world, verifier::Evaluator& evaluator, Script& script,
             Sequences& sequences)
      : world_(world), evaluator_(evaluator), script_(script), sequences_(sequences) {}

  Expressions of(const Term& term);
  Expression one(const Term& term) { return of(term)[0]; }
  Expressions of(const verifier::Value& value);
  Expression membership(const Binder& binder, const Expressions& point);
  void bind(Slot slot, const verifier::Value& value, Expressions symbols);

 private:
  // The argument of a definition is translated at its first use, if there is one.
  struct Binding {
    const Term* pending = nullptr;
    Expressions symbols;
  };

  verifier::Integer whole(const Term& term);
  std::optional<bool> truth(const Term& term);
  Expression settled(const Expression& condition, bool holds);
  Expressions arithmetic(const Term& term);
  Expressions times(const Term& matrix, const Expressions& x);
  Expressions datum(const Term& term);
  Expressions held(const Term& term);
  Expression function_value(const Term& term);
  Expression power(const Term& term);
  Expression rounding(const Term& term);
  Expression connective(const Term& term);
  Expression quantifier(const Term& term);
  Expressions loop(const Term& term);
  Expression metastable(const Term& term);

  verifier::World& world_;
  verifier::Evaluator& evaluator_;
  Script& script_;
  Sequences& sequences_;
  std::map<Slot, Binding> bindings_;
};

}  // namespace ratecheck::smtlib
