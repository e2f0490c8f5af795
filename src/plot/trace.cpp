#include "plot/trace.hpp"

#include "eval/ladder.hpp"
#include "ratecheck/error.hpp"
#include "scheme/lowering.hpp"
#include "tape/ball_ops.hpp"
#include "tape/machine.hpp"
#include "typeset/escape.hpp"

#include <fmt/format.h>

namespace ratecheck {
namespace {

constexpr Work work_for_a_point = 120;

struct Reading {
  std::optional<Height> smaller;
  std::optional<Height> larger;
  std::optional<Height> slack;
  bool is_settled = false;  // a finer arithmetic has nothing to add
};

bool is_inequality(const Term& term) {
  return (term.op == Op::less || term.op == Op::less_equal) && term[0].type == Type::scalar;
}

std::optional<Height> slack_of(const Term& term, Evaluator& evaluator);

// `all` is as tight as its tightest case, and `any` as its loosest.
std::optional<Height> slack_of_quantifier(const Term& term, Evaluator& evaluator) {
  const Binder& binder = *term.binder;
  const Extent extent =
      evaluator.extent(binder, evaluator.horizon(), term[0].indexed_by(binder.slot));
  if (!extent.is_complete() && term.op == Op::any) return std::nullopt;
  std::optional<Height> extreme;
  const auto visit = [&](const Value& value) -> bool {
    evaluator.assign(binder.slot, value);
    const std::optional<Height> slack = slack_of(term[0], evaluator);
    if (!slack || !extreme || (*slack < *extreme) == (term.op == Op::all)) extreme = slack;
    return slack.has_value();
  };
  if (!std::all_of(extent.listed.begin(), extent.listed.end(), visit)) return std::nullopt;
  for (Fraction i = extent.first; i <= extent.last && visit(Real(i)); i += 1) spend(0);
  return extreme;
}

// Of a condition with several comparisons: the slack of the one that decides it.
std::optional<Height> slack_of(const Term& term, Evaluator& evaluator) {
  if (is_inequality(term)) {
    const Real smaller = evaluator.scalar(term[0]);
    return height_of(evaluator.scalar(term[1]) - smaller, abs(smaller));
  }
  switch (term.op) {
    case Op::equal: {
      if (term[0].type == Type::matrix) return std::nullopt;
      const Value left = evaluator.value(term[0]);
      return height_of(slack_of_equality(left, evaluator.value(term[1])));
    }
    case Op::let:
      evaluator.assign(term.slots[0], evaluator.value(term[0]));
      return slack_of(term[1], evaluator);
    case Op::negation: {
      std::optional<Height> slack = slack_of(term[0], evaluator);
      if (slack) slack->sign = -slack->sign;
      return slack;
    }
    case Op::conjunction:
    case Op::disjunction: {
      const std::optional<Height> a = slack_of(term[0], evaluator);
      const std::optional<Height> b = a ? slack_of(term[1], evaluator) : std::nullopt;
      if (!b) return std::nullopt;
      return term.op == Op::conjunction ? std::min(*a, *b) : std::max(*a, *b);
    }
    case Op::all:
    case Op::any: return slack_of_quantifier(term, evaluator);
    default: return std::nullopt;
  }
}

class Tracer {
 public:
  Tracer(Trace& trace, const TraceTask& task, Model& model, Evaluator& evaluator)
      : trace_(trace), task_(task), model_(model), evaluator_(evaluator) {}

  // `next` is the first n that is not yet in the trace, also when the budget runs out.
  void run(std::int64_t& next, std::int64_t last) {
    Tape tape;
    std::optional<Lowered> lowered;
    if (model_.given().has_iteration && !task_.follow && is_inequality(*task_.condition) &&
        next >= 0 && last - next >= lane_count && last < std::int64_t{1} << 50) {
      lowered = lower(task_.guards, *task_.condition, task_.axis, evaluator_, model_, tape);
    }
    if (lowered && next + lowered->least_offset >= 0) run_tape(tape, *lowered, next, last);
    for (; next <= last; ++next) record(next, {});
  }

 private:
  void run_tape(const Tape& tape, const Lowered& lowered, std::int64_t& next, std::int64_t last) {
    std::vector<Schedule> schedules;
    for (const Roots& roots : lowered.by_residue)
      schedules.emplace_back(tape, std::vector{roots.guard, roots.smaller, roots.larger});
    Machine<DoubleDouble> machine(tape);
    const std::size_t residues = schedules.size();
    const auto stride = static_cast<std::int64_t>(residues);
    const std::int64_t length = lane_count * stride;
    std::vector<Reading> block(static_cast<std::size_t>(length));
    while (next <= last) {
      const std::int64_t start = next / length * length;
      machine.move_to(start + lowered.least_offset, last + lowered.greatest_offset);
      for (std::size_t residue = 0; residue < residues; ++residue) {
        machine.run(schedules[residue], start + static_cast<std::int64_t>(residue), stride);
        count_work(static_cast<Work>(schedules[residue].steps().size()) * lane_count);
        for (int lane = 0; lane < lane_count; ++lane) {
          block[static_cast<std::size_t>(lane) * residues + residue] =
              read_lane(machine, lowered.by_residue[residue], lane);
        }
      }
      for (; next < start + length && next <= last; ++next)
        record(next, block[static_cast<std::size_t>(next - start)]);
    }
  }

