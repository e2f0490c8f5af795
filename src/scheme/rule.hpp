// One formula of [iteration], with the terms that it reads. An index may use the instance's
// constants, so that is only known once they have values.
#pragma once

#include "claim/program.hpp"
#include "eval/evaluator.hpp"
#include "scheme/setting.hpp"

namespace ratecheck {

// No index of a rule is out of reach.
constexpr std::int64_t endless_horizon = std::int64_t{1} << 56;

// n + value if it moves, and otherwise the value itself.
struct Index {
  bool moves = false;
  std::int64_t value = 0;

  [[nodiscard]] std::int64_t at(std::int64_t n) const { return moves ? n + value : value; }
};

struct Rule {
  static constexpr Slot n = 0;

  struct Reading {
    const Term* term;
    Index index;

    [[nodiscard]] std::size_t sequence() const { return term->datum->sequence; }
  };

  Formula formula;
  std::vector<Reading> readings;
  std::map<const Term*, Index> members;  // the index of a family's map, where it has this form
};

// Of a term that reads neither n nor the orbit. Nothing if it is dear, or has no value, as it may
// behind a guard. The step then computes it, if it needs it, within the budget of its run.
std::optional<Value> value_in_advance(const Term& constant, Evaluator& evaluator);

// `index` is the name of its n, and empty for a first term.
Rule make_rule(const Syntax& syntax, const std::string& index, const Given& given,
               Setting& setting);

}  // namespace ratecheck
