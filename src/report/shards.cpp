// The JSON of a search carries enough about the run for its shards to be merged.
#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <set>

#include "report/json.hpp"
#include "report/search_report.hpp"
#include "text/document.hpp"
#include "text/encoding.hpp"

namespace ratecheck {
namespace {

std::int64_t count_in(const Json& text) { return std::stoll(text.get<std::string>()); }

void add_to(Json& count, const Json& more) {
  count = std::to_string(count_in(count) + count_in(more));
}

// The order in which one run would have preferred them: a refutation, then the tightest, then the
// earliest case.
std::tuple<bool, bool, double, std::int64_t> merit(const Json& result) {
  const bool refuted = result.at("verdict") == "refuted";
  const double ratio = !refuted && result.contains("tightest")
                           ? std::stod(result.at("tightest").at("ratio").get<std::string>())
                           : -1;
  const bool has_case = result.contains("instance");
  return {refuted, count_in(result.at("search").at("met")) > 0, has_case ? ratio : -2,
          -count_in(result.at("search").at("case"))};
}

void merge_result(Json& kept, const Json& other) {
  Json counts = kept.at("search");
  for (const char* key : {"cases", "met"}) add_to(counts.at(key), other.at("search").at(key));
  for (const auto& [verdict, count] : other.at("search").at("verdicts").items())
    add_to(counts.at("verdicts").at(verdict), count);
  if (merit(other) > merit(kept)) kept = other;
  for (const char* key : {"cases", "met", "verdicts"}) kept.at("search").at(key) = counts.at(key);
}

std::vector<std::string> ids_of(const Json& shard) {
  std::vector<std::string> ids;
  for (const Json& result : shard.at("results")) ids.push_back(result.at("id").get<std::string>());
  return ids;
}

void merge_shard(const std::string& path, Json& merged, std::set<std::int64_t>& seen) {
  require_known_format(read_document(path));
  const Json shard = Json::parse(decode(read_bytes(path), path));
  if (!seen.insert(count_in(shard.at("shard"))).second)
    fail({path}, "this shard is given twice; leave one copy out");
  if (merged.is_null()) {
    merged = shard;
    for (const Json& result : shard.at("results")) static_cast<void>(merit(result));
    return;
  }
  for (const char* key : {"seed", "cases", "shards", "fixed"}) {
    if (shard.at(key) != merged.at(key))
      fail({path}, std::string("its '") + key +
                       "' differs from the first file's; merge the shards of one search");
  }
  if (ids_of(shard) != ids_of(merged))
    fail({path}, "its claims differ from the first file's; merge the shards of one search");
  for (std::size_t i = 0; i < shard.at("results").size(); ++i)
    merge_result(merged.at("results")[i], shard.at("results")[i]);
  for (const char* key : {"interrupted", "named"})
    merged.at(key) = merged.at(key).get<bool>() || shard.at(key).get<bool>();
}

Merged summarise(Json merged) {
  Merged summary;
  bool undecided = merged.at("interrupted").get<bool>();
  for (const Json& result : merged.at("results")) {
    const std::string verdict = result.at("verdict").get<std::string>();
    const Json& search = result.at("search");
    summary.text += fmt::format("{:<21} {:<12}  {} cases, {} met the hypotheses\n",
                                printable(result.at("id").get<std::string>()), printable(verdict),
                                count_in(search.at("cases")), count_in(search.at("met")));
    if (verdict == "refuted") {
      summary.text += "  at " + result.at("witness").dump(-1, ' ', true) + "\n  on " +
                      result.at("instance").dump(-1, ' ', true) + "\n";
      if (merged.at("named").get<bool>() || !result.at("known_erratum").get<bool>())
        summary.exit_code = 1;
    }
    undecided = undecided || verdict == "undecided";
  }
  if (summary.exit_code == 0 && undecided) summary.exit_code = 3;
  merged["shard"] = "0";
  merged["shards"] = "1";
  summary.json = json_text(merged);
  return summary;
}

}  // namespace

std::string search_json(const Report& report, const SearchOptions& options,
                        const std::string& fixed) {
  return json_text(
      Json{{"seed", std::to_string(options.seed)},
           {"cases", options.cases ? Json(std::to_string(*options.cases)) : Json("unlimited")},
           {"shard", std::to_string(options.shard % options.shards)},
           {"shards", std::to_string(options.shards)},
           {"fixed", Json::parse(fixed)},
           {"named", !options.ids.empty()},
           {"interrupted", report.interrupted},
           {"results", to_json(report).at("results")}});
}

Merged merge_shards(const std::vector<std::string>& paths) {
  Json merged;
  std::set<std::int64_t> seen;
  std::string path;
  const char* const remedy =
      "this is not the output of 'ratecheck search --json'; run that shard again";
  try {
    for (const std::string& next : paths) merge_shard(path = next, merged, seen);
    for (std::int64_t shard = 0; shard < count_in(merged.at("shards")); ++shard) {
      if (seen.contains(shard)) continue;
      const std::string all = merged.at("shards").get<std::string>();
      fail(Place(), "shard " + (shard == 0 ? all : std::to_string(shard)) + "/" + all +
                        " is missing; add its file, or run it again");
    }
    return summarise(std::move(merged));
  } catch (const Json::exception&) {
    fail({path}, remedy);
  } catch (const std::logic_error&) {  // from reading a count
    fail({path}, remedy);
  }
}

}  // namespace ratecheck
