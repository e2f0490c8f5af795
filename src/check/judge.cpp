#include "check/judge.hpp"

#include <algorithm>

#include "check/quantities.hpp"
#include "check/tightness.hpp"

namespace ratecheck {
namespace {

bool is_comparison(const Term& term) {
  return term.op == Op::less || term.op == Op::less_equal || term.op == Op::equal;
}

std::string relation_of(const Term& comparison) {
  if (comparison.op == Op::equal) return "==";
  return std::string(comparison.flipped ? ">" : "<") + (comparison.op == Op::less ? "" : "=");
}

// A finer arithmetic may still show that a true condition is not empty.
bool is_final(Answer answer) {
  return answer.truth < Truth::unknown ||
         (answer.truth > Truth::unknown && answer.emptiness != Emptiness::unknown);
}

}  // namespace

Judge::Judge(Evaluator& evaluator, long most_bits)
    : evaluator_(evaluator), tiers_(ladder(most_bits)) {
  std::copy_if(tiers_.begin(), tiers_.end(), std::back_inserter(exact_tiers_),
               [](const Arithmetic& tier) -> bool { return tier.exact; });
}

Finding Judge::evaluate(const Term& condition) {
  Finding finding;
  evaluator_.take_witnesses();
  if (is_comparison(condition) && condition.op != Op::equal && condition[0].type == Type::scalar) {
    const Real smaller = evaluator_.scalar(condition[0]);
    const Real larger = evaluator_.scalar(condition[1]);
    finding.answer = condition.op == Op::less ? less(smaller, larger) : less_equal(smaller, larger);
    finding.ratio = ratio_of(smaller, larger);
  } else {
    finding.answer = evaluator_.answer(condition);
  }
  finding.witnesses = evaluator_.take_witnesses();
  return finding;
}

Finding Judge::glance(const Term& condition) {
  const ArithmeticScope scope(hardware_tier);
  try {
    return evaluate(condition);
  } catch (const Imprecise&) {
    return {};
  }
}

Finding Judge::decide(const Term& condition, bool beyond_hardware) {
  const bool has_tied = std::find(tied_.begin(), tied_.end(), &condition) != tied_.end();
  Finding finding = beyond_hardware && has_tied ? Finding() : glance(condition);
  for (const Arithmetic& tier : has_tied ? exact_tiers_ : tiers_) {
    if (is_final(finding.answer)) break;
    if (tier == hardware_tier) continue;
    const ArithmeticScope scope(tier);
    try {
      Finding finer = evaluate(condition);
      if (finer.answer.truth != Truth::unknown || finding.answer.truth == Truth::unknown)
        finding = std::move(finer);
    } catch (const Imprecise& doubt) {
      finding.doubt = doubt.what();
    }
    if (is_final(finding.answer) && tier.exact && !has_tied) tied_.push_back(&condition);
  }
  return finding;
}

std::optional<Sides> Judge::sides(const Term& condition, const Arithmetic& tier,
                                  std::vector<Binding>& witnesses) {
  const ArithmeticScope scope(tier);
  const Term* term = &condition;
  evaluator_.take_witnesses();
  while (!is_comparison(*term)) {
    // Evaluating a condition that fails leaves its variables at the point where it does.
    const bool is_implication = term->op == Op::disjunction && (*term)[0].op == Op::negation;
    const bool passes_on =
        term->op == Op::conjunction || term->op == Op::all || term->op == Op::let || is_implication;
    if (!passes_on || evaluator_.truth(*term) != Truth::no) return std::nullopt;
    if (term == &condition) witnesses = evaluator_.take_witnesses();
    const bool second = term->op == Op::let || is_implication ||
                        (term->op == Op::conjunction && evaluator_.truth((*term)[0]) != Truth::no);
    term = &(*term)[second ? 1 : 0];
  }
  if ((*term)[0].type == Type::matrix) return std::nullopt;
  const std::size_t left = term->flipped ? 1 : 0;
  return Sides{to_quantity("left", evaluator_.value((*term)[left])), relation_of(*term),
               to_quantity("right", evaluator_.value((*term)[1 - left]))};
}

}  // namespace ratecheck
