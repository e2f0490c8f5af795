// The terms of [iteration] as symbols, each with its rule as a constraint.
#pragma once

#include <deque>

#include "smtlib/script.hpp"
#include "verify/world.hpp"

namespace ratecheck::smtlib {

class Sequences {
 public:
  Sequences(verifier::World& world, Script& script)
      : world_(world), script_(script), runs_(world.scheme_given().scheme->sequences.size()) {}

  Expressions term(const Signature& symbol, std::int64_t n);  // states the earlier ones too

 private:
  struct Run {
    std::optional<Formula> rule;
    std::deque<Expressions> terms;
    bool is_busy = false;
  };

  verifier::World& world_;
  Script& script_;
  std::vector<Run> runs_;
};

}  // namespace ratecheck::smtlib
