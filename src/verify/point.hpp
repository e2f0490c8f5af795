// A claim at one point, whose variables get their values one after another.
#pragma once

#include "verify/evaluator.hpp"

namespace ratecheck::verifier {

class Point {
 public:
  Point(World& world, const Program& program) : world_(world), program_(program) {}

  // Sets variable i and forgets the later ones. No value stands for the one that the claim
  // constructs.
  void set(std::size_t i, std::optional<Value> value);
  void forget_from(std::size_t i) { values_.resize(i); }

  // Runs the task on an evaluator that is at this point, in the first tier that can finish it.
  void ask(const std::function<void(Evaluator&)>& task);
  bool holds(const Term& condition);

  // Whether variable i may take this value: it lies in the variable's domain and equals its pin.
  bool admits(std::size_t i, const std::optional<Value>& value);
  // Whether the pin of variable i lies outside its domain here, so that no point goes on from here.
  bool excludes_pin(std::size_t i);

 private:
  World& world_;
  const Program& program_;
  std::vector<std::optional<Value>> values_;
  std::array<std::optional<Evaluator>, tier_count> evaluators_;
};

// witness.cpp. Throws unless the witness lies in the claim's range, meets its assumptions, and
// makes its conclusion `expected`, with these sides if they are not null.
void check_witness(World& world, const std::vector<Program>& programs, const Node& result,
                   bool expected, const std::set<std::string>& assumed);

// The program whose counterfunctions are those of the witness.
const Program& program_of_witness(const std::vector<Program>& programs, const Node& witness);

// Throws if the assumption is not known, unless it is among `assumed`: then it counts as met.
bool meets(Point& point, const Program::Condition& assumption,
           const std::set<std::string>& assumed);

// coverage.cpp
struct Coverage {
  Node covered;  // the `range`, `samples` and `tails` that state just the points that were visited
  std::int64_t points = 0;                     // that met the assumptions
  bool may_have_more = false;                  // a conclusion could not be told from an empty one
  std::map<std::string, Integer> tail_starts;  // no point of a tail lies before this
  bool tail_starts_later = false;  // each tail starts where the claim does, too late to compute
  bool whole = true;               // no point of the claim was left out
};

// Throws unless the conclusion holds at each point of the result's range that meets the
// assumptions.
Coverage cover(World& world, const std::vector<Program>& programs, const Node& result,
               const std::set<std::string>& assumed, bool is_limit);

}  // namespace ratecheck::verifier
