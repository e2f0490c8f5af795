// The output of `search`, and the merging of its shards.
#pragma once

#include "exposition/origin.hpp"
#include "ratecheck/check.hpp"
#include "ratecheck/search.hpp"

namespace ratecheck {

// With `verbose`, or among few claims, one that survived also shows its tightest instance.
// `saved_as` is the file that holds the first find, if one does.
std::string search_text(const Report& report, const Origin& origin, bool verbose,
                        const std::string& saved_as = "");
// A counterexample that is news comes before one to a known erratum. Null if there is none.
const Result* first_find(const Report& report);
std::string instance_file_of(const Result& result);
// `fixed` is the partial instance, as JSON.
std::string search_json(const Report& report, const std::vector<Statement>& statements,
                        const SearchOptions& options, const std::string& fixed);

struct Merged {
  std::string json;
  Report report;
  std::vector<Statement> statements;
};

// The files hold the JSON output of every shard of one search.
Merged merge_shards(const std::vector<std::string>& paths);

}  // namespace ratecheck
