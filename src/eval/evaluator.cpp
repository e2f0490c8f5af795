#include "eval/evaluator.hpp"

#include <algorithm>
#include <array>

#include "number/arithmetic.hpp"
#include "number/budget.hpp"
#include "number/format.hpp"
#include "number/obstacles.hpp"
#include "ratecheck/error.hpp"

namespace ratecheck {

Evaluator::Evaluator(World& world, Layout layout, std::int64_t horizon, std::int64_t margin)
    : world_(world),
      layout_(layout),
      horizon_(horizon),
      reach_(horizon + margin),
      slots_(static_cast<std::size_t>(layout.slots)),
      stamps_(slots_.size()),
      origins_(slots_.size()) {}

void Evaluator::assign(Slot slot, Value value) {
  const auto i = static_cast<std::size_t>(slot);
  origins_[i] = {};
  if (identical(slots_[i], value)) return;
  slots_[i] = std::move(value);
  stamps_[i] = ++clock_;
}

const Value& Evaluator::value_of(Slot slot) const { return slots_[static_cast<std::size_t>(slot)]; }

Evaluator::Stamp Evaluator::stamp_of(const Term& term, const std::vector<Slot>& ignored) const {
  Stamp latest = 0;
  for (const Slot slot : term.free) {
    if (std::find(ignored.begin(), ignored.end(), slot) != ignored.end()) continue;
    latest = std::max(latest, stamps_[static_cast<std::size_t>(slot)]);
  }
  return latest;
}

Evaluator::Memory& Evaluator::memory(const Term& term) {
  std::vector<std::unique_ptr<Memory>>& all = memories_[{arithmetic().bits, arithmetic().exact}];
  all.resize(static_cast<std::size_t>(layout_.terms));
  std::unique_ptr<Memory>& own = all[static_cast<std::size_t>(term.id)];
  if (!own) own = std::make_unique<Memory>();
  return *own;
}

// Conditions are not remembered, since evaluating one also records its witnesses.
Value Evaluator::value(const Term& term) {
  return term.op == Op::variable || term.type == Type::condition ? compute(term) : remembered(term);
}

const Value& Evaluator::remembered(const Term& term) {
  Memory& known = memory(term);
  const Stamp stamp = stamp_of(term);
  if (known.stamp != stamp) {
    known.value = compute(term);
    known.stamp = stamp;
  }
  count_work(30);
  return known.value;
}

// An operand is worth remembering only if it can stay the same while its parent changes.
Value Evaluator::operand(const Term& parent, std::size_t i) {
  const Term& term = parent[i];
  return term.op == Op::number || term.free.size() < parent.free.size() ? value(term)
                                                                        : compute(term);
}

// A ball or a matrix is never seen to be the same as before, and to assign it again would lose all
// that is remembered of the body.
void Evaluator::bind(const Term& let) {
  const auto slot = static_cast<std::size_t>(let.slots[0]);
  const Origin origin{&let[0], stamp_of(let[0]), arithmetic()};
  if (origins_[slot] == origin && let[0].type != Type::condition) return;
  assign(let.slots[0], operand(let, 0));
  origins_[slot] = origin;
}

// Null unless that operand is a vector or a matrix that is stored anyway. It lasts until the next
// evaluation.
const Value* Evaluator::kept_array(const Term& parent, std::size_t i) {
  const Term& term = parent[i];
  if (term.type != Type::matrix && term.type != Type::vector) return nullptr;
  if (term.op == Op::variable) return &value_of(term.slots[0]);
  return term.free.size() < parent.free.size() ? &remembered(term) : nullptr;
}

// A copy of a matrix would cost more than its product with a vector.
Value Evaluator::operation(const Term& term) {
  if (term.arguments.size() == 1) return ratecheck::apply(term.op, operand(term, 0));
  if (kept_array(term, 0) != nullptr) {
    const Value second = operand(term, 1);
    return ratecheck::apply(term.op, *kept_array(term, 0), second);
  }
  const Value first = operand(term, 0);
  const Value* second = kept_array(term, 1);
  return second != nullptr ? ratecheck::apply(term.op, first, *second)
                           : ratecheck::apply(term.op, first, operand(term, 1));
}

Value Evaluator::compute(const Term& term) {
  spend(40);
  try {
    switch (term.op) {
      case Op::number: return Real(Fraction(term.numeral));
      case Op::pi: return Real(Ball::pi());
      case Op::variable: return value_of(term.slots[0]);
      case Op::let: bind(term); return value(term[1]);
      case Op::natural: return as_natural(std::get<Real>(operand(term, 0)), term[0].sort);
      case Op::datum: return datum(term);
      case Op::norm: return world_.norm_of(operand(term, 0));
      case Op::conjunction:
      case Op::disjunction: return connective(term);
      case Op::choice: return choice(term);
      case Op::table: return table(term);
      case Op::sum:
      case Op::product: return fold(term);
      case Op::iterate: return iterate(term);
      case Op::recurrence: return recurrence(term);
      case Op::running_max: return running_max(term);
      case Op::metastable: return metastable(term);
      case Op::settled: return settled(term);
      case Op::all:
      case Op::any: return quantifier(term);
      case Op::list: {
        std::vector<Value> entries;
        for (std::size_t i = 0; i < term.arguments.size(); ++i) entries.push_back(operand(term, i));
        return make_list(entries);
      }
      default: return operation(term);
    }
  } catch (const Undefined& cause) {
    fail(term.spot, std::string("no value: ") + cause.what() + std::string(remedy_for_no_value));
  }
}

std::int64_t Evaluator::index_in_reach(const Real& index, const char* what) const {
  if (less(reach_, index) == Truth::yes) throw BeyondHorizon(brief(index));
  return exact_natural(index, what).to_index().value_or(0);
}

Value Evaluator::datum(const Term& term) {
  std::array<Value, 2> arguments;
  const std::size_t count = term.arguments.size();
  for (std::size_t i = 0; i < count; ++i) arguments.at(i) = operand(term, i);
  const Role role = term.datum->role;
  if (role == Role::term)
    index_in_reach(std::get<Real>(arguments[0]), ("the index of " + term.datum->name).c_str());
  if (role == Role::partial_sum)
    require_integer(std::get<Real>(arguments[1]), term[1].sort, "the last index");
  for (std::size_t i = 0; role == Role::rate && i < count; ++i)
    require_natural(std::get<Real>(arguments.at(i)), term[i].sort, "the argument of a rate");
  return world_.datum(*term.datum, {arguments.data(), count});
}

Value Evaluator::choice(const Term& term) {
  const std::size_t earlier = witnesses_.size();
  const Truth condition = truth(term[0]);
  witnesses_.resize(earlier);
  if (condition == Truth::yes) return operand(term, 1);
  if (condition == Truth::no) return operand(term, 2);
  throw Imprecise("the condition of an 'if' is not decided");
}

Value Evaluator::table(const Term& term) {
  const Real index = std::get<Real>(operand(term, 0));
  const std::size_t entries = term.arguments.size() - (term.has_tail ? 2 : 1);
  if (less_equal(Fraction::from_size(entries), index) == Truth::yes) {
    require_natural(index, term[0].sort, "the index of a list");
    if (term.has_tail) return operand(term, entries + 1);
    throw BeyondHorizon(brief(index + 1), "entries in a list that has " + std::to_string(entries));
  }
  const std::int64_t position = exact_natural(index, "the index of a list").to_index().value_or(0);
  return operand(term, static_cast<std::size_t>(position) + 1);
}

}  // namespace ratecheck
