#include "check/claim_run.hpp"

#include <algorithm>

#include "check/bound.hpp"
#include "check/enumeration.hpp"
#include "check/second_look.hpp"
#include "check/tower.hpp"
#include "claim/variables.hpp"
#include "ratecheck/error.hpp"

namespace ratecheck {
namespace {

constexpr std::int64_t short_horizon = 300;
constexpr Work default_total_work = 900 * millisecond_of_work;
constexpr Work least_default_work = 8 * millisecond_of_work;
constexpr Work default_grace = 400 * millisecond_of_work;
constexpr Work work_for_lasting_step = 1500;  // a step on a tape, for some dozens of witnesses
constexpr Work strict_work = 60 * second_of_work;

// Whether all that it needs can run on a tape, as far as its text shows.
bool streams(const Term& term) {
  const auto own = [](const TermPointer& argument) -> bool { return streams(*argument); };
  return term.op != Op::recurrence && term.op != Op::equal &&
         std::all_of(term.arguments.begin(), term.arguments.end(), own);
}

// `settled` only looks as far as the horizon.
bool has_fixed_meaning(const Program& program) {
  const std::vector<TermPointer> terms = program.terms();
  return std::none_of(terms.begin(), terms.end(),
                      [](const TermPointer& term) -> bool { return term->depends_on_horizon; });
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
  variables_ = variables_of(claim, programs.front(), model.given());
  consult_hypotheses(programs.front());
  if (!obstacle_.empty()) return;
  axes_.emplace(programs, make_plan(programs, claim));
  terms_ = {axes_->axes(), std::all_of(programs.begin(), programs.end(), has_fixed_meaning)};
  if (claim.is_limit) terms_.limit = axes_->axis_of(programs.front().variables.size() - 2);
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
    cases_.push_back(std::make_unique<Case>(std::move(program),
                                            static_cast<std::int64_t>(cases_.size()), model, bounds,
                                            claim.is_limit, *axes_, tally_));
  }
}

void ClaimRun::consult_hypotheses(const Program& program) {
  try {
    required_ = model_.hypotheses_behind(claim_, program);
  } catch (const Unavailable& lack) {
    obstacle_ = lack.what();
  }
  for (const auto& [name, status, evidence] : required_) {
    if (status == Hypothesis::Status::unavailable) obstacle_ = name + ": " + evidence;
    if (status == Hypothesis::Status::assumed) tally_.assume(name);
  }
}

// An explicit horizon binds every claim that the user chose. Among all built-in ones, those that
// cannot stream keep their small budget, so that one of them does not hold up a long run.
Bounds ClaimRun::choose_bounds(const std::vector<Program>& programs, std::size_t company) {
  const CheckOptions& options = settings_.options;
  const bool is_short = axes_->plan().wants_short_horizon;
  const bool chosen = !claim_.builtin || !options.ids.empty();
  terms_.is_strict = options.steps && !settings_.work &&
                     (chosen || (!is_short && streams(*programs.front().conclusion)));
  Bounds bounds;
  bounds.horizon = bounds.full_horizon = options.steps ? *options.steps : model_.default_horizon();
  if (is_short && !terms_.is_strict) bounds.horizon = std::min(bounds.horizon, short_horizon);
  if (bounds.horizon < bounds.full_horizon && !needs_full_horizon(programs.front()))
    tally_.note_short_horizon(bounds.horizon);
  bounds.is_among_all = !chosen && !terms_.is_strict && !settings_.work && !options.max_k;
  bounds.weighs_compounds = settings_.weighs_compounds;
  bounds.margin = model_.margin();
  bounds.max_k = options.max_k;
  bounds.precision = options.precision;
  Work share = std::max(default_total_work / static_cast<Work>(company + 1), least_default_work);
  Work grace = default_grace;
  if (needs_full_horizon(programs.front())) {
    const Work scans = std::min<Work>(bounds.full_horizon, 1'000'000'000) * work_for_lasting_step;
    share = std::max(share, scans);
    grace = std::max(grace, scans);
  }
  const auto scaled = [&](Work work) -> Work {
    return static_cast<Work>(std::min(static_cast<double>(work) * options.effort, 1e17));
  };
  bounds.work = scaled(settings_.work.value_or(terms_.is_strict ? strict_work : share)) /
                static_cast<Work>(programs.size());
  bounds.grace =
      settings_.work ? (is_short ? 40 : 4) * bounds.work : std::max(bounds.work, scaled(grace));
  if (claim_.is_limit) bounds.work = bounds.grace;  // it has nothing to show until every k is met
  return bounds;
}

void ClaimRun::start(Agenda& agenda) {
  try {
    for (const std::unique_ptr<Case>& current : cases_) {
      if (current->bounds().is_among_all && !tally_.ledger().held().empty())
        current->lower_grace(current->bounds().grace / 8);
      enumerate(*current, agenda);
    }
  } catch (const Unavailable& obstacle) {
    obstacle_ = obstacle.what();
  }
}

bool ClaimRun::has_proof() {
  Case& first = *cases_.front();
  if (!first.program().proved_if) return false;
  try {
    const Budget budget(10 * first.bounds().grace);
    return first.judge().decide(*first.program().proved_if).answer.truth == Truth::yes;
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
    // A label may be the name of one of the instance's hypotheses, which is another thing.
    if (std::any_of(result.hypotheses.begin() + std::ssize(required_), result.hypotheses.end(),
                    same_name))
      continue;
    Hypothesis hypothesis{assumption.name, Hypothesis::Status::proved,
                          result.verdict == Verdict::refuted ? "holds at the witness"
                                                             : "holds at each point counted"};
    if (!tally_.range_of_assumed(assumption.name).empty()) {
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

// `settled` is an open `all` in the form of a number.
void ClaimRun::assume_what_has_settled(const Point& witness) {
  for (const auto& [label, term] : witness.program->assumptions) {
    if (term->depends_on_horizon)
      tally_.assume(label, "the steps up to " + std::to_string(cases_.front()->bounds().horizon));
  }
}

// A counterexample to a statement is no use if the hypothesis may be what fails at it.
std::string ClaimRun::doubt_about(const Point& witness) {
  const std::string lead = "the conclusion fails at the witness, but ";
  if (const std::optional<AssumptionDoubt> doubt =
          look_again(witness, tally_.ledger().assumed(), model_, cases_.front()->bounds(),
                     claim_.scheme != nullptr)) {
    failing_later_ = doubt->failing;
    return lead + doubt->reason;
  }
  for (const Hypothesis& hypothesis : required_) {
    const Model::Reliance reliance = model_.reliance_on(hypothesis.name);
    if (hypothesis.status != Hypothesis::Status::assumed || reliance == Model::Reliance::none)
      continue;
    if (reliance == Model::Reliance::where_unconfirmed && !leans_on_unconfirmed_rate(witness))
      continue;
    return lead + model_.doubt_from(hypothesis.name);
  }
  return "";
}

std::string ClaimRun::unmet_hypothesis() const {
  if (!required_.empty() && required_.back().status == Hypothesis::Status::unavailable)
    return required_.back().name;
  const std::ptrdiff_t assumption = tally_.unmet_assumption();
  if (assumption < 0 || cases_.empty()) return "";
  return on_one_line(
      cases_.front()->program().assumptions.at(static_cast<std::size_t>(assumption)).name);
}

Result ClaimRun::conclude(bool interrupted) {
  kernel::Ledger& ledger = tally_.ledger();
  if (interrupted && !ledger.is_complete()) tally_.shorten("interrupted");
  terms_.is_strict = terms_.is_strict && !interrupted;
  kernel::Reasons reasons = tally_.reasons();
  reasons.hypothesis = obstacle_;
  if (tally_.refutation()) assume_what_has_settled(tally_.refutation()->point);
  if (tally_.refutation() && !ledger.assumed().empty()) {
    reasons.doubt = doubt_about(tally_.refutation()->point);
    if (reasons.doubt.empty()) ledger.confirm_failure();
  }
  const bool is_running = obstacle_.empty() && !interrupted;
  if (is_running && !ledger.is_complete() && !ledger.has_failure() && has_proof())
    ledger.prove_everywhere();
  const kernel::Box range = axes_ ? propose_range(ledger, terms_, axes_->shape()) : kernel::Box(1);

  Result result{.id = claim_.id,
                .known_erratum = !claim_.erratum.empty(),
                .status = claim_.status(),
                .variables = variables_};
  kernel::conclude(ledger, terms_, range, reasons, result);
  if (obstacle_.empty() || tally_.refutation()) tally_.describe(range, result);
  if (result.verdict == Verdict::proved && ledger.has_proof()) {
    result.proof = claim_.proved_if->formula();
    result.notes = {"proved by " + result.proof};
  }
  for (std::string& warning : integer_warnings(claim_)) result.notes.push_back(std::move(warning));
  if (is_running) describe_size(result);
  list_hypotheses(result);
  result.unmet =
      result.verdict == Verdict::inapplicable ? unmet_hypothesis() : on_one_line(failing_later_);
  return result;
}

}  // namespace ratecheck
