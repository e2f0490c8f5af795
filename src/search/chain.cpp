#include "search/chain.hpp"

#include <array>
#include <cmath>

#include "text/document_writer.hpp"

namespace ratecheck {
namespace {

constexpr std::int64_t fresh_cases = 50;
constexpr int most_shrinking_trials = 1200;

// Dimension first, then the number of maps, then the length of the file and the size of n and k.
double size_of(const Trial& trial) {
  auto size = static_cast<double>(to_toml_text(trial.instance).size());
  if (const Node* u = trial.instance.find("u")) size += 1e6 * static_cast<double>(u->items.size());
  if (const Node* maps = trial.instance.find("map"))
    size += 1e4 * static_cast<double>(maps->items.size());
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
  if (!trial.error.empty()) {
    if (errors++ == 0) first_error = trial.error;
  } else if (!best || trial.score > best->score) {
    best = std::move(trial);
    summary.case_number = case_number;
  }
}

void ChainOutcome::absorb(ChainOutcome later) {
  summary.cases += later.summary.cases;
  summary.met += later.summary.met;
  for (std::size_t i = 0; i < summary.verdicts.size(); ++i)
    summary.verdicts.at(i) += later.summary.verdicts.at(i);
  if (errors == 0) first_error = later.first_error;
  errors += later.errors;
  if (!later.best || (best && !(later.best->score > best->score))) return;
  best = std::move(later.best);
  summary.case_number = later.summary.case_number;
}

ChainOutcome run_chain(const Experiment& experiment, const ChainPlan& plan,
                       const std::function<bool()>& should_stop) {
  constexpr std::array<Simplicity, 7> simplicities{
      {{0.6, 0.6}, {0.9, 0.3}, {0.3, 0.85}, {0.85, 0.45}, {0.75, 0.3}, {0.2, 0.2}, {0.7, 0.95}}};
  const RandomBits random = random_stream(plan.seed, static_cast<std::uint64_t>(plan.number));
  ChainOutcome outcome;
  Genome current;
  double height = -HUGE_VAL;
  for (std::int64_t i = 0; i < plan.length && !outcome.has_counterexample() && !should_stop();
       ++i) {
    const bool fresh = i < fresh_cases;
    const Simplicity simplicity =
        simplicities.at(static_cast<std::size_t>(i) % simplicities.size());
    Trial trial =
        experiment.run(Chooser(fresh ? Genome() : mutated(current, random), random, simplicity));
    // Moving on a level lets the climb cross plateaus.
    if (trial.score >= height) std::tie(current, height) = std::pair(trial.genome, trial.score);
    current.erase("depth");  // or the climb would settle on the dearest cases
    outcome.count(std::move(trial), plan.number * chain_length + i);
  }
  return outcome;
}

Trial shrink(const Experiment& experiment, Trial counterexample,
             const std::function<bool()>& should_stop) {
  int trials_left = most_shrinking_trials;
  const auto improves = [&](const Genome& genome, bool is_simpler) -> bool {
    --trials_left;
    Trial trial = experiment.run(Chooser(genome));
    if (trial.result.verdict != Verdict::refuted || trial.genome == counterexample.genome)
      return false;
    if (size_of(trial) > size_of(counterexample) - (is_simpler ? 0 : 0.5)) return false;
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
    for (int i = 0;
         !improved && !simpler.empty() && i < most_detours && trials_left > 0 && !should_stop();
         ++i) {
      improved = improves(mutated(simpler[random() % simpler.size()], random), false);
    }
  }
  return counterexample;
}

}  // namespace ratecheck
