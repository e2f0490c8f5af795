// The output of `search`, and the merging of its shards.
#pragma once

#include "ratecheck/check.hpp"
#include "ratecheck/search.hpp"

namespace ratecheck {

// With `detailed`, a claim that survived also shows its tightest instance.
std::string search_text(const Report& report, const std::vector<Statement>& statements,
                        bool detailed);
// `fixed` is the partial instance, as JSON.
std::string search_json(const Report& report, const SearchOptions& options,
                        const std::string& fixed);

struct Merged {
  std::string json;
  std::string text;
  int exit_code = 0;
};

// The files hold the JSON output of every shard of one search.
Merged merge_shards(const std::vector<std::string>& paths);

}  // namespace ratecheck
