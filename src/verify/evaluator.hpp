// The meaning of each term, in one tier. A condition is true or false, or else evaluating it
// throws.
#pragma once

#include <set>

#include "verify/world.hpp"

namespace ratecheck::verifier {

bool truth_of(const Value& condition);

class Evaluator {
 public:
  Evaluator(World& world, Layout layout);

  void assign(Slot slot, const Value& value);

  // The reference lasts until a variable of the term changes.
  const Value& value(const Term& term);
  const Real& scalar(const Term& term) { return std::get<Real>(value(term)); }
  bool holds(const Term& term) { return truth_of(value(term)); }

  bool contains(const Binder& binder, const Value& point);
  Real first_integer(const Binder& binder);
  std::optional<Real> last_integer(const Binder& binder);  // nothing if there is no end

  // From now on, each `all` or `any` within `condition` whose variable has one of these names must
  // be settled by that one value.
  void set_witnesses(const Term& condition, const std::map<std::string, Value>& named);
  std::map<Slot, Value> witnesses;
  std::set<std::string> used_witnesses;
  bool witnesses_are_all = false;  // such a quantifier has no other point, as in an export

 private:
  // A value is good while no variable that it depends on has been assigned since.
  struct Memory {
    std::int64_t time = -1;
    Value value;
    // Of a sum, a product, a recurrence or a running maximum: its values from `first` on, but
    // for the `dropped` earliest.
    std::int64_t sequence_time = -1;
    Integer first;
    std::int64_t dropped = 0;
    std::vector<Value> sequence;
  };

  [[nodiscard]] std::int64_t last_change(const Term& term, const std::vector<Slot>& ignored) const;
  [[nodiscard]] std::size_t lanes_in(const Term& term) const;  // 0 unless it reads a batch
  Value compute(const Term& term);
  Value lane_by_lane(const Term& term);
  Value table(const Term& term);

  // loops.cpp
  Value accumulate(const Term& term, const Integer& first, std::int64_t count);
  Value fold(const Term& term);
  Value moving_fold(const Term& term);
  Real running_max(const Term& term);
  Real iterate(const Term& term);
  Real metastable(const Term& term);
  std::optional<std::int64_t> last_start_of_far_pair(const Signature& sequence, std::int64_t first,
                                                     std::int64_t last, const Real& diameter);

  // logic.cpp
  Value connective(const Term& term);
  Value quantifier(const Term& term);

  World& world_;
  Layout layout_;
  std::unique_ptr<Evaluator> single_;  // for one lane of a batch
  std::vector<Value> slots_;
  std::vector<std::int64_t> assigned_at_;
  std::vector<Memory> memories_;
  std::int64_t clock_ = 0;
};

// An operation whose result depends on its operands alone. A unary one ignores `b`.
Value operate(Op op, const Value& a, const Value& b);

}  // namespace ratecheck::verifier
