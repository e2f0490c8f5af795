// The unit of a search: a run of cases that depends on nothing but the seed and its number. That
// is why threads and shards cannot change a result.
#pragma once

#include "search/trial.hpp"

namespace ratecheck {

struct ChainOutcome {
  SearchSummary summary;      // its case_number is that of `best`
  std::optional<Trial> best;  // the counterexample, or else the highest score
  std::string first_error;
  std::string first_doubt;  // the reason of an undecided case

  // Adds a later chain. Of two equal scores the earlier case stays.
  void absorb(ChainOutcome later);
  void count(Trial trial, std::int64_t case_number);
  [[nodiscard]] bool has_counterexample() const {
    return best && best->result.verdict == Verdict::refuted;
  }
};

// Adds the counts of `more`.
void add_counts(SearchSummary& total, const SearchSummary& more);

struct ChainPlan {
  std::uint64_t seed = 0;
  std::int64_t number = 0;
  std::int64_t length = 0;  // the last chain of a search may be cut short
};

// A violation that the slower evaluation cannot reach is no counterexample. It is no pass either,
// so it becomes `undecided` and ranks above every case that holds.
void demote_unless_confirmed(const Experiment& experiment, Trial& trial);

// Draws fresh cases, then climbs from the best of them. Ends at the first refutation.
ChainOutcome run_chain(const Experiment& experiment, const ChainPlan& plan,
                       const std::function<bool()>& should_stop);

// A smaller counterexample, within a fixed number of trials and a budget of work.
Trial shrink(const Experiment& experiment, Trial counterexample,
             const std::function<bool()>& should_stop);

}  // namespace ratecheck
