#include "search/chain.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "ratecheck/error.hpp"
#include "search/climb.hpp"
#include "text/document_writer.hpp"
#include "verdict/verdict.hpp"

namespace ratecheck {
namespace {

constexpr int fewest_shrinking_trials = 20;
constexpr int most_shrinking_trials = 1200;
constexpr Work work_for_shrinking = 3 * second_of_work;

// Its bulk first, then the length of the file and the size of n and k.
double size_of(const Trial& trial, const Generator& generator) {
  double size =
      generator.bulk(trial.instance) + static_cast<double>(to_toml_text(trial.instance).size());
  for (const Quantity& quantity : trial.result.witness) {
    for (const Number& number : quantity.entries)
      size += 6 * std::log2(1 + std::abs(std::strtod(number.lower.c_str(), nullptr)));
  }
  return size;
}

}  // namespace

void ChainOutcome::count(Trial trial, std::int64_t case_number) {
  ++summary.cases;
  summary.met += trial.is_met() ? 1 : 0;
  ++summary.verdicts.at(static_cast<std::size_t>(trial.result.verdict));
  if (!trial.unmet.empty()) ++summary.unmet[trial.unmet];
  if (trial.result.verdict == Verdict::undecided && first_doubt.empty())
    first_doubt = trial.result.reason;
  if (!trial.error.empty()) {
    if (summary.errors++ == 0) first_error = trial.error;
  } else if (!best || trial.score > best->score) {
    best = std::move(trial);
    summary.case_number = case_number;
  }
}

void add_counts(SearchSummary& total, const SearchSummary& more) {
  total.cases += more.cases;
  total.met += more.met;
  total.errors += more.errors;
  for (std::size_t i = 0; i < total.verdicts.size(); ++i)
    total.verdicts.at(i) += more.verdicts.at(i);
  for (const auto& [hypothesis, count] : more.unmet) total.unmet[hypothesis] += count;
}

void ChainOutcome::absorb(ChainOutcome later) {
  if (summary.errors == 0) first_error = later.first_error;
  if (first_doubt.empty()) first_doubt = later.first_doubt;
  add_counts(summary, later.summary);
  if (!later.best || (best && !(later.best->score > best->score))) return;
  best = std::move(later.best);
  summary.case_number = later.summary.case_number;
}

void demote_unless_confirmed(const Experiment& experiment, Trial& trial) {
  Result second = experiment.confirmed(trial).result;
  if (second.verdict == Verdict::refuted) return;
  if (second.verdict < Verdict::refuted) {
    throw InternalContradiction("a counterexample to " + in_quotes(experiment.claim().id) +
                                " did not survive its confirmation.");
  }
  trial.result = std::move(second);
  kernel::withhold(trial.result, "a violation was seen, but not confirmed: " + trial.result.reason);
  trial.score = score_of_a_doubt;
}

ChainOutcome run_chain(const Experiment& experiment, const ChainPlan& plan,
                       const std::function<bool()>& should_stop) {
  constexpr std::array<Simplicity, 7> simplicities{
      {{0.6, 0.6}, {0.9, 0.3}, {0.3, 0.85}, {0.85, 0.45}, {0.75, 0.3}, {0.2, 0.2}, {0.7, 0.95}}};
  const RandomBits random = random_stream(plan.seed, static_cast<std::uint64_t>(plan.number));
  const ChainShape shape = experiment.generator().chain();
  ChainOutcome outcome;
  Climb climb(random);
  const std::int64_t fresh =
      shape.fresh.at(static_cast<std::size_t>(plan.number) % shape.fresh.size());
  for (std::int64_t i = 0; i < plan.length && !outcome.has_counterexample() && !should_stop();
       ++i) {
    const Simplicity simplicity =
        simplicities.at(static_cast<std::size_t>(i) % simplicities.size());
    Genome genome = i < fresh ? Genome() : climb.propose();
    Trial trial = experiment.run(Chooser(std::move(genome), random(), simplicity));
    if (trial.result.verdict == Verdict::refuted) demote_unless_confirmed(experiment, trial);
    climb.report(trial.genome, trial.score);
    outcome.count(std::move(trial), plan.number * shape.length + i);
  }
  return outcome;
}

Trial shrink(const Experiment& experiment, Trial counterexample,
             const std::function<bool()>& should_stop) {
  const Generator& generator = experiment.generator();
  const Work end = work_done() + work_for_shrinking;
  int trials_left = most_shrinking_trials;
  const auto improves = [&](const Genome& genome, bool is_simpler) -> bool {
    const bool has_had_enough = trials_left <= most_shrinking_trials - fewest_shrinking_trials;
    trials_left = has_had_enough && work_done() > end ? 0 : trials_left - 1;
    Trial trial = experiment.run(Chooser(genome));
    if (trial.result.verdict != Verdict::refuted || trial.genome == counterexample.genome)
      return false;
    if (size_of(trial, generator) > size_of(counterexample, generator) - (is_simpler ? 0 : 0.5))
      return false;
    counterexample = std::move(trial);
    return true;
  };
  // Where no single choice can be lowered, lowering one while others change may still work.
  constexpr int most_detours = 250;
  const RandomBits random = random_stream(0, 0);
  for (bool improved = true; improved && trials_left > 0 && !should_stop();) {
    const std::vector<Genome> simpler = simplifications(counterexample.genome);
    improved = false;
    for (std::size_t i = 0; !improved && i < simpler.size() && trials_left > 0; ++i)
      improved = improves(simpler[i], true);
    const std::vector<Genome> others = alternatives(counterexample.genome);
    for (std::size_t i = 0; !improved && i < others.size() && trials_left > 0 && !should_stop();
         ++i)
      improved = improves(others[i], false);
    for (int i = 0;
         !improved && !simpler.empty() && i < most_detours && trials_left > 0 && !should_stop();
         ++i) {
      improved = improves(mutated(simpler[random() % simpler.size()], random), false);
    }
  }
  generator.polish(experiment, counterexample, should_stop);
  return counterexample;
}

}  // namespace ratecheck
