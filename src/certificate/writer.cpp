#include "certificate/writer.hpp"

#include <algorithm>

#include "certificate/entry.hpp"
#include "theory/xu/evidence.hpp"

namespace ratecheck {
namespace {

bool is_certifiable(const Result& result) {
  return result.verdict == Verdict::refuted || result.verdict == Verdict::checked ||
         result.verdict == Verdict::proved;
}

// The table that holds an instance for the verifier.
Json state_instance(const std::string& instance, const std::vector<const Result*>& results,
                    const ClaimFile& own) {
  Node document = parse_document(instance, "instance");
  if (own.scheme) return {{"instance", to_json(document)}};
  std::vector<const Claim*> claims;
  std::set<std::string> hypotheses;
  for (const Result* result : results) {
    for (const Hypothesis& hypothesis : result->hypotheses) hypotheses.insert(hypothesis.name);
    try {
      claims.push_back(&verifier::claim_with_id(result->id, own));
    } catch (const verifier::Rejected&) {
      continue;  // its entry gives the reason
    }
  }
  return to_json(with_evidence(std::move(document), claims, hypotheses));
}

// An instance as the certificate states it, with its verifier.
struct Subject {
  Json owner;
  std::unique_ptr<verifier::Verifier> verifier;
};

// What the verifier cannot confirm is not stated. Only the results that need it are lost.
Subject prepare(Json owner, const ClaimFile& own, const verifier::Limits& limits) {
  const auto confirmed = [&](const Json& candidate) -> Subject {
    return {candidate, std::make_unique<verifier::Verifier>(to_node(candidate), own,
                                                            verifier::Format::second, limits)};
  };
  Subject subject = confirmed(owner);
  const auto kind = [&]() -> verifier::Judgement::Kind {
    return subject.verifier->instance().kind;
  };
  const auto is_open = [&]() -> bool {
    return kind() == verifier::Judgement::Kind::exhausted ||
           kind() == verifier::Judgement::Kind::underivable;
  };
  const bool is_unreadable = kind() == verifier::Judgement::Kind::unreadable;
  if (is_open() && owner["instance"].contains("K")) {
    Json without_K = owner;
    without_K["instance"].erase("K");
    subject = confirmed(without_K);
  }
  if ((is_unreadable || is_open()) && owner.erase("solution") > 0)
    return prepare(owner, own, limits);
  return subject;
}

std::string some_of(std::vector<std::string> ids) {
  constexpr std::size_t most_named = 6;
  const std::size_t count = ids.size();
  ids.resize(std::min(count, most_named));
  return printable(join(ids, ", ")) +
         (count > most_named ? " and " + std::to_string(count - most_named) + " more" : "");
}

}  // namespace

std::string write_certificate(const Report& report, const ClaimFile& own, const Node* claim_file,
                              const CertificateOptions& options) {
  std::vector<const Result*> on_common;
  for (const Result& result : report.results) {
    if (is_certifiable(result) && result.instance.empty()) on_common.push_back(&result);
  }
  // Half of what `verify` allows, since it may have to repeat what a failed attempt left done.
  verifier::Limits limits =
      verifier::default_limits(options.effort / (options.whole_ranges ? 2 : 20));
  limits.stop = options.stop;
  if (!options.whole_ranges) {
    const auto count = static_cast<double>(
        std::count_if(report.results.begin(), report.results.end(), is_certifiable));
    limits.own = static_cast<std::int64_t>(
        std::min(options.effort * std::max(3e9 / (count + 1), 8e7), 1e18));
  }
  // An instance stands either above all results, or in each one.
  const bool is_shared =
      std::all_of(report.results.begin(), report.results.end(),
                  [](const Result& result) -> bool { return result.instance.empty(); });
  Json document{{"format", static_cast<int>(verifier::Format::second)}};
  Subject common;
  if (!report.instance.empty()) {
    common = prepare(state_instance(report.instance, on_common, own), own, limits);
    if (is_shared) document.update(common.owner);
  }
  if (claim_file != nullptr) document["claims"] = to_json(*claim_file);
  if (own.scheme) {
    for (const char* of_example : {"norm", "values", "at"}) document["claims"].erase(of_example);
  }

  Json results = Json::array();
  Json uncertified = Json::array();
  std::vector<std::string> shortened;
  std::vector<std::string> unconfirmed;
  std::vector<std::string> without_verdict;
  std::vector<std::string> warnings;
  for (const Result& result : report.results) {
    CertifiedEntry entry{nullptr, "it has no instance"};
    if (!is_certifiable(result)) {
      entry.reason = "it is " + to_string(result.verdict);
    } else if (!result.instance.empty()) {
      const Subject subject = prepare(state_instance(result.instance, {&result}, own), own, limits);
      entry = certify(result, own, *subject.verifier, limits, options.whole_ranges);
      if (!entry.json.is_null()) entry.json.update(subject.owner);
    } else if (common.verifier) {
      entry = certify(result, own, *common.verifier, limits, options.whole_ranges);
      if (!entry.json.is_null() && !is_shared) entry.json.update(common.owner);
    }
    if (entry.shortened) shortened.push_back(result.id);
    if (!entry.json.is_null()) {
      results.push_back(std::move(entry.json));
      continue;
    }
    if (is_certifiable(result)) entry.reason = "the verifier does not confirm it: " + entry.reason;
    uncertified.push_back({{"id", result.id}, {"reason", entry.reason}});
    if (is_certifiable(result) &&
        (result.verdict == Verdict::refuted || entry.is_false || report.results.size() <= 8)) {
      warnings.push_back("the certificate leaves out " +
                         printable(result.id + ", since " + entry.reason));
    } else {
      (is_certifiable(result) ? unconfirmed : without_verdict).push_back(result.id);
    }
  }
  if (!unconfirmed.empty())
    warnings.push_back("the certificate leaves out what the verifier does not confirm: " +
                       some_of(unconfirmed) + "; its 'uncertified' says why");
  if (!without_verdict.empty())
    warnings.push_back("the certificate leaves out what is inapplicable, unreached or undecided: " +
                       some_of(without_verdict));
  if (!shortened.empty()) {
    warnings.push_back("the certificate states a shorter range or fewer samples for " +
                       some_of(shortened) +
                       (options.whole_ranges ? "" : "; 'check --steps N' certifies a range whole"));
  }
  if (results.empty())
    warnings.emplace_back("the certificate has no results, so 'verify' will reject it");
  for (const std::string& warning : warnings) {
    if (options.warn) options.warn(warning);
  }
  document["results"] = std::move(results);
  document["uncertified"] = std::move(uncertified);
  return json_text(document);
}

}  // namespace ratecheck
