#include "certificate/writer.hpp"

#include <algorithm>

#include "certificate/entry.hpp"
#include "certificate/omissions.hpp"
#include "number/thread_caches.hpp"
#include "theory/xu/evidence.hpp"

namespace ratecheck {
namespace {

using verifier::Limits;
using verifier::Verifier;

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

std::unique_ptr<Verifier> verifier_of(const Json& owner, const ClaimFile& own,
                                      const Limits& limits) {
  return std::make_unique<Verifier>(to_node(owner), own, verifier::Format::second, limits);
}

// An instance as the certificate states it, with its verifier.
struct Subject {
  Json owner;
  std::unique_ptr<Verifier> verifier;

  [[nodiscard]] verifier::Judgement::Kind kind() const { return verifier->instance().kind; }
  [[nodiscard]] bool is_open() const {
    return kind() == verifier::Judgement::Kind::exhausted ||
           kind() == verifier::Judgement::Kind::underivable;
  }
};

// K and the solution are left out where the verifier cannot confirm them. Only the results that
// need them are lost.
Subject prepare(Json owner, const ClaimFile& own, const Limits& limits) {
  Subject subject{owner, verifier_of(owner, own, limits)};
  const bool is_unreadable = subject.kind() == verifier::Judgement::Kind::unreadable;
  if (subject.is_open() && subject.owner["instance"].erase("K") > 0)
    subject.verifier = verifier_of(subject.owner, own, limits);
  if ((is_unreadable || subject.is_open()) && owner.erase("solution") > 0)
    return prepare(owner, own, limits);
  return subject;
}

// At most half of what `verify` allows, since it may have to repeat what a failed attempt left
// done.
Limits limits_for(const CertificateOptions& options, std::size_t results) {
  Limits limits = verifier::default_limits(options.effort / (options.whole_ranges ? 2 : 20));
  limits.stop = options.stop;
  if (options.whole_ranges) return limits;
  const double share = std::clamp(4e11 / static_cast<double>(results + 1), 2e9, 1e10);
  limits.own = static_cast<std::int64_t>(std::min(options.effort * share, 1e18));
  limits.orbit = limits.shared;
  return limits;
}

// One entry for each result. `common` is the report's instance, if it has one.
std::vector<CertifiedEntry> certify_each(const Report& report, const ClaimFile& own,
                                         Subject& common, const Limits& limits,
                                         const CertificateOptions& options) {
  std::vector<CertifiedEntry> entries;
  std::vector<std::size_t> wanted;
  for (const Result& result : report.results) {
    if (is_certifiable(result)) wanted.push_back(entries.size());
    entries.push_back({nullptr, "it is " + to_string(result.verdict)});
  }
  std::atomic<std::int64_t> done = 0;
  const auto show_progress = [&]() -> void {
    if (options.progress) options.progress(done, std::ssize(wanted));
  };
  const auto work = [&](std::size_t worker) -> void {
    free_caches_at_thread_exit();
    std::unique_ptr<Verifier> verifier = worker == 0 ? std::move(common.verifier) : nullptr;
    for (std::size_t i = worker; i < wanted.size(); i += verifier::worker_count, ++done) {
      if (worker == 0) show_progress();
      const Result& result = report.results[wanted[i]];
      CertifiedEntry& entry = entries[wanted[i]] = {nullptr, "it has no instance"};
      if (!result.instance.empty()) {
        const Subject subject =
            prepare(state_instance(result.instance, {&result}, own), own, limits);
        entry = certify(result, own, *subject.verifier, limits, options.whole_ranges);
        if (!entry.json.is_null()) entry.json.update(subject.owner);
      } else if (!common.owner.is_null()) {
        if (!verifier) verifier = verifier_of(common.owner, own, limits);
        entry = certify(result, own, *verifier, limits, options.whole_ranges);
      }
      entry.reason.insert(0, "the verifier does not confirm it: ");
    }
  };
  verifier::with_workers(work, show_progress);
  return entries;
}

}  // namespace

std::string write_certificate(const Report& report, const ClaimFile& own, const Node* claim_file,
                              const CertificateOptions& options) {
  std::vector<const Result*> on_common;
  for (const Result& result : report.results) {
    if (is_certifiable(result) && result.instance.empty()) on_common.push_back(&result);
  }
  const Limits limits =
      limits_for(options, static_cast<std::size_t>(std::count_if(
                              report.results.begin(), report.results.end(), is_certifiable)));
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

  const std::vector<CertifiedEntry> entries = certify_each(report, own, common, limits, options);
  Json results = Json::array();
  Json uncertified = Json::array();
  for (std::size_t i = 0; i < entries.size(); ++i) {
    if (entries[i].json.is_null()) {
      uncertified.push_back({{"id", report.results[i].id}, {"reason", entries[i].reason}});
      continue;
    }
    results.push_back(entries[i].json);
    if (!is_shared && report.results[i].instance.empty()) results.back().update(common.owner);
  }
  if (options.warn) {
    for (const std::string& warning : omissions(report, entries, options.whole_ranges))
      options.warn(warning);
  }
  document["results"] = std::move(results);
  document["uncertified"] = std::move(uncertified);
  return json_text(document);
}

}  // namespace ratecheck
