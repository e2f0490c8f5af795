#include "search/conclusion.hpp"

#include <cmath>

#include "claim/papers.hpp"
#include "text/document_writer.hpp"
#include "verdict/verdict.hpp"

namespace ratecheck {
namespace {

std::string command_for(const Claim& claim, const Depth& depth) {
  return "ratecheck check instance.toml " +
         (claim.builtin ? "" : flag_for_claims(claim.place.file) + " ") + "--claim " +
         shell_word(claim.id) + " --steps " + std::to_string(depth.steps) +
         (depth.max_k ? " --max-k " + std::to_string(*depth.max_k) : "") +
         (depth.precision > CheckOptions().precision
              ? " --precision " + std::to_string(depth.precision)
              : "");
}

}  // namespace

// No sentence holds a count, so that each stays true when shards are merged.
Result conclude(const Experiment& experiment, const ChainOutcome& outcome) {
  const Claim& claim = experiment.claim();
  Result result{.id = claim.id, .reason = "no case was tried; raise --seconds or --cases"};
  SearchSummary summary = outcome.summary;
  summary.score = outcome.best ? outcome.best->score : -HUGE_VAL;
  if (outcome.best) {
    const Trial trial =
        outcome.has_counterexample() ? *outcome.best : experiment.confirmed(*outcome.best);
    result = trial.result;
    result.instance = to_json_text(trial.instance);
    summary.command = command_for(claim, trial.depth);
    if (summary.score == score_of_a_missed_limit)
      result.notes.emplace_back(
          "this case does not meet the limit, which is all that a false one can show; raise "
          "--steps to see whether it is only slow");
    else if (summary.met == 0 && result.verdict != Verdict::undecided)
      result.reason = "no case counted; for one, " + result.reason;
    if (summary.errors > 0)
      result.notes.push_back(std::string(note_on_errors) + outcome.first_error);
    if (result.verdict < Verdict::refuted && !outcome.first_doubt.empty())
      result.notes.push_back(std::string(note_on_doubts) + outcome.first_doubt);
  } else if (summary.errors > 0) {
    kernel::dismiss(result, "no generated instance could be used: " + outcome.first_error);
  }
  result.known_erratum = !claim.erratum.empty();
  result.status = claim.status();
  result.search = std::move(summary);
  kernel::conclude_search(result);
  return result;
}

bool has_only_errors(const Result& result) {
  return result.search && result.search->errors > 0 &&
         result.search->errors == result.search->cases;
}

int search_exit_code(const Report& report, bool named, const std::vector<bool>& is_users) {
  const int code = exit_code_of(report.results, named);
  for (std::size_t i = 0; code != 1 && i < report.results.size(); ++i) {
    if (is_users.at(i) && has_only_errors(report.results[i])) return 2;
  }
  return report.interrupted && code == 0 ? 3 : code;
}

}  // namespace ratecheck
