#include "certificate/omissions.hpp"

#include <algorithm>

namespace ratecheck {
namespace {

std::string some_of(std::vector<std::string> ids) {
  constexpr std::size_t most_named = 6;
  const std::size_t count = ids.size();
  ids.resize(std::min(count, most_named));
  return printable(join(ids, ", ")) +
         (count > most_named ? " and " + std::to_string(count - most_named) + " more" : "");
}

}  // namespace

std::vector<std::string> omissions(const Report& report, const std::vector<CertifiedEntry>& entries,
                                   bool whole_ranges) {
  std::vector<std::string> warnings;
  std::vector<std::string> unconfirmed;
  std::vector<std::string> without_verdict;
  std::map<std::string, std::vector<std::string>> by_shortfall;
  bool has_result = false;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const Result& result = report.results[i];
    const CertifiedEntry& entry = entries[i];
    if (!entry.json.is_null()) {
      has_result = true;
      if (!entry.shortfall.empty()) by_shortfall[entry.shortfall].push_back(result.id);
    } else if (!is_certifiable(result)) {
      without_verdict.push_back(result.id);
    } else if (result.verdict == Verdict::refuted || entry.is_false || entries.size() <= 8) {
      warnings.push_back("the certificate leaves out " +
                         printable(result.id + ", since " + entry.reason));
    } else {
      unconfirmed.push_back(result.id);
    }
  }
  if (!unconfirmed.empty())
    warnings.push_back("the certificate leaves out what the verifier does not confirm: " +
                       some_of(unconfirmed) + "; its 'uncertified' says why");
  if (!without_verdict.empty())
    warnings.push_back("the certificate leaves out what is inapplicable, unreached or undecided: " +
                       some_of(without_verdict));
  bool has_cut_range = false;
  for (const auto& [shortfall, ids] : by_shortfall) {
    warnings.push_back("the certificate states less than the run for " + some_of(ids) + ": " +
                       printable(shortfall));
    has_cut_range = has_cut_range || shortfall.find("..") != std::string::npos;
  }
  if (has_cut_range)
    warnings.emplace_back(whole_ranges ? "to certify longer ranges, raise --effort"
                                       : "'check --steps N' certifies a range whole");
  if (!has_result)
    warnings.emplace_back("the certificate has no results, so 'verify' will reject it");
  return warnings;
}

}  // namespace ratecheck
