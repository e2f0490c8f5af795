#include "ratecheck/search.hpp"

#include <algorithm>

#include "api/access.hpp"
#include "api/library_call.hpp"
#include "claim/catalog.hpp"
#include "ratecheck/error.hpp"
#include "search/campaign.hpp"
#include "search/conclusion.hpp"
#include "text/document_writer.hpp"
#include "theories/models.hpp"

namespace ratecheck {

Report search(const Claims& claims, const SearchOptions& options) {
  const LibraryCall call;
  const Claims& own = options.fixed ? Access::claims_on(*options.fixed, claims) : claims;
  const std::shared_ptr<const Scheme>& scheme = Access::file(own).scheme;
  const auto require = [](bool sound, const char* flag, const char* remedy) -> void {
    if (!sound) fail(Place{flag}, std::string("this is out of range; give ") + remedy);
  };
  require(options.seconds.value_or(1) > 0, "--seconds", "a time above 0");
  require(options.cases.value_or(1) > 0, "--cases", "at least 1");
  require(options.jobs >= 0 && options.jobs <= 1024, "--jobs", "from 1 to 1024");
  require(options.shards >= 1 && options.shards <= 1'000'000 && options.shard >= 0 &&
              options.shard <= options.shards,
          "--shard", "i/n with i from 1 to n (or from 0 to n - 1), and n up to a million");
  require_sound_options({.steps = options.steps,
                         .max_k = options.max_k,
                         .precision = options.precision,
                         .effort = options.effort});
  const std::vector<const Claim*> chosen =
      choose_targets(options.ids, Access::claims_for(options.ids, own));
  const Node fixed = Access::fixed_keys(options.fixed);
  SearchOptions inner = options;
  inner.progress = call.hosted(options.progress);
  inner.on_find = call.hosted(options.on_find);
  std::vector<Experiment> experiments;
  for (const Claim* claim : chosen)
    experiments.emplace_back(claim, generator_for(claim, scheme, fixed), inner);
  require_known_pins(experiments.at(0).generator().given(), chosen);
  Report report;
  report.results = run_campaign(experiments, inner);
  if (scheme) report.scheme = to_json_text(*Access::document(own));
  report.interrupted = options.stop != nullptr && options.stop->load();
  if (!report.interrupted &&
      std::all_of(report.results.begin(), report.results.end(), has_only_errors))
    throw InputError(report.results.at(0).reason);
  std::vector<bool> is_users;
  for (const Claim* claim : chosen) is_users.push_back(!claim->builtin);
  report.exit_code = search_exit_code(report, !options.ids.empty(), is_users);
  return report;
}

}  // namespace ratecheck
