#include "verify/evaluator.hpp"

#include <algorithm>

#include "verify/lanes.hpp"

namespace ratecheck::verifier {
namespace {

using Domain = Binder::Domain;

bool same_number(const Real& a, const Real& b) {
  if (a.batch() != nullptr) return b.batch() != nullptr && a.batch()->is_copy_of(*b.batch());
  return a.fraction() != nullptr && b.fraction() != nullptr && *a.fraction() == *b.fraction();
}

bool same_numbers(const Value& a, const Value& b) {
  if (a.index() != b.index()) return false;
  if (const auto* scalar = std::get_if<Real>(&a)) return same_number(*scalar, std::get<Real>(b));
  const auto* vector = std::get_if<Vector>(&a);
  return vector != nullptr &&
         std::equal(vector->begin(), vector->end(), std::get<Vector>(b).begin(),
                    std::get<Vector>(b).end(), same_number);
}

// For a value that is about to be copied.
const Value& charged(const Value& value) {
  if (const auto* vector = std::get_if<Vector>(&value)) spend(20 * std::ssize(*vector));
  if (const auto* matrix = std::get_if<Matrix>(&value))
    spend(20 * std::ssize(*matrix) * std::ssize(*matrix));
  return value;
}

}  // namespace

Evaluator::Evaluator(World& world, Layout layout)
    : world_(world),
      layout_(layout),
      slots_(static_cast<std::size_t>(layout.slots)),
      assigned_at_(slots_.size()),
      memories_(static_cast<std::size_t>(layout.terms)) {}

void Evaluator::assign(Slot slot, const Value& value) {
  const auto i = static_cast<std::size_t>(slot);
  if (same_numbers(slots_[i], charged(value))) return;
  slots_[i] = value;
  assigned_at_[i] = ++clock_;
}

std::int64_t Evaluator::last_change(const Term& term, const std::vector<Slot>& ignored) const {
  std::int64_t time = 0;
  for (const Slot slot : term.free) {
    if (std::count(ignored.begin(), ignored.end(), slot) == 0)
      time = std::max(time, assigned_at_[static_cast<std::size_t>(slot)]);
  }
  return time;
}

const Value& Evaluator::value(const Term& term) {
  spend(50);
  if (term.op == Op::variable) return slots_[static_cast<std::size_t>(term.slots[0])];
  Memory& memory = memories_[static_cast<std::size_t>(term.id)];
  const std::int64_t time = last_change(term, {});
  if (memory.time != time) {
    // What goes wrong in a batch may concern one lane, so no `or` may pass over it.
    try {
      memory.value = compute(term);
    } catch (const Rejected& cause) {
      if (lanes_in(term) > 0) throw Uneven(true);
      throw Valueless(cause.what());
    } catch (const Underivable&) {
      if (lanes_in(term) == 0) throw;
      memory.value = lane_by_lane(term);
    } catch (const Uneven& cause) {
      if (cause.was_tried_by_lane) throw;
      memory.value = lane_by_lane(term);
    }
    memory.time = time;
  }
  return memory.value;
}

std::size_t Evaluator::lanes_in(const Term& term) const {
  std::size_t size = 0;
  for (const Slot slot : term.free)
    size = std::max(size, lanes_of(slots_[static_cast<std::size_t>(slot)]));
  return size;
}

// In an evaluator of its own, since references into this one are alive.
Value Evaluator::lane_by_lane(const Term& term) {
  const std::size_t size = lanes_in(term);
  if (size == 0 || term.type == Type::condition) throw Uneven();
  if (!single_) single_ = std::make_unique<Evaluator>(world_, layout_);
  Gathering values(size);
  try {
    for (Positions lane{0}; lane[0] < size; ++lane[0]) {
      for (const Slot slot : term.free)
        single_->assign(slot, picked(slots_[static_cast<std::size_t>(slot)], lane));
      values.put(lane, single_->value(term));
    }
    return values.value();
  } catch (const Exhausted&) {
    throw;
  } catch (const std::runtime_error&) {
    throw Uneven(true);
  }
}

Value Evaluator::compute(const Term& term) {
  switch (term.op) {
    case Op::number: return Real(term.numeral);
    case Op::pi: return Real(pi());
    case Op::let: assign(term.slots[0], value(term[0])); return charged(value(term[1]));
    case Op::natural: return natural_or_huge(scalar(term[0]), term[0].sort.whole);
    case Op::conjunction:
    case Op::disjunction: return connective(term);
    case Op::choice: return charged(value(term[holds(term[0]) ? 1 : 2]));
    case Op::norm: {
      const Value& operand = value(term[0]);
      const auto* matrix = std::get_if<Matrix>(&operand);
      return matrix != nullptr ? operator_norm(*matrix, world_.norm())
                               : norm_of(std::get<Vector>(operand), world_.norm());
    }
    case Op::table: return table(term);
    case Op::sum:
    case Op::product: return fold(term);
    case Op::recurrence: return accumulate(term, 0, index(scalar(term[0])) + 1);
    case Op::running_max: return running_max(term);
    case Op::iterate: return iterate(term);
    case Op::metastable: return metastable(term);
    case Op::all:
    case Op::any: return quantifier(term);
    case Op::settled: throw Underivable("'settled' depends on the horizon of a run");
    default: break;
  }
  if (term.op != Op::datum && term.op != Op::list) {
    const Value& first = value(term[0]);
    return operate(term.op, first, term.arguments.size() == 1 ? first : value(term[1]));
  }
  std::vector<const Value*> operands;
  for (const TermPointer& argument : term.arguments) operands.push_back(&value(*argument));
  for (std::size_t i = 0;
       term.op == Op::datum && term.datum->role == Role::rate && i < operands.size(); ++i)
    natural_or_huge(std::get<Real>(*operands[i]), term[i].sort.whole);
  if (term.op == Op::datum && term.datum->role == Role::partial_sum &&
      is_huge(std::get<Real>(*operands[1])))
    natural_or_huge(std::get<Real>(*operands[1]), term[1].sort.whole);
  if (term.op == Op::datum) return world_.datum(*term.datum, operands);
  Vector entries;
  Matrix rows;
  for (const Value* operand : operands) {
    if (term.type == Type::vector) {
      entries.push_back(std::get<Real>(*operand));
    } else {
      rows.push_back(std::get<Vector>(*operand));
      require(rows.back().size() == operands.size(), "a matrix is not square");
    }
  }
  return term.type == Type::vector ? Value(entries) : Value(rows);
}

Value Evaluator::table(const Term& term) {
  const std::int64_t listed = std::ssize(term.arguments) - (term.has_tail ? 2 : 1);
  const Real& position = scalar(term[0]);
  if (position < listed) return value(term[static_cast<std::size_t>(index(position)) + 1]);
  natural_or_huge(position, term[0].sort.whole);
  if (!term.has_tail) throw Underivable("it reads past the end of a list");
  return value(*term.arguments.back());
}

Real Evaluator::first_integer(const Binder& binder) {
  const Real& bound = scalar(*binder.data[0]);
  return binder.domain == Domain::above ? floor(bound) + 1 : ceil(bound);
}

std::optional<Real> Evaluator::last_integer(const Binder& binder) {
  if (binder.is_open()) return std::nullopt;
  return floor(scalar(*binder.data[1]));
}

bool Evaluator::contains(const Binder& binder, const Value& point) {
  if (binder.type == Type::vector ? !std::holds_alternative<Vector>(point)
                                  : !std::holds_alternative<Real>(point))
    return false;
  if (binder.is_listed()) {
    return std::any_of(binder.data.begin(), binder.data.end(),
                       [&](const TermPointer& member) -> bool {
                         return std::get<bool>(operate(Op::equal, point, value(*member)));
                       });
  }
  if (binder.domain == Domain::space) return std::get<Vector>(point).size() == world_.dimension();
  if (binder.domain == Domain::ball) {
    const Vector offset = std::get<Vector>(point) - std::get<Vector>(value(*binder.data[0]));
    return norm_of(offset, world_.norm()) <= scalar(*binder.data[1]);
  }
  if (binder.domain == Domain::reals) return true;
  const Real& number = std::get<Real>(point);
  if (binder.is_integer() && floor(number) != number) return false;
  if (binder.domain == Domain::above) return scalar(*binder.data[0]) < number;
  return scalar(*binder.data[0]) <= number &&
         (binder.is_open() || number <= scalar(*binder.data[1]));
}

}  // namespace ratecheck::verifier
