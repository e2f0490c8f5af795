// `and` and `or`. Their value does not depend on the order of the operands, except that the first
// may guard the second, as in n > 0 and 1/n < 1.
#include "eval/evaluator.hpp"
#include "number/obstacles.hpp"
#include "ratecheck/error.hpp"

namespace ratecheck {

Evaluator::Attempt Evaluator::attempt(const Term& condition, bool is_guarded) {
  const std::size_t earlier = witnesses_.size();
  Attempt result;
  try {
    return {answer(condition)};
  } catch (const Imprecise&) {
    result = {{}, Attempt::Lack::precision, std::current_exception()};
  } catch (const BeyondHorizon&) {
    result = {{}, Attempt::Lack::steps, std::current_exception()};
  } catch (const Unavailable&) {
    result = {{}, Attempt::Lack::hypothesis, std::current_exception()};
  } catch (const InputError&) {
    if (!is_guarded) throw;
    result.lack = Attempt::Lack::value;
  }
  witnesses_.resize(earlier);
  return result;
}

Answer Evaluator::connective(const Term& term) {
  const bool is_or = term.op == Op::disjunction;
  const auto earlier = static_cast<std::ptrdiff_t>(witnesses_.size());
  const Attempt first = attempt(term[0], false);
  const Answer a = mirrored(first.answer, is_or);
  if (a.is_fully(Truth::no)) return first.answer;
  const auto between = static_cast<std::ptrdiff_t>(witnesses_.size());
  const Attempt second = attempt(term[1], a.truth == Truth::no || a.truth == Truth::unknown);
  const Answer b = mirrored(second.answer, is_or);
  if (b.is_fully(Truth::no) || (b.truth == Truth::no && a.truth != Truth::no)) {
    witnesses_.erase(witnesses_.begin() + earlier, witnesses_.begin() + between);
  } else if (a.truth == Truth::no) {
    witnesses_.erase(witnesses_.begin() + between, witnesses_.end());
  }
  if (a.truth == Truth::no && second.is_hopeless()) return first.answer;
  if (b.truth == Truth::no && first.is_hopeless()) return second.answer;
  const Answer joint = both(a, b);
  // A finer arithmetic may still let an operand settle it, so that comes before any other lack.
  const auto is_too_coarse = [](const Attempt& operand) -> bool {
    return operand.lack == Attempt::Lack::nothing && operand.answer.truth == Truth::unknown;
  };
  if (joint.truth != Truth::no && !is_too_coarse(first) && !is_too_coarse(second)) {
    if (const Attempt& worse = second.lack > first.lack ? second : first; worse.obstacle)
      std::rethrow_exception(worse.obstacle);
  }
  return mirrored(joint, is_or);
}

}  // namespace ratecheck
