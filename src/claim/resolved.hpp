// A claim or a formula with its names resolved, among those that an instance file brings in.
#pragma once

#include "claim/claim.hpp"
#include "claim/given.hpp"
#include "claim/resolver.hpp"

namespace ratecheck {

// It borrows the definitions of the claim and of the instance.
class ResolvedClaim {
 public:
  struct Variable {
    Syntax binder;
    const Symbol* pin = nullptr;
  };

  ResolvedClaim(const Claim& claim, const Given& given);

  std::vector<Variable> variables;
  std::vector<Syntax> assumptions;
  Syntax conclusion;
  std::optional<Syntax> proved_if;
  std::optional<Syntax> size_of;
  std::optional<Syntax> tail;
  const Symbol* tail_start = nullptr;                   // the N of `tail`
  std::vector<const Symbol*> default_counterfunctions;  // if the claim has a free one

 private:
  Resolver resolver_;
};

class ResolvedFormula {
 public:
  // A formula of the instance file. It may use the file's [define].
  ResolvedFormula(Syntax formula, const std::vector<std::string>& names, const Given& given);
  // A question. It sees what a user's claim sees, the pins, and `definitions`.
  ResolvedFormula(Syntax formula, const Given& given, const Definitions& definitions);

  Syntax syntax;
  std::vector<const Symbol*> parameters;

 private:
  Resolver resolver_;
};

bool is_counterfunction(const Syntax& binder);

}  // namespace ratecheck
