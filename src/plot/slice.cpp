#include "plot/slice.hpp"

#include <algorithm>

#include "check/plan.hpp"
#include "check/quantities.hpp"
#include "check/working.hpp"
#include "eval/ladder.hpp"
#include "ratecheck/error.hpp"

namespace ratecheck {
namespace {

constexpr std::int64_t short_horizon = 300;
constexpr std::int64_t neighbourhood = 200;
constexpr std::int64_t past_the_witness = 9;

using Span = std::pair<std::int64_t, std::int64_t>;

std::optional<std::int64_t> index_of(const std::string& text) {
  if (text.empty() || text == "inf" || text.size() > 18) return std::nullopt;
  return Fraction(read_numeral(text, {})).to_index();
}

std::optional<Violation> violation_of(const Result& result) {
  if (result.verdict != Verdict::refuted) return std::nullopt;
  Violation violation;
  if (!result.sides || result.sides->left.entries.empty()) return violation;
  const Value left = value_of(result.sides->left);
  const Value right = value_of(result.sides->right);
  const std::string& relation = result.sides->relation;
  if (relation == "==") violation.slack = height_of(slack_of_equality(left, right));
  if (!std::holds_alternative<Real>(left)) return violation;
  const Real& a = std::get<Real>(left);
  const Real& b = std::get<Real>(right);
  violation.left = height_of(a);
  violation.right = height_of(b);
  if (relation != "==") violation.slack = height_of(relation[0] == '<' ? b - a : a - b, abs(a));
  return violation;
}

class Slicer {
 public:
  Slicer(const Claim& claim, const Result& result, Model& model, std::int64_t horizon)
      : claim_(claim),
        result_(result),
        model_(model),
        horizon_(horizon),
        refuted_(result.verdict == Verdict::refuted),
        point_(refuted_ ? result.witness : result.tightest.value_or(Tightest()).point),
        program_(program_at(claim, model.given(), point_)),
        plan_(make_plan({&program_, 1}, claim)) {}

