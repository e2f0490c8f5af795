#include <algorithm>

#include "api/access.hpp"
#include "api/library_call.hpp"
#include "check/checker.hpp"
#include "check/quantities.hpp"
#include "check/tower.hpp"
#include "eval/ladder.hpp"
#include "ratecheck/check.hpp"
#include "text/limits.hpp"
#include "theories/models.hpp"

namespace ratecheck {
namespace {

constexpr std::int64_t farthest_index = 1'000'000'000;
constexpr std::int64_t scanning_horizon = 10'000;
// An exact x(n) grows with n. Past this much work, an enclosure is the better answer.
constexpr Work work_for_exact_orbit = 5 * second_of_work;

RealVector entries_of(const Value& value) {
  if (const auto* scalar = std::get_if<Real>(&value)) return {*scalar};
  if (const auto* vector = std::get_if<RealVector>(&value)) return *vector;
  RealVector entries;
  for (const RealVector& row : std::get<RealMatrix>(value).rows)
    entries.insert(entries.end(), row.begin(), row.end());
  return entries;
}

bool is_beyond_memory(const Value& value) {
  const auto* scalar = std::get_if<Real>(&value);
  return scalar != nullptr && scalar->lower().is_positive() &&
         scalar->lower().magnitude() > limits::integer_bits;
}

bool is_informative(const Value& value) {
  if (std::holds_alternative<Answer>(value)) return is_exact(value);
  const RealVector entries = entries_of(value);
  return std::all_of(entries.begin(), entries.end(), [](const Real& entry) -> bool {
    return entry.lower().is_finite() || entry.infinite_sign() != 0;
  });
}

// The best value that some arithmetic gives: cheap balls first, which tell whether an exact value
// would fit in memory at all.
std::optional<Value> best_value(const Formula& formula, Evaluator& evaluator, long precision) {
  const bool uses_orbit = reads_orbit(*formula.term);
  const Arithmetic exact{precision, true, limits::integer_bits, limits::integer_bits};
  const Arithmetic finer{std::max(4 * precision, default_precision), true, limits::integer_bits,
                         limits::integer_bits};
  std::optional<Value> best;
  bool exact_is_dear = false;
  for (const Arithmetic& tier : {Arithmetic{128, false, 1L << 16, 4096}, exact,
                                 Arithmetic{precision + 64, false, 1L << 16, 4096}, finer}) {
    if (!tier.exact && tier.bits > 128 && (!exact_is_dear || (precision <= 128 && best))) continue;
    if (tier == finer && best) break;
    try {
      const ArithmeticScope scope(tier);
      const Budget budget(tier.exact && uses_orbit ? work_for_exact_orbit : INT64_MAX / 2);
      Value value = evaluator.value(*formula.term);
      if (is_informative(value)) best = std::move(value);
    } catch (const Imprecise&) {
      continue;
    } catch (const BudgetSpent&) {
      exact_is_dear = true;
    }
    if (best && (is_exact(*best) || is_beyond_memory(*best))) break;
  }
  return best;
}

Evaluation describe(const Value& value, long precision) {
  Evaluation result;
  result.type = static_cast<Evaluation::Type>(value.index());
  if (const auto* answer = std::get_if<Answer>(&value)) {
    const Truth truth = answer->truth;
    result.decided = truth == Truth::yes || truth == Truth::no;
    if (result.decided) result.truth = truth == Truth::yes;
    if (!result.decided)
      result.note = std::string(truth > Truth::unknown ? "true" : "false") +
                    " on the samples tried, which proves nothing";
    return result;
  }
  const int digits = static_cast<int>(static_cast<double>(precision) * 0.30103);
  for (const Real& entry : entries_of(value))
    result.entries.push_back(to_number(entry, entry.is_unbounded() ? 4 : std::max(digits - 2, 3)));
  return result;
}

}  // namespace

Evaluation evaluate(const Instance& instance, const std::string& formula,
                    const EvaluateOptions& options) {
  const LibraryCall call;
  require_sound_options({.precision = options.precision});
  const ClaimFile& file = Access::file(Access::claims_on(instance, options.definitions));
  std::unique_ptr<Model> established;
  try {
    established = open_model(Access::document(instance), file.scheme, Model::default_formula_range,
                             options.stop);
  } catch (const Interrupted& cause) {
    return {.note = cause.what(), .decided = false};
  }
  Model& model = *established;
  Given& given = model.given();
  for (const std::string& pin : options.at) given.pin(pin);
  const Place place{"the formula"};
  const Formula compiled =
      compile_question(parse_expression(formula, place), given, *file.definitions);
  const std::int64_t horizon = compiled.term->scans_to_horizon ? scanning_horizon : farthest_index;
  Evaluation result{.type = static_cast<Evaluation::Type>(compiled.term->type), .decided = false};
  try {
    const StopWatcher watcher(options.stop);
    Evaluator evaluator(model, compiled.layout, horizon, farthest_index - horizon);
    const std::optional<Value> value = best_value(compiled, evaluator, options.precision);
    if (!value) {
      result.note = "no arithmetic settles it; raise --precision";
      return result;
    }
    result = describe(*value, options.precision);
    if (const auto* scalar = std::get_if<Real>(&*value);
        scalar != nullptr && scalar->is_unbounded()) {
      Evaluator fresh(model, compiled.layout, horizon);
      result.note = "too large to write down: " + describe_size(*compiled.term, fresh);
    }
  } catch (const Unavailable& cause) {
    fail(place, std::string("it has no value on this instance: ") + cause.what());
  } catch (const BeyondHorizon& cause) {
    result.note = std::string("it needs ") + cause.what();
  } catch (const Obstacle& cause) {
    result.note = cause.what();
  }
  return result;
}

}  // namespace ratecheck
