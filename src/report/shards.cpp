// The JSON of a search carries enough about the run for its shards to be merged.
#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "claim/catalog.hpp"
#include "report/json_reader.hpp"
#include "report/search_report.hpp"
#include "search/conclusion.hpp"
#include "text/document.hpp"
#include "text/encoding.hpp"
#include "verdict/verdict.hpp"

namespace ratecheck {
namespace {

// The order in which one run would have preferred them: a refutation, then the highest score, then
// the earliest case. Shards that state no score are ranked by what they do state.
std::tuple<bool, bool, double, bool, double, std::int64_t> merit(const Result& result) {
  const bool refuted = result.verdict == Verdict::refuted;
  const SearchSummary& search = result.search.value();
  const bool by_ratio = !refuted && search.score == 0 && result.tightest;
  return {refuted,
          !result.instance.empty(),
          search.score,
          search.met > 0 && search.score == 0,
          by_ratio ? std::max(result.tightest->ratio, 0.0) : -1,
          -search.case_number};
}

void merge_result(Result& kept, Result other) {
  if (merit(other) > merit(kept)) std::swap(kept, other);
  add_counts(kept.search.value(), other.search.value());
  for (const std::string_view kind : {note_on_errors, note_on_doubts}) {
    const auto is_it = [&](const std::string& note) -> bool { return note.starts_with(kind); };
    const auto found = std::ranges::find_if(other.notes, is_it);
    if (found != other.notes.end() && std::ranges::none_of(kept.notes, is_it) &&
        (kind == note_on_errors || kept.verdict < Verdict::refuted))
      kept.notes.push_back(*found);
  }
}

// Machines may keep the claim file in different places.
Json claims_of(const Json& shard) {
  Json claims = shard.value("statements", Json::array());
  for (Json& statement : claims) statement.erase("file");
  for (const Json& result : shard.at("results")) claims.push_back(result.at("id"));
  return claims;
}

class Merger {
 public:
  void add(const std::string& path) {
    require_known_format(read_document(path));
    const Json shard = Json::parse(decode(read_bytes(path), path));
    const std::int64_t number = read_count(shard.at("shard"));
    if (number < 0 || number >= read_count(shard.at("shards")))
      throw std::out_of_range("no such shard");
    if (!seen_.insert(number).second) fail({path}, "this shard is given twice; leave one copy out");
    if (first_.is_null()) start(shard);
    for (const char* key : {"seed", "cases", "shards", "fixed", "depth", "version", "scheme"}) {
      if (shard.value(key, Json()) != first_.value(key, Json()))
        fail({path}, std::string("its '") + key +
                         "' differs from the first file's; merge the shards of one search");
    }
    if (claims_of(shard) != claims_of(first_))
      fail({path}, "its claims differ from the first file's; merge the shards of one search");
    std::vector<Result>& results = merged_.report.results;
    for (std::size_t i = 0; i < shard.at("results").size(); ++i) {
      Result result = read_result(shard.at("results")[i], merged_.statements.at(i));
      if (i == results.size()) {
        results.push_back(std::move(result));
      } else {
        merge_result(results[i], std::move(result));
      }
    }
    merged_.report.interrupted = merged_.report.interrupted || shard.at("interrupted").get<bool>();
    named_ = named_ || shard.at("named").get<bool>();
  }

  Merged finish() {
    const std::string all = first_.at("shards");
    for (std::int64_t shard = 0; shard < read_count(all); ++shard) {
      if (seen_.contains(shard)) continue;
      fail(Place(), "shard " + (shard == 0 ? all : std::to_string(shard)) + "/" + all +
                        " is missing; add its file, or run it again");
    }
    for (Result& result : merged_.report.results) kernel::conclude_search(result);
    std::vector<bool> is_users;
    for (const Statement& statement : merged_.statements)
      is_users.push_back(statement.method.empty());  // only a built-in one has a method
    merged_.report.exit_code = search_exit_code(merged_.report, named_, is_users);
    first_.update({{"shard", "0"},
                   {"shards", "1"},
                   {"named", named_},
                   {"interrupted", merged_.report.interrupted},
                   {"results", to_json(merged_.report).at("results")}});
    merged_.json = json_text(first_);
    return merged_;
  }

 private:
  void start(const Json& shard) {
    first_ = shard;
    if (shard.contains("scheme")) merged_.report.scheme = shard.at("scheme").dump();
    if (shard.at("results").empty()) throw std::out_of_range("no results");
    for (const Json& result : shard.at("results")) {
      Statement& statement = merged_.statements.emplace_back(Statement{result.at("id")});
      for (const Json& stated : shard.value("statements", Json::array())) {
        if (stated.at("id") == statement.id) statement = read_statement(stated);
      }
      // The status is this release's, whichever wrote the shard. Only a built-in one has a method.
      for (const Claim& claim : builtin_claims()) {
        if (claim.id != statement.id || statement.method.empty()) continue;
        statement.status = claim.status();
        statement.open = claim.open;
      }
    }
  }

  Json first_;
  Merged merged_;
  bool named_ = false;
  std::set<std::int64_t> seen_;
};

}  // namespace

std::string search_json(const Report& report, const std::vector<Statement>& statements,
                        const SearchOptions& options, const std::string& fixed) {
  const auto count_or = [](const std::optional<std::int64_t>& count, const char* word) -> Json {
    return count ? std::to_string(*count) : word;
  };
  Json object{{"seed", std::to_string(options.seed)},
              {"cases", count_or(options.cases, "unlimited")},
              {"shard", std::to_string(options.shard % options.shards)},
              {"shards", std::to_string(options.shards)},
              {"fixed", Json::parse(fixed)},
              {"depth",
               {{"steps", count_or(options.steps, "default")},
                {"max_k", count_or(options.max_k, "default")},
                {"precision", std::to_string(options.precision)},
                {"effort", fmt::format("{}", options.effort)}}},
              {"version", RATECHECK_VERSION},
              {"named", !options.ids.empty()},
              {"interrupted", report.interrupted},
              {"results", to_json(report).at("results")},
              {"statements", to_json(statements)}};
  if (!report.scheme.empty()) object["scheme"] = Json::parse(report.scheme);
  return json_text(object);
}

Merged merge_shards(const std::vector<std::string>& paths) {
  Merger merger;
  std::string path;
  const char* const remedy =
      "this is not the output of 'ratecheck search --json'; run that shard again";
  try {
    for (const std::string& next : paths) merger.add(path = next);
    return merger.finish();
  } catch (const Json::exception&) {
    fail({path}, remedy);
  } catch (const std::logic_error&) {  // from reading a count or a word
    fail({path}, remedy);
  }
}

}  // namespace ratecheck
