// `and`, `or`, `all` and `any`. A value is empty if each operand that has it is: docs/verdicts.md
// has the table.
#include <algorithm>

#include "verify/evaluator.hpp"

namespace ratecheck::verifier {
namespace {

// The operands of an `and` or an `all`, which a false one settles, or of an `or` or an `any`.
class Operands {
 public:
  explicit Operands(bool settling) : settling_(settling) {}

  // `evaluate` gives nothing for a point that is not in the range. Returns whether no further
  // operand can change the value.
  bool add(const std::function<std::optional<Value>()>& evaluate, bool may_guard = false) {
    try {
      const std::optional<Value> operand = evaluate();
      if (!operand) return false;
      const Empty* empty = std::get_if<Empty>(&*operand);
      Side& side = truth_of(*operand) == settling_ ? settled_ : others_;
      side = {true, side.is_full || empty == nullptr,
              side.is_sure && (empty == nullptr || empty->is_sure)};
      return settled_.is_full;
    } catch (const Imprecise&) {
      doubt_ = std::current_exception();
      is_imprecise_ = true;
    } catch (const Underivable&) {
      if (!doubt_) doubt_ = std::current_exception();
    } catch (const Rejected&) {
      if (!settled_.is_met && !(may_guard && doubt_)) throw;  // else it need have no value
    }
    spend(5000);
    return false;
  }

  [[nodiscard]] bool is_settled() const { return settled_.is_met; }

  // `missing` names what was left out, if anything.
  [[nodiscard]] Value value(const std::string& missing = "") const {
    if (settled_.is_full) return settling_;
    if (doubt_ && (!settled_.is_met || (is_imprecise_ && tier().index + 1 < tier_count)))
      std::rethrow_exception(doubt_);
    if (settled_.is_met) return Empty{settling_, settled_.is_sure && !doubt_ && missing.empty()};
    if (!missing.empty()) throw Underivable(missing);
    return others_.is_full ? Value(!settling_) : Value(Empty{!settling_, others_.is_sure});
  }

 private:
  struct Side {
    bool is_met = false;
    bool is_full = false;
    bool is_sure = true;
  };

  bool settling_;
  Side settled_;
  Side others_;
  std::exception_ptr doubt_;
  bool is_imprecise_ = false;
};

}  // namespace

bool truth_of(const Value& condition) {
  const Empty* empty = std::get_if<Empty>(&condition);
  return empty != nullptr ? empty->holds : std::get<bool>(condition);
}

void Evaluator::set_witnesses(const Term& condition, const std::map<std::string, Value>& named) {
  if (condition.binder && named.contains(condition.binder->name))
    witnesses.insert_or_assign(condition.binder->slot, named.at(condition.binder->name));
  for (const TermPointer& part : condition.arguments) set_witnesses(*part, named);
}

Value Evaluator::connective(const Term& term) {
  Operands operands(term.op == Op::disjunction);
  if (!operands.add([&]() -> Value { return value(term[0]); }))
    operands.add([&]() -> Value { return value(term[1]); }, true);
  return operands.value();
}

// One point settles it: a counterexample for `all`, an example for `any`. The other answer needs
// every point of the domain, whatever samples the claim suggests.
Value Evaluator::quantifier(const Term& term) {
  constexpr std::int64_t tries_without_end = 16;
  const Binder& binder = *term.binder;
  Operands operands(term.op == Op::any);
  const auto ends_at = [&](const std::function<Value()>& point, bool is_inside) -> bool {
    return operands.add([&]() -> std::optional<Value> {
      const Value own = point();
      if (!is_inside && !contains(binder, own)) return std::nullopt;
      assign(binder.slot, own);
      return value(term[0]);
    });
  };

  if (const auto witness = witnesses.find(binder.slot); witness != witnesses.end()) {
    ends_at([&]() -> Value { return witness->second; }, false);
    if (operands.is_settled()) used_witnesses.insert(binder.name);
    if (witnesses_are_all) return operands.value();
    return operands.value("nothing is settled by the witness for " + in_quotes(binder.name));
  }
  // Only a built-in statement can give a condition that proves it, and its domain has a point.
  if (term.arguments.size() > 1 && holds(term[1])) return true;
  // The claim's own samples go first, as in the checker.
  const auto ends_among = [&](const std::vector<TermPointer>& points, bool are_inside) -> bool {
    return std::any_of(points.begin(), points.end(), [&](const TermPointer& point) -> bool {
      return ends_at([&]() -> Value { return value(*point); }, are_inside);
    });
  };
  const bool has_samples = binder.sampling != Binder::Sampling::only_range;
  if ((has_samples && ends_among(binder.samples, false)) ||
      (binder.is_listed() && ends_among(binder.data, true)))
    return operands.value();
  if (!has_samples) {
    const Real last = scalar(*binder.samples[1]);
    for (Real i = ceil(scalar(*binder.samples[0])); i <= last; i = i + 1) {
      if (ends_at([&]() -> Value { return i; }, false)) return operands.value();
    }
  }
  bool is_complete = binder.is_listed();
  if (binder.is_integer()) {
    const Real first = first_integer(binder);
    const std::optional<Real> last = last_integer(binder);
    is_complete = last && at_most(*last - first, 1 << 24) != false;
    const Real end = is_complete ? *last : first + tries_without_end;
    for (Real i = first; i <= end; i = i + 1) {
      if (ends_at([&]() -> Value { return i.batch() != nullptr ? i : Real(integer(i)); }, true))
        return operands.value();
    }
  }
  return operands.value(
      is_complete ? "" : "no finite computation covers every " + in_quotes(binder.name));
}

}  // namespace ratecheck::verifier
