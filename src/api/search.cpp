#include "ratecheck/search.hpp"

#include <algorithm>

#include "api/access.hpp"
#include "claim/catalog.hpp"
#include "ratecheck/error.hpp"
#include "search/campaign.hpp"
#include "search/conclusion.hpp"

namespace ratecheck {

Report search(const Claims& claims, const SearchOptions& options) {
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
  const std::vector<const Claim*> chosen = choose_targets(options.ids, Access::file(claims).claims);
  const Node fixed = options.fixed ? Access::document(*options.fixed) : Node();
  require_known_pins(read_given(fixed), chosen);
  Report report;
  report.results = run_campaign(chosen, fixed, options);
  report.interrupted = options.stop != nullptr && options.stop->load();
  if (std::all_of(report.results.begin(), report.results.end(), has_only_errors))
    throw InputError(report.results.at(0).reason);
  std::vector<bool> is_users;
  for (const Claim* claim : chosen) is_users.push_back(!claim->builtin);
  report.exit_code = search_exit_code(report, !options.ids.empty(), is_users);
  return report;
}

}  // namespace ratecheck
