/// Looks for an instance on which a statement is false. docs/search.md describes how.
#pragma once

#include "ratecheck/instance.hpp"
#include "ratecheck/options.hpp"
#include "ratecheck/report.hpp"

namespace ratecheck {

/// Later releases may add members at the end.
struct SearchOptions {
  /// As for `check`, except that a statement with a conclusion of its own comes without its parts.
  std::vector<std::string> ids;
  /// Keys that every instance keeps. Besides those of an instance it may give `l` and `dim`.
  std::optional<Instance> fixed;
  std::uint64_t seed = 1;
  /// The search ends at whichever comes first. With neither, it takes ten seconds.
  std::optional<double> seconds;      ///< for all claims together
  std::optional<std::int64_t> cases;  ///< for each claim; the result then ignores `jobs`
  int jobs = 0;                       ///< threads; 0 for one a processor
  /// Run only part `shard` of `shards` of the cases. Parts 0 and `shards` are the same.
  std::int64_t shard = 0;
  std::int64_t shards = 1;
  /// A folder whose instances are tried first, and to which every find is written at once.
  std::string corpus;
  const std::atomic<bool>* stop = nullptr;
  /// These two are called from any of the threads, one at a time.
  std::function<void(std::int64_t done, std::int64_t all)> progress;  ///< in cases or seconds
  std::function<void(const Result&)> on_find;
  /// How far each case goes, as for `check`. By default most are short, and a few go far.
  std::optional<std::int64_t> steps;
  std::optional<std::int64_t> max_k;
  long precision = 320;
  double effort = 1;
};

/// Each result carries its own instance. Throws InputError.
Report search(const Claims& claims, const SearchOptions& options);

}  // namespace ratecheck