  static Reading read_lane(const Machine<DoubleDouble>& machine, const Roots& roots, int lane) {
    using Enclosure = HardwareBall<DoubleDouble>;
    if (roots.guard != no_column) {
      const Enclosure margin = machine.ball(roots.guard, lane);
      const std::optional<Height> guard = height_of(margin.midpoint.high, margin.radius);
      if (!guard || guard->sign <= 0) return {.is_settled = guard && guard->sign < 0};
    }
    const Enclosure smaller = machine.ball(roots.smaller, lane);
    const Enclosure larger = machine.ball(roots.larger, lane);
    const Enclosure slack = ball_ops::add(larger, ball_ops::negate(smaller));
    Reading reading{height_of(smaller.midpoint.high, smaller.radius),
                    height_of(larger.midpoint.high, larger.radius),
                    height_of(slack.midpoint.high, slack.radius, std::abs(smaller.midpoint.high))};
    reading.is_settled = reading.smaller && reading.larger && reading.slack;
    return reading;
  }

  Reading evaluate(std::int64_t n) {
    evaluator_.assign(task_.axis, Real(n));
    if (task_.follow && !task_.follow()) return {.is_settled = true};
    for (const Term* guard : task_.guards) {
      const Truth truth = evaluator_.truth(*guard);
      if (truth <= Truth::unknown) return {.is_settled = truth != Truth::unknown};
    }
    const Term& condition = *task_.condition;
    Reading reading{.slack = slack_of(condition, evaluator_)};
    reading.is_settled = reading.slack.has_value();
    if (is_inequality(condition) ||
        (condition.op == Op::equal && condition[0].type == Type::scalar)) {
      reading.smaller = height_of(evaluator_.scalar(condition[0]));
      reading.larger = height_of(evaluator_.scalar(condition[1]));
    }
    return reading;
  }

  void record(std::int64_t n, Reading reading) {
    spend(work_for_a_point);
    for (const Arithmetic& tier : {hardware_tier, Arithmetic{320, false, 4096, 320}}) {
      if (reading.is_settled) break;
      const ArithmeticScope scope(tier);
      count_work(20 * work_for_a_point);
      try {
        reading = evaluate(n);
      } catch (const BudgetSpent&) {
        throw;
      } catch (const Obstacle&) {
        continue;
      } catch (const InputError&) {
        break;  // no value here, at a point that the check had no need to visit
      }
    }
    trace_.smaller.add(n, reading.smaller);
    trace_.larger.add(n, reading.larger);
    trace_.slack.add(n, reading.slack);
  }

  Trace& trace_;
  const TraceTask& task_;
  Model& model_;
  Evaluator& evaluator_;
};

}  // namespace

Real slack_of_equality(const Value& a, const Value& b) {
  const Value difference = apply(Op::subtract, a, b);
  const auto* scalar = std::get_if<Real>(&difference);
  return -(scalar != nullptr ? abs(*scalar) : norm(std::get<RealVector>(difference)));
}

void extend(Trace& trace, const TraceTask& task, Model& model, Evaluator& evaluator,
            std::int64_t first, std::int64_t last, Work work) {
  std::int64_t next = first;
  try {
    const Budget budget(work);
    Tracer(trace, task, model, evaluator).run(next, last);
  } catch (const Obstacle&) {
    trace.stretches.cut_short = true;
  } catch (const InputError&) {
    trace.stretches.cut_short = true;
  }
  if (next == first) return;
  std::vector<std::pair<std::int64_t, std::int64_t>>& covered = trace.stretches.covered;
  if (covered.empty() || covered.back().second + 1 < first) covered.emplace_back(first, first);
  covered.back().second = next - 1;
}

std::string describe(const Stretches& stretches, const std::string& variable) {
  std::vector<std::string> parts;
  for (const auto& [first, last] : stretches.covered)
    parts.push_back(fmt::format("from {} to {}", first, last));
  return fmt::format("Drawn from every {} {}{}.", xml_escaped(variable), join(parts, " and "),
                     stretches.cut_short ? ", which is as much as a plot may cost" : "");
}

}  // namespace ratecheck
