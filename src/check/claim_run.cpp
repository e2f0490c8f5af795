#include "check/claim_run.hpp"

#include <algorithm>

#include "check/enumeration.hpp"
#include "check/tower.hpp"
#include "ratecheck/error.hpp"

namespace ratecheck {
namespace {

constexpr std::int64_t short_horizon = 300;
constexpr Work default_total_work = 900 * millisecond_of_work;
constexpr Work least_default_work = 8 * millisecond_of_work;
constexpr Work default_grace = 400 * millisecond_of_work;
constexpr Work strict_work = 60 * second_of_work;

// Whether all that it needs can run on a tape, as far as its text shows.
bool streams(const Term& term) {
  const auto own = [](const TermPointer& argument) -> bool { return streams(*argument); };
  return term.op != Op::recurrence && term.op != Op::equal &&
         std::all_of(term.arguments.begin(), term.arguments.end(), own);
}

// Default counterfunctions are samples, and `settled` only looks as far as the horizon.
bool is_never_complete(const Program& program) {
  const std::vector<TermPointer> terms = program.terms();
  return std::any_of(terms.begin(), terms.end(),
                     [](const TermPointer& term) -> bool { return term->depends_on_horizon; }) ||
         std::any_of(program.functions.begin(), program.functions.end(),
                     [](const Program::Function& function) -> bool { return !function.pinned; });
}

}  // namespace

ClaimRun::ClaimRun(const Claim& claim, Model& model, const CheckSettings& settings,
                   std::size_t company)
    : claim_(claim),
      model_(model),
      settings_(settings),
      obstacle_(missing_data(claim, model.given())) {
  if (!obstacle_.empty()) return;
  std::vector<Program> programs = compile(claim, model.given());
  consult_hypotheses(programs.front());
  if (!obstacle_.empty()) return;
  const Bounds bounds = choose_bounds(programs, company);
  for (Program& program : programs) {
    // The envelope rests on K, and for Theorem 6 on tau. Neither may be a mere assumption.
    if (std::any_of(required_.begin(), required_.end(),
                    [](const Hypothesis& known) -> bool {
                      return known.status != Hypothesis::Status::proved;
                    }) ||
        !settings.close_tails) {
      program.tail = nullptr;
    }
    if (claim.is_limit || is_never_complete(program)) tally_.mark_incomplete();
    cases_.push_back(std::make_unique<Case>(std::move(program),
                                            static_cast<std::int64_t>(cases_.size()), model, bounds,
                                            claim.is_limit, tally_));
  }
}

void ClaimRun::consult_hypotheses(const Program& program) {
  std::vector<std::string> names = claim_.required;
  const std::vector<Datum> data = program.data();
  if (!model_.given().has_iteration && (!data.empty() || !names.empty())) {
    obstacle_ = "the file has no iteration (A, u and a map)";
    return;
  }
  if (!names.empty()) names.emplace_back("steps");
  for (const Datum datum : data) {
    for (std::string& name : model_.hypotheses_behind(datum)) names.push_back(std::move(name));
  }
  for (const std::string& name : names) {
    if (std::any_of(required_.begin(), required_.end(),
                    [&](const Hypothesis& known) -> bool { return known.name == name; }))
      continue;
    const Hypothesis& hypothesis = required_.emplace_back(model_.hypothesis(name));
    if (hypothesis.status == Hypothesis::Status::unavailable) {
      obstacle_ = name + ": " + hypothesis.evidence;
      return;
    }
    if (hypothesis.status == Hypothesis::Status::assumed) tally_.assume(name);
  }
}

// An explicit horizon binds every claim that the user chose. Among all built-in ones, those that
// cannot stream keep their small budget, so that one of them does not hold up a long run.
Bounds ClaimRun::choose_bounds(const std::vector<Program>& programs, std::size_t company) {
  const CheckOptions& options = settings_.options;
  const bool is_short = make_plan(programs.front(), claim_.is_limit).wants_short_horizon;
  const bool chosen = !claim_.builtin || !options.ids.empty();
  strict_ = options.steps && !settings_.work &&
            (chosen || (!is_short && streams(*programs.front().conclusion)));
  Bounds bounds;
  bounds.horizon = options.steps.value_or(default_horizon(model_));
  if (is_short && !strict_) bounds.horizon = std::min(bounds.horizon, short_horizon);
  bounds.margin = 64 + (model_.given().has_iteration ? 2 * model_.iteration().problem.l() : 0);
  bounds.max_k = options.max_k;
  bounds.precision = options.precision;
  const Work share =
      std::max(default_total_work / static_cast<Work>(company + 1), least_default_work);
  const auto scaled = [&](Work work) -> Work {
    return static_cast<Work>(std::min(static_cast<double>(work) * options.effort, 1e17));
  };
  bounds.work = scaled(settings_.work.value_or(strict_ ? strict_work : share)) /
                static_cast<Work>(programs.size());
  bounds.grace = settings_.work ? (is_short ? 40 : 4) * bounds.work
                                : std::max(bounds.work, scaled(default_grace));
  return bounds;
}

void ClaimRun::start(Agenda& agenda) {
  try {
    for (; started_ < cases_.size(); ++started_) enumerate(*cases_[started_], agenda);
  } catch (const Unavailable& obstacle) {
    obstacle_ = obstacle.what();
  }
}

bool ClaimRun::has_proof() {
  Case& first = *cases_.front();
  if (!first.program().proved_if) return false;
  try {
    const Budget budget(10 * first.bounds().grace);
    return first.judge().decide(*first.program().proved_if).truth == Truth::yes;
  } catch (const Obstacle&) {
    return false;
  }
}

void ClaimRun::describe_size(Result& result) {
  const std::optional<Point> point = tally_.first_construction();
  if (!settings_.describe_sizes || !point || !point->program->size_of) return;
  const Program& program = *point->program;
  Evaluator fresh(model_, program.layout, cases_.front()->bounds().horizon);
  for (std::size_t i = 0; i < point->entries.size(); ++i)
    fresh.assign(program.variables[i].binder.slot, point->entries[i].value);
  try {
    const Budget budget(default_grace);
    result.notes.insert(result.notes.begin(),
                        "the bound there is " + ratecheck::describe_size(*program.size_of, fresh));
  } catch (const Obstacle&) {
    return;  // the verdict does not rest on it
  }
}

void ClaimRun::list_hypotheses(Result& result) const {
  result.hypotheses = required_;
  if (result.verdict != Verdict::refuted && result.points == 0) return;
  for (const Assumption& assumption : claim_.assumptions) {
    const auto same_name = [&](const Hypothesis& known) -> bool {
      return known.name == assumption.name;
    };
    if (std::any_of(result.hypotheses.begin(), result.hypotheses.end(), same_name)) continue;
    Hypothesis hypothesis{assumption.name, Hypothesis::Status::proved,
                          result.verdict == Verdict::refuted ? "holds at the witness"
                                                             : "holds at each point counted"};
    if (std::count(result.assumed.begin(), result.assumed.end(), assumption.name) > 0) {
      hypothesis.status = Hypothesis::Status::assumed;
      hypothesis.evidence = "checked on " + tally_.range_of_assumed(assumption.name);
    }
    result.hypotheses.push_back(std::move(hypothesis));
  }
}

// Whether the witness needs an assumed rate at a place where it could not be confirmed.
bool ClaimRun::leans_on_unconfirmed_rate(const Point& witness) {
  const Program& program = *witness.program;
  const Bounds& bounds = cases_.front()->bounds();
  const std::optional<std::int64_t> range = model_.formula_range();
  Evaluator fresh(model_, program.layout, bounds.horizon, bounds.margin);
  for (std::size_t i = 0; i < witness.entries.size(); ++i) {
    fresh.assign(program.variables[i].binder.slot, witness.entries[i].value);
    const auto* index = std::get_if<Real>(&witness.entries[i].value);
    if (range && index != nullptr && less(*range - bounds.margin, *index) == Truth::yes)
      return true;
  }
  const std::int64_t before = model_.unconfirmed_uses();
  try {
    const Budget budget(strict_work);
    Judge judge(fresh, bounds.precision);
    for (const TermPointer& term : program.terms())
      judge.compute([&]() -> void { fresh.value(*term); });
  } catch (const Obstacle&) {
    return true;
  }
  return model_.unconfirmed_uses() > before;
}

// Near the horizon an open `all` has next to no points, so the witness gets a longer look. Returns
// the name of an assumption that then fails.
std::string ClaimRun::assumption_failing_later(const Point& witness, const Result& result) {
  const Program& program = *witness.program;
  const Bounds& bounds = cases_.front()->bounds();
  Evaluator further(model_, program.layout, 2 * bounds.horizon + bounds.margin, bounds.margin);
  for (std::size_t i = 0; i < witness.entries.size(); ++i)
    further.assign(program.variables[i].binder.slot, witness.entries[i].value);
  Judge judge(further, bounds.precision);
  for (const Program::Condition& assumption : program.assumptions) {
    if (!assumption.term->scans_to_horizon ||
        std::count(result.assumed.begin(), result.assumed.end(), assumption.name) == 0)
      continue;
    try {
      const Budget budget(4 * bounds.grace);
      if (judge.decide(*assumption.term).truth == Truth::no) return assumption.name;
    } catch (const Obstacle&) {
      continue;  // it stays assumed
    } catch (const InputError&) {
      continue;  // the claim does not read that far
    }
  }
  return "";
}

// A counterexample to a statement is no use if the hypothesis may be what fails at it.
void ClaimRun::weigh_assumed(Result& result) {
  const std::optional<Tally::Event>& refutation = tally_.refutation();
  if (!refutation || result.assumed.empty()) return;
  if (const std::string name = assumption_failing_later(refutation->point, result); !name.empty()) {
    result.verdict = Verdict::undecided;
    result.reason = "the conclusion fails at the witness, but so does " + in_quotes(name) +
                    " past the horizon; raise --steps, or end the range sooner";
    return;
  }
  for (const Hypothesis& hypothesis : required_) {
    if (hypothesis.status != Hypothesis::Status::assumed || hypothesis.name == "steps") continue;
    if (hypothesis.name != "tau" && !leans_on_unconfirmed_rate(refutation->point)) continue;
    result.verdict = Verdict::undecided;
    result.reason =
        "the conclusion fails at the witness, but " + hypothesis.name +
        " was not checked that far and may be the cause; use a family of steps and derived rates";
    return;
  }
}

Result ClaimRun::conclude() {
  Result result;
  if (!obstacle_.empty() && !tally_.refutation()) {
    result.verdict = Verdict::inapplicable;
    result.reason = obstacle_;
  } else {
    if (started_ + 1 < cases_.size() || (started_ < cases_.size() && !tally_.has_points()))
      tally_.cut(Point::no_row, "interrupted");
    const bool interrupted = settings_.options.stop != nullptr && settings_.options.stop->load();
    result = tally_.conclude(strict_ && !interrupted);
    const bool unfinished = result.verdict == Verdict::undecided && !tally_.has_open_point();
    if (!interrupted && (result.verdict == Verdict::checked || unfinished) && has_proof()) {
      result.verdict = Verdict::proved;
      result.reason.clear();
      result.notes = {"proved by " + claim_.proved_if->formula()};
    }
    if (!interrupted) describe_size(result);
    weigh_assumed(result);
  }
  list_hypotheses(result);
  result.id = claim_.id;
  result.known_erratum = !claim_.erratum.empty();
  return result;
}

}  // namespace ratecheck
