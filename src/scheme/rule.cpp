#include "scheme/rule.hpp"

#include <algorithm>

#include "eval/ladder.hpp"
#include "number/budget.hpp"
#include "number/obstacles.hpp"
#include "ratecheck/error.hpp"
#include "text/limits.hpp"

namespace ratecheck {
namespace {

constexpr Work work_for_a_constant = 300 * millisecond_of_work;

class IndexFinder {
 public:
  IndexFinder(Rule& rule, Setting& setting)
      : rule_(rule), evaluator_(setting, rule.formula.layout, endless_horizon) {
    bound_[Rule::n] = Index{true, 0};
  }

  void visit(const Term& term) {
    spend(100);
    if (term.op == Op::metastable || term.scans_to_horizon)
      fail(term.spot, "a rule cannot look as far as the horizon; give the range an end");
    if (term.op == Op::let) {
      visit(term[0]);
      bind(term);
      return visit(term[1]);
    }
    if (term.op == Op::datum) note(term);
    if ((term.op == Op::sum || term.op == Op::product) && unroll(term)) return;
    if (term.op != Op::variable) {
      for (const Slot slot : term.slots) bound_[slot] = std::nullopt;
    }
    for (const TermPointer& part : parts_of(term)) visit(*part);
  }

 private:
  [[nodiscard]] bool is_constant(const Term& term) const {
    const auto is_bound = [&](Slot slot) -> bool { return bound_.contains(slot); };
    return std::none_of(term.free.begin(), term.free.end(), is_bound) && !reads_orbit(term);
  }

  std::optional<Value> constant(const Term& term) {
    return is_constant(term) ? value_in_advance(term, evaluator_) : std::nullopt;
  }

  void bind(const Term& let) {
    if (std::optional<Value> value = constant(let[0])) {
      bound_.erase(let.slots[0]);
      evaluator_.assign(let.slots[0], std::move(*value));
    } else {
      bound_[let.slots[0]] = index_of(let[0]);
    }
  }

  std::optional<Index> index_of(const Term& term) {
    if (term.type != Type::scalar) return std::nullopt;
    if (const std::optional<Value> value = constant(term)) {
      const Fraction* exact = std::get<Real>(*value).fraction();
      if (exact == nullptr || !exact->is_integer() || exact->bits() > 40) return std::nullopt;
      return Index{false, exact->to_index().value()};
    }
    if (term.op == Op::variable) return bound_[term.slots[0]];
    if (term.op == Op::let) bind(term);
    if (term.op == Op::let || term.op == Op::natural) return index_of(*term.arguments.back());
    if (term.op != Op::add && term.op != Op::subtract) return std::nullopt;
    const std::optional<Index> a = index_of(term[0]);
    const std::optional<Index> b = index_of(term[1]);
    const int sign = term.op == Op::add ? 1 : -1;
    const int ns = a && b ? int{a->moves} + sign * int{b->moves} : -1;
    if (ns != 0 && ns != 1) return std::nullopt;
    return Index{ns == 1, a->value + sign * b->value};
  }

  void note(const Term& term) {
    const bool is_member = term.datum->role == Role::map && term.arguments.size() == 2;
    if (!is_member && term.datum->role != Role::term) return;
    const std::optional<Index> index = index_of(term[0]);
    if (is_member) {
      if (index) rule_.members[&term] = *index;
      return;
    }
    if (!index) {
      fail(term.spot,
           "a rule can only read a term at a constant index or at a fixed offset from n; keep a "
           "sum over the past as a sequence of its own");
    }
    if (std::abs(index->value) > limits::memory)
      fail(term.spot, "this index passes the limit of 64 terms of memory; read a nearer term");
    rule_.readings.push_back({&term, *index});
  }

  // A sum of a few terms of the orbit reads each of them.
  bool unroll(const Term& fold) {
    const std::optional<Index> first = index_of(fold[0]);
    const std::optional<Index> last = index_of(fold[1]);
    if (!first || !last || first->moves != last->moves ||
        last->value - first->value > limits::memory || !reads_orbit(fold[2]))
      return false;
    for (std::int64_t i = first->value; i <= last->value; ++i) {
      bound_[fold.slots[0]] = Index{first->moves, i};
      visit(fold[2]);
    }
    return true;
  }

  Rule& rule_;
  Evaluator evaluator_;
  std::map<Slot, std::optional<Index>> bound_;  // the variables that the evaluator does not hold
};

}  // namespace

std::optional<Value> value_in_advance(const Term& constant, Evaluator& evaluator) {
  try {
    const Budget budget(work_for_a_constant);
    return evaluator.value(constant);
  } catch (const InputError&) {
    return std::nullopt;
  } catch (const Imprecise&) {
    return std::nullopt;
  } catch (const BudgetSpent&) {
    return std::nullopt;
  }
}

Rule make_rule(const Syntax& syntax, const std::string& index, const Given& given,
               Setting& setting) {
  const ArithmeticScope exactly(exact_tier);
  Rule rule{compile(syntax, {index}, given, std::nullopt)};
  IndexFinder(rule, setting).visit(*rule.formula.term);
  return rule;
}

}  // namespace ratecheck
