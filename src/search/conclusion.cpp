#include "search/conclusion.hpp"

#include "ratecheck/error.hpp"
#include "text/document_writer.hpp"

namespace ratecheck {
namespace {

std::string shell_word(const std::string& text) {
  if (text.find_first_not_of(
          "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./") ==
      std::string::npos)
    return text;
  std::string word = "'";
  for (const char letter : text)
    word += letter == '\'' ? std::string("'\\''") : std::string{letter};
  return word + "'";
}

std::string command_for(const Claim& claim, const Trial& trial) {
  return "ratecheck check instance.toml " +
         (claim.builtin ? "" : "--claims " + shell_word(claim.place.file) + " ") + "--claim " +
         shell_word(claim.id) + " --steps " + std::to_string(trial.depth.steps) + " --max-k " +
         std::to_string(trial.depth.max_k);
}

}  // namespace

Result conclude(const Experiment& experiment, const ChainOutcome& outcome, bool alone) {
  const Claim& claim = experiment.claim();
  if (alone && !outcome.best && outcome.errors > 0)
    throw InputError("no generated instance could be used: " + outcome.first_error);
  Result result{.id = claim.id,
                .verdict = Verdict::undecided,
                .reason = "no case was tried; raise --seconds or --cases"};
  SearchSummary summary = outcome.summary;
  if (outcome.best) {
    const Trial trial =
        outcome.has_counterexample() ? *outcome.best : experiment.confirmed(*outcome.best);
    result = trial.result;
    result.instance = to_json_text(trial.instance);
    summary.command = command_for(claim, trial);
    // Whatever one instance proves, the claim has only been checked on some.
    if (result.verdict == Verdict::proved) result.verdict = Verdict::checked;
    if (summary.met == 0)
      result.reason = "none of the " + std::to_string(summary.cases) + " cases counted; for one, " +
                      result.reason;
  } else if (outcome.errors > 0) {
    result.verdict = Verdict::inapplicable;
    result.reason = "no generated instance could be used";
  }
  if (outcome.errors > 0) {
    result.notes.push_back(
        std::to_string(outcome.errors) +
        " cases count as inapplicable because of an error, the first: " + outcome.first_error);
  }
  result.known_erratum = !claim.erratum.empty();
  result.search = std::move(summary);
  return result;
}

}  // namespace ratecheck
