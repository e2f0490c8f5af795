// A formula of the instance or of its scheme, with an evaluator for each tier.
#pragma once

#include "verify/evaluator.hpp"

namespace ratecheck::verifier {

class GivenFormula {
 public:
  // Its last parameter is k or n. With `two_parameters`, m comes before it.
  GivenFormula(World& world, Formula compiled, bool two_parameters = false)
      : formula(std::move(compiled)), takes_m(two_parameters), world_(world) {}

  Evaluator& evaluator();  // of the current tier
  Evaluator& at(const Real& m, const Real& k);
  Real operator()(const Real& k) { return at(0, k).scalar(*formula.term); }

  const Formula formula;
  const bool takes_m;

 private:
  World& world_;
  std::array<std::optional<Evaluator>, tier_count> evaluators_;
};

}  // namespace ratecheck::verifier