  // The variable that the check sweeps, and failing that the last integer that gives a curve.
  std::optional<Slice> best(Work work) {
    std::vector<std::size_t> axes;
    if (plan_.swept) axes.push_back(*plan_.swept);
    for (std::size_t i = program_.variables.size(); i-- > 0;) {
      if (plan_.swept != i && program_.variables[i].binder.is_integer()) axes.push_back(i);
    }
    const Work end = work_done() + work;
    for (const std::size_t axis : axes) {
      if (work_done() >= end) break;
      if (std::optional<Slice> slice = along(axis, end - work_done())) return slice;
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] const Quantity* at_point(const std::string& name) const {
    return find_quantity(point_, name);
  }

  // Around a witness, or else what the verdict covers. The variable's own set narrows it later.
  [[nodiscard]] std::optional<Span> span_of(std::size_t axis,
                                            std::optional<std::int64_t> focus) const {
    if (refuted_) {
      if (!focus) return std::nullopt;
      return Span{INT64_MIN, *focus + std::max(*focus, past_the_witness)};
    }
    for (const Range& range : result_.range) {
      if (range.variable != program_.variables[axis].binder.name) continue;
      const std::optional<std::int64_t> first = claim_.is_limit ? 0 : index_of(range.first);
      const std::optional<std::int64_t> last =
          range.last == "inf" ? horizon_ : index_of(range.last);
      if (first && last) return Span{*first, *last};
    }
    return std::nullopt;
  }

  // The value at the point if `keeps`, and otherwise the first that the check gives it.
  bool assign(std::size_t i, bool keeps, Evaluator& evaluator) const {
    const Program::Variable& variable = program_.variables[i];
    const Quantity* known = keeps ? at_point(variable.binder.name) : nullptr;
    Extent extent;
    if (known != nullptr) {
      extent.listed.push_back(value_of(*known));
    } else if (variable.pin) {
      const Value pin = evaluator.value(*variable.pin);
      if (evaluator.contains(variable.binder, pin) == Truth::yes) extent.listed.push_back(pin);
    } else {
      extent = evaluator.extent(variable.binder, evaluator.horizon(), plan_.roles[i].is_index);
    }
    if (extent.listed.empty() && extent.last < extent.first) return false;
    evaluator.assign(variable.binder.slot,
                     extent.listed.empty() ? Real(extent.first) : extent.listed.front());
    return true;
  }

  // Assigns the variables that stay put, and returns the others, the axis first.
  std::vector<std::size_t> hold_others(std::size_t axis, Evaluator& evaluator, Slice& slice) const {
    std::vector<std::size_t> moving{axis};
    for (std::size_t i = 0; i < program_.variables.size(); ++i) {
      const Binder& binder = program_.variables[i].binder;
      const auto leads = [&](std::size_t other) -> bool {
        return binder.depends_on(program_.variables[other].binder.slot);
      };
      if (i == axis) continue;
      if (std::any_of(moving.begin(), moving.end(), leads)) {
        moving.push_back(i);
        if (binder.domain != Binder::Domain::value && !program_.variables[i].pin)
          slice.followers.push_back(binder.name);
        continue;
      }
      if (!assign(i, true, evaluator)) throw Unavailable("a value of " + binder.name);
      slice.others.push_back(to_quantity(binder.name, evaluator.value_of(binder.slot)));
    }
    for (const Program::Function& function : program_.functions)
      slice.others.push_back(
          {function.name, Quantity::Shape::function, {}, function.formula, function.parameter});
    return moving;
  }

  TraceTask task_for(const std::vector<std::size_t>& moving, std::optional<std::int64_t> focus,
                     Evaluator& evaluator) const {
    TraceTask task{program_.conclusion.get(), {}, program_.variables[moving[0]].binder.slot};
    for (const Program::Condition& assumption : program_.assumptions) {
      const auto moves_it = [&](std::size_t i) -> bool {
        return assumption.term->depends_on(program_.variables[i].binder.slot);
      };
      // The result vouches for the assumptions at its own point.
      if (std::any_of(moving.begin(), moving.end(), moves_it)) {
        task.guards.push_back(assumption.term.get());
      } else if (point_.empty() && evaluator.truth(*assumption.term) <= Truth::unknown) {
        throw Unavailable(assumption.name);
      }
    }
    if (moving.size() == 1) return task;
    task.follow = [this, moving, focus, axis = task.axis, &evaluator]() -> bool {
      const bool at_focus = focus && identical(evaluator.value_of(axis), Real(*focus));
      return std::all_of(moving.begin() + 1, moving.end(),
                         [&](std::size_t i) -> bool { return assign(i, at_focus, evaluator); });
    };
    return task;
  }

  std::optional<Slice> along(std::size_t axis, Work work) {
    Binder binder = program_.variables[axis].binder;
    const Quantity* known = at_point(binder.name);
    const std::optional<std::int64_t> focus =
        known != nullptr ? index_of(known->entries.at(0).value) : std::nullopt;
    const std::optional<Span> span = span_of(axis, focus);
    if (!span) return std::nullopt;
    const std::int64_t horizon = plan_.wants_short_horizon
                                     ? std::min(horizon_, std::max(short_horizon, span->second))
                                     : std::max(horizon_, span->second);

    Evaluator evaluator(model_, program_.layout, horizon, model_.margin());
    const Budget budget(work);

    Slice slice{binder.name, plan_.roles[axis].is_index && program_.reads_orbit()};
    const TraceTask task = task_for(hold_others(axis, evaluator, slice), focus, evaluator);
    if (refuted_) binder.sampling = Binder::Sampling::standard;
    const Extent extent = evaluator.extent(binder, span->second, true);
    if (!extent.first.to_index() || !extent.last.to_index()) return std::nullopt;
    const std::int64_t first = std::max(span->first, *extent.first.to_index());
    const std::int64_t last = *extent.last.to_index();
    if (last <= first) return std::nullopt;

    Trace trace;
    extend(trace, task, model_, evaluator, first, last, work);
    const std::int64_t next =
        trace.stretches.covered.empty() ? first : trace.stretches.covered.back().second + 1;
    if (focus && *focus >= next) {
      extend(trace, task, model_, evaluator, std::max(next, *focus - neighbourhood),
             std::min(last, *focus + neighbourhood), work / 2);
    }
    const bool flipped = program_.conclusion->flipped;
    slice.left = (flipped ? trace.larger : trace.smaller).dots();
    slice.right = (flipped ? trace.smaller : trace.larger).dots();
    if (!claim_.is_limit) slice.slack = trace.slack.dots();
    slice.stretches = trace.stretches;
    if ((claim_.is_limit ? slice.left : slice.slack).size() < 2) return std::nullopt;
    slice.violation = violation_of(result_);
    if (!slice.violation) return slice;
    slice.violation->n = static_cast<double>(*focus);
    if (slice.violation->slack) return slice;
    // A compound condition has no sides in the result.
    Trace alone;
    extend(alone, task, model_, evaluator, *focus, *focus, work / 2);
    for (const Dot& dot : alone.slack.dots()) slice.violation->slack = dot.height;
    return slice.violation->slack ? std::optional(slice) : std::nullopt;
  }

  const Claim& claim_;
  const Result& result_;
  Model& model_;
  std::int64_t horizon_;
  bool refuted_;
  std::vector<Quantity> point_;
  Program program_;
  Plan plan_;
};

}  // namespace

std::optional<Slice> slice_of(const Claim& claim, const Result& result, Model& model,
                              std::int64_t horizon, Work work) {
  const bool refuted = result.verdict == Verdict::refuted;
  const bool holds = result.verdict == Verdict::proved || result.verdict == Verdict::checked;
  // The slack of a bound such as Omega is too large even for a logarithm.
  if (!refuted && (!holds || claim.size_of || result.range.empty())) return std::nullopt;
  const ArithmeticScope scope(hardware_tier);
  std::optional<Slice> slice;
  try {
    slice = Slicer(claim, result, model, horizon).best(work);
  } catch (const Obstacle&) {
    slice.reset();
  } catch (const InputError&) {
    slice.reset();
  }
  if (slice && holds) {
    // Equalities have no slack to show. A negative one would lie in a gap of the verdict's range.
    const auto is_negative = [](const Dot& dot) -> bool { return dot.height.sign < 0; };
    const auto is_zero = [](const Dot& dot) -> bool { return dot.height.sign == 0; };
    const std::vector<Dot>& slack = slice->slack;
    if (std::any_of(slack.begin(), slack.end(), is_negative) ||
        (!claim.is_limit && !result.tightest && std::all_of(slack.begin(), slack.end(), is_zero)))
      return std::nullopt;
  }
  if (slice || holds) return slice;
  const std::optional<Violation> violation = violation_of(result);
  if (!violation->left || !violation->right) return std::nullopt;
  return Slice{.others = result.witness, .violation = violation};
}

}  // namespace ratecheck
