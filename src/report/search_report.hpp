// The output of `search`, and the merging of its shards.
#pragma once

#include "ratecheck/check.hpp"
#include "ratecheck/search.hpp"

namespace ratecheck {

// With `verbose`, or among few claims, one that survived also shows its tightest instance.
std::string search_text(const Report& report, const std::vector<Statement>& statements,
                        bool verbose);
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
