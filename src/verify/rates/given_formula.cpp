#include "verify/rates/given_formula.hpp"

namespace ratecheck::verifier {

Evaluator& GivenFormula::evaluator() {
  std::optional<Evaluator>& own = evaluators_.at(tier().index);
  return own ? *own : own.emplace(world_, formula.layout);
}

Evaluator& GivenFormula::at(const Real& m, const Real& k) {
  Evaluator& own = evaluator();
  if (takes_m) own.assign(0, m);
  own.assign(takes_m ? 1 : 0, k);
  return own;
}

}  // namespace ratecheck::verifier
