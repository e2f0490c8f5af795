// Evaluates terms one point at a time, in the current arithmetic. It covers the whole language.
#pragma once

#include <map>
#include <set>
#include <utility>

#include "claim/program.hpp"
#include "eval/world.hpp"
#include "number/trajectory.hpp"

namespace ratecheck {

// The part of a binder's set that gets visited: the listed values, then the integers first..last.
struct Extent {
  std::vector<Value> listed;
  Fraction first = 0;
  Fraction last = -1;
  bool complete = false;         // nothing of the set is left out
  bool cut_below = false;        // the set has integers before `first`
  bool cut_above = false;        // or after `last`
  std::optional<Real> too_late;  // the start of a set that lies wholly past the cap
};

// A variable with a value, as a witness shows it.
struct Binding {
  std::string name;
  Value value;
};

class Evaluator {
 public:
  // Open ranges end at `horizon`. Indices may pass it by a margin, so that x(n + l) is in reach.
  Evaluator(World& world, Layout layout, std::int64_t horizon, std::int64_t margin = 0);
  Evaluator(const Evaluator&) = delete;
  Evaluator& operator=(const Evaluator&) = delete;

  void assign(Slot slot, Value value);
  [[nodiscard]] const Value& value_of(Slot slot) const;

  // A value that does not exist, such as 1/0, is an InputError at its spot.
  Value value(const Term& term);
  Real scalar(const Term& term) { return std::get<Real>(value(term)); }
  Truth truth(const Term& term) { return std::get<Truth>(value(term)); }

  // An open range stops at `cap`. So does a closed one if `is_index`.
  Extent extent(const Binder& binder, const Fraction& cap, bool is_index);
  Truth contains(const Binder& binder, const Value& point);

  // The inner variables that settled the last quantifiers: the witness of an `any` that holds, or
  // the counterexample to an `all` that fails.
  std::vector<Binding> take_witnesses() { return std::exchange(witnesses_, {}); }
  // The points at which an inner `all` over an infinite set was last tried, in words.
  [[nodiscard]] const std::string& samples_used() const { return samples_used_; }

  // Whether the last condition got its value from quantifiers that had no point to visit.
  [[nodiscard]] bool was_vacuous() const { return vacuous_; }

  [[nodiscard]] std::int64_t horizon() const { return horizon_; }
  [[nodiscard]] std::int64_t reach() const { return reach_; }
  World& world() { return world_; }

 private:
  using Stamp = std::int64_t;  // when a variable last changed

  // What is remembered of one term in one arithmetic.
  struct Memory {
    Stamp stamp = -1;
    Value value;
    Stamp progress_stamp = -1;  // the rest lets a loop go on from where it stopped
    Fraction first;
    Fraction next;
    Value partial;
    std::vector<std::pair<Fraction, Real>> records;  // where a running maximum rose
    std::unique_ptr<Trajectory<Value>> trajectory;
  };

  // evaluator.cpp
  Value compute(const Term& term);
  Value operand(const Term& parent, std::size_t i);
  Value remembered(const Term& term);
  Value let(const Term& term);
  Value datum(const Term& term);
  Value choice(const Term& term);
  Value table(const Term& term);
  Truth connective(const Term& term);
  Memory& memory(const Term& term);
  [[nodiscard]] Stamp stamp_of(const Term& term, const std::vector<Slot>& ignored = {}) const;
  std::int64_t index_in_reach(const Real& index, const char* what) const;

  // loops.cpp
  Value fold(const Term& term);
  Real iterate(const Term& term);
  Value recurrence(const Term& term);
  Real running_max(const Term& term);
  std::optional<Real> maximum_by_shape(const Term& body, Slot j, const Fraction& from,
                                       const Fraction& to);
  Real scanned_maximum(const Term& term, const Fraction& end);
  Real metastable(const Term& term);
  Real settled(const Term& term);

  // quantifiers.cpp
  Truth quantifier(const Term& term);
  void add_integers(const Binder& binder, const Fraction& cap, bool is_index, Extent& extent);
  std::vector<Value> standard_samples(const Binder& binder);

  World& world_;
  Layout layout_;
  std::int64_t horizon_;
  std::int64_t reach_;
  std::vector<Value> slots_;
  std::vector<Stamp> stamps_;
  Stamp clock_ = 0;
  std::map<std::pair<long, bool>, std::vector<std::unique_ptr<Memory>>> memories_;
  std::vector<Binding> witnesses_;
  std::string samples_used_;
  bool vacuous_ = false;
  std::set<Slot> vacuous_slots_;  // conditions that were passed to a definition
};

}  // namespace ratecheck
