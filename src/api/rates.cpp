#include "ratecheck/rates.hpp"

#include "api/access.hpp"
#include "api/library_call.hpp"
#include "api/stopped.hpp"
#include "check/checker.hpp"
#include "check/quantities.hpp"
#include "number/obstacles.hpp"
#include "text/document_writer.hpp"
#include "theory/xu/least_rate.hpp"
#include "theory/xu/model.hpp"
#include "theory/xu/paper_rates.hpp"

namespace ratecheck {
namespace {

RateTable tabulate(const Node& document, const CheckOptions& options) {
  XuModel model(document, formula_range_for(options.steps), options.stop);
  if (!model.given().has_iteration)
    fail(Place{model.document().place.file}, "the file has no iteration; add A, u and a map");
  RateTable table{{}, least_rates(model, options), to_json_text(model.filled_document())};
  for (const auto& [name, value] : model.constants())
    table.constants.push_back(to_quantity(name, value));
  {
    const StopWatcher watcher(options.stop, grace_after_stop);
    add_paper_rates(model, table.rows);
  }
  // A stop may have cost any row some of its values.
  if (options.stop != nullptr && options.stop->load()) mark_stopped(table.rows);
  for (const char* name : {"steps", "C1q", "C2q", "C2qstar", "C3q", "C4q"}) {
    if (model.hypothesis(name).status == Hypothesis::Status::assumed)
      table.assumed.emplace_back(name);
  }
  return table;
}

}  // namespace

RateTable rates(const Instance& instance, const CheckOptions& options) {
  const LibraryCall call;
  require_sound_options(options);
  if (options.max_k.value_or(0) > 10'000)
    fail(Place{"--max-k"}, "a table has at most 10001 rows; lower it");
  CheckOptions inner = options;
  inner.progress = call.hosted(options.progress);
  try {
    return tabulate(Access::document(instance), inner);
  } catch (const Interrupted&) {
    return stopped_table(Access::document(instance), options.max_k.value_or(9));
  }
}

}  // namespace ratecheck
