// The meaning of each term, in one tier. A condition is true or false, or else evaluating it
// throws.
#pragma once

#include <set>

#include "verify/world.hpp"

namespace ratecheck::verifier {

class Evaluator {
 public:
  Evaluator(World& world, Layout layout);

  void assign(Slot slot, const Value& value);

  // The reference lasts until a variable of the term changes.
  const Value& value(const Term& term);
  const Real& scalar(const Term& term) { return std::get<Real>(value(term)); }
  bool holds(const Term& term) { return std::get<bool>(value(term)); }
  // Whether the condition that was evaluated last rests on nothing but empty quantifiers.
  [[nodiscard]] bool was_vacuous() const { return vacuous_; }

  bool contains(const Binder& binder, const Value& point);
  Real first_integer(const Binder& binder);
  std::optional<Real> last_integer(const Binder& binder);  // nothing if there is no end

  // An `all` or `any` of a variable named here must be settled by that one value.
  std::map<std::string, Value> witnesses;
  std::set<std::string> used_witnesses;

 private:
  // A value is good while no variable that it depends on has been assigned since.
  struct Memory {
    std::int64_t time = -1;
    Value value;
    bool vacuous = false;
    // Of a sum, a product, a recurrence or a running maximum: its values from `first` on, but
    // for the `dropped` earliest.
    std::int64_t sequence_time = -1;
    Integer first;
    std::int64_t dropped = 0;
    std::vector<Value> sequence;
  };

  [[nodiscard]] std::int64_t last_change(const Term& term, const std::vector<Slot>& ignored) const;
  Value compute(const Term& term);
  bool connective(const Term& term);
  Value table(const Term& term);

  // loops.cpp
  Value accumulate(const Term& term, const Integer& first, std::int64_t count);
  Value fold(const Term& term);
  Real running_max(const Term& term);
  Real iterate(const Term& term);
  Real metastable(const Term& term);
  std::optional<std::int64_t> last_start_of_far_pair(std::int64_t first, std::int64_t last,
                                                     const Real& diameter);
  bool quantifier(const Term& term);

  World& world_;
  std::vector<Value> slots_;
  std::vector<std::int64_t> assigned_at_;
  std::vector<Memory> memories_;
  std::int64_t clock_ = 0;
  bool vacuous_ = false;
  std::set<Slot> vacuous_slots_;  // conditions that were passed to a definition
};

// An operation whose result depends on its operands alone. A unary one ignores `b`.
Value operate(Op op, const Value& a, const Value& b);

}  // namespace ratecheck::verifier
