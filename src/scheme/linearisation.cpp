#include "scheme/linearisation.hpp"

#include <algorithm>

#include "number/budget.hpp"
#include "number/obstacles.hpp"

namespace ratecheck {
namespace {

[[noreturn]] void give_up() { throw Unavailable("the step is not piecewise affine and rational"); }

template <class Exact>
Exact known(std::optional<Exact> value) {
  if (!value) give_up();
  return std::move(*value);
}

class Lineariser {
 public:
  Lineariser(const Recurrence& recurrence, Evaluator& evaluator, std::int64_t row,
             const LinearisedMemory& memory)
      : recurrence_(recurrence), evaluator_(evaluator), row_(row), memory_(memory) {}

  LinearisedVector entries(const Term& term) {
    spend(200);
    if (!moves(term)) return fixed_entries(term);
    switch (term.op) {
      case Op::variable: return bound_.at(term.slots[0]);
      case Op::let: bind(term); return entries(term[1]);
      case Op::choice: return entries(term[holds(term[0]) ? 1 : 2]);
      case Op::negate: return Linearised(-1) * entries(term[0]);
      case Op::add: return entries(term[0]) + entries(term[1]);
      case Op::subtract: return entries(term[0]) - entries(term[1]);
      case Op::multiply: return product(term);
      case Op::divide: return (1 / scalar(term[1])) * entries(term[0]);
      case Op::abs: return {abs(scalar(term[0]))};
      case Op::min: return {min(scalar(term[0]), scalar(term[1]))};
      case Op::max: return {max(scalar(term[0]), scalar(term[1]))};
      case Op::dot: return {dot(entries(term[0]), entries(term[1]))};
      case Op::norm: return {norm(entries(term[0]), recurrence_.setting.norm_kind())};
      case Op::entry: return {entry(term)};
      case Op::list: return list(term);
      case Op::sum: return sum(term);
      case Op::datum: return datum(term);
      default: give_up();
    }
  }

 private:
  [[nodiscard]] bool moves(const Term& term) const {
    const auto is_bound = [&](Slot slot) -> bool { return bound_.contains(slot); };
    const bool result =
        std::any_of(term.free.begin(), term.free.end(), is_bound) || reads_orbit(term);
    if (result && term.type == Type::matrix) give_up();
    return result;
  }

  Value fixed(const Term& term) {
    if (moves(term)) give_up();
    return evaluator_.value(term);
  }

  LinearisedVector fixed_entries(const Term& term) {
    if (term.type != Type::scalar && term.type != Type::vector) give_up();
    const Value value = evaluator_.value(term);
    return lifted<Linearised>(
        known(to_exact(term.type == Type::scalar ? RealVector{std::get<Real>(value)}
                                                 : std::get<RealVector>(value))));
  }

  Fraction fraction(const Term& term) { return known(to_exact({std::get<Real>(fixed(term))}))[0]; }
  std::int64_t integer(const Term& term) { return known(fraction(term).to_index()); }

  Linearised scalar(const Term& term) {
    if (term.type != Type::scalar) give_up();
    return entries(term)[0];
  }

  void bind(const Term& let) {
    if (!moves(let[0])) return evaluator_.assign(let.slots[0], evaluator_.value(let[0]));
    bound_[let.slots[0]] = entries(let[0]);
  }

  bool holds(const Term& term) {
    if (!moves(term)) {
      const Truth truth = evaluator_.truth(term);
      if (truth != Truth::yes && truth != Truth::no) give_up();
      return truth == Truth::yes;
    }
    switch (term.op) {
      case Op::let: bind(term); return holds(term[1]);
      case Op::negation: return !holds(term[0]);
      case Op::conjunction: return holds(term[0]) && holds(term[1]);
      case Op::disjunction: return holds(term[0]) || holds(term[1]);
      case Op::less: return (scalar(term[0]) - scalar(term[1])).sign() < 0;
      case Op::less_equal: return (scalar(term[0]) - scalar(term[1])).sign() <= 0;
      case Op::equal: return (scalar(term[0]) - scalar(term[1])).sign() == 0;
      default: give_up();
    }
  }

  LinearisedVector product(const Term& term) {
    if (term[0].type == Type::scalar) return scalar(term[0]) * entries(term[1]);
    if (term[1].type == Type::scalar) return scalar(term[1]) * entries(term[0]);
    const ExactMatrix matrix = known(to_exact(std::get<RealMatrix>(fixed(term[0]))));
    const LinearisedVector y = entries(term[1]);
    LinearisedVector image;
    for (const ExactVector& row : matrix.rows) image.push_back(dot(lifted<Linearised>(row), y));
    return image;
  }

  Linearised entry(const Term& term) {
    const LinearisedVector all = entries(term[0]);
    const std::int64_t i = integer(term[1]);
    if (i < 0 || i >= std::ssize(all)) give_up();
    return all[static_cast<std::size_t>(i)];
  }

  LinearisedVector list(const Term& term) {
    LinearisedVector all;
    for (const TermPointer& part : term.arguments) all.push_back(scalar(*part));
    return all;
  }

  LinearisedVector sum(const Term& term) {
    const std::int64_t first = integer(term[0]);
    const std::int64_t last = integer(term[1]);
    if (last < first) give_up();
    LinearisedVector total;
    for (std::int64_t i = first; i <= last; ++i) {
      evaluator_.assign(term.slots[0], Real(i));
      total = i == first ? entries(term[2]) : total + entries(term[2]);
    }
    return total;
  }

  LinearisedVector datum(const Term& term) {
    const Signature& symbol = *term.datum;
    if (symbol.role == Role::term) {
      const std::int64_t row = recurrence_.row_of(symbol.sequence, integer(term[0]));
      return row < recurrence_.timetable.start ? fixed_entries(term)
                                               : memory_(symbol.sequence, row_ - row);
    }
    if (symbol.role != Role::map && symbol.role != Role::resolvent) give_up();
    const LinearisedVector y = entries(*term.arguments.back());
    if (y.size() != recurrence_.setting.dimension()) give_up();
    if (symbol.role == Role::resolvent) {
      const Fraction t = fraction(term[0]);
      if (t <= 0) give_up();
      return recurrence_.setting.resolvent_of(symbol, t)->image(y);
    }
    const std::vector<Map>& maps = recurrence_.setting.maps_of(symbol);
    const std::int64_t member = term.arguments.size() == 2 ? integer(term[0]) : 0;
    if (member < 0) give_up();
    return maps[static_cast<std::size_t>(member) % maps.size()]->image(y);
  }

  const Recurrence& recurrence_;
  Evaluator& evaluator_;
  std::int64_t row_;
  const LinearisedMemory& memory_;
  std::map<Slot, LinearisedVector> bound_;
};

}  // namespace

LinearisedVector linearise(const RulePart& part, std::int64_t row, const Recurrence& recurrence,
                           RuleEvaluator& rules, const LinearisedMemory& memory) {
  Evaluator& evaluator = rules.evaluator_of(part.sequence);
  evaluator.assign(Rule::n, Real(row + recurrence.offset(part.sequence)));
  return Lineariser(recurrence, evaluator, row, memory).entries(*part.term);
}

}  // namespace ratecheck
