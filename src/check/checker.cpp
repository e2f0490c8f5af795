#include "check/checker.hpp"

#include <algorithm>

#include "check/claim_run.hpp"
#include "check/quantities.hpp"
#include "claim/catalog.hpp"
#include "text/document_writer.hpp"

namespace ratecheck {
namespace {

bool binds(const std::vector<const Claim*>& claims, const std::string& name,
           std::vector<std::string>& seen) {
  for (const Claim* claim : claims) {
    for (const Syntax& variable : claim->variables) {
      if (variable.text == name) return true;
      if (std::count(seen.begin(), seen.end(), variable.text) == 0) seen.push_back(variable.text);
    }
  }
  return false;
}

}  // namespace

// A file may pin the variables of statements that this run leaves out. A pinned function may also
// serve a user's claim by its name alone.
void require_known_pins(const Given& given, const std::vector<const Claim*>& claims) {
  const bool has_users = std::any_of(claims.begin(), claims.end(),
                                     [](const Claim* claim) -> bool { return !claim->builtin; });
  for (const auto& [name, pin] : given.pins) {
    std::vector<std::string> seen;
    const bool adds_function = has_users && !pin.definition.parameters.empty() &&
                               !(given.scheme && given.scheme->find(name, true) != nullptr);
    if (binds(claims, name, seen) || adds_function) continue;
    const bool from_file = pin.source.place.line > 0 && pin.source.place.file != "--at";
    if (from_file && (given.scheme || binds(choose_claims({}, {}), name, seen))) continue;
    fail(pin.source.place, "no claim here has a variable " + in_quotes(name) + " to pin; " +
                               (seen.empty() ? "drop the pin" : suggest(name, seen)));
  }
}

void require_sound_options(const CheckOptions& options) {
  constexpr std::int64_t most_steps = 1'000'000'000'000'000;  // so that n is exact as a double
  const auto require = [](bool sound, const char* flag, const char* range) -> void {
    if (!sound) fail(Place{flag}, std::string("this is out of range; give a value ") + range);
  };
  require(options.steps.value_or(0) >= 0 && options.steps.value_or(0) <= most_steps, "--steps",
          "from 0 to 1e15");
  require(options.max_k.value_or(0) >= 0, "--max-k", "of 0 or more");
  require(options.precision >= 2 && options.precision <= 1L << 24, "--precision",
          "from 2 to 16777216 bits");
  require(options.effort > 0 && options.effort <= 1e9, "--effort", "above 0 and up to 1e9");
}

std::int64_t formula_range_for(const std::optional<std::int64_t>& steps) {
  return std::clamp<std::int64_t>(steps.value_or(0) + 1000, Model::default_formula_range, 200'000);
}

std::vector<Result> check_claims(Model& model, const std::vector<const Claim*>& claims,
                                 const CheckSettings& settings) {
  require_known_pins(model.given(), claims);
  Agenda agenda(model, settings.options.progress, settings.use_tapes);
  std::vector<std::unique_ptr<ClaimRun>> runs;
  runs.reserve(claims.size());
  for (const Claim* claim : claims)
    runs.push_back(std::make_unique<ClaimRun>(*claim, model, settings, claims.size()));
  bool interrupted = false;
  try {
    const StopWatcher watcher(settings.options.stop);
    for (const std::unique_ptr<ClaimRun>& run : runs) run->start(agenda);
    agenda.run();
  } catch (const Interrupted&) {
    agenda.finish();
    interrupted = true;
  }
  std::vector<Result> results;
  results.reserve(runs.size());
  for (const std::unique_ptr<ClaimRun>& run : runs) results.push_back(run->conclude(interrupted));
  return results;
}

int exit_code_of(const std::vector<Result>& results, bool named) {
  int code = 0;
  for (const Result& result : results) {
    if (result.verdict == Verdict::refuted && (named || !result.known_erratum)) return 1;
    if (result.verdict == Verdict::undecided) code = 3;
  }
  return code;
}

Report make_report(Model& model, const std::vector<const Claim*>& claims,
                   const CheckSettings& settings) {
  const CheckOptions& options = settings.options;
  Report report;
  report.results = check_claims(model, claims, settings);
  for (const auto& [name, value] : model.constants())
    report.constants.push_back(to_quantity(name, value));
  report.instance = to_json_text(model.filled_document());
  report.hypotheses = model.hypotheses();
  report.horizon = options.steps ? *options.steps : model.default_horizon();
  report.interrupted = options.stop != nullptr && options.stop->load();
  report.exit_code = exit_code_of(report.results, !options.ids.empty());
  if (report.interrupted && report.exit_code == 0) report.exit_code = 3;
  return report;
}

}  // namespace ratecheck
