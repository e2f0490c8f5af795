#include "certificate/writer.hpp"

#include <algorithm>

#include "certificate/entry.hpp"
#include "claim/program.hpp"
#include "instance/model.hpp"
#include "number/budget.hpp"
#include "number/obstacles.hpp"

namespace ratecheck {
namespace {

bool is_certifiable(const Result& result) {
  return result.verdict == Verdict::refuted || result.verdict == Verdict::checked ||
         result.verdict == Verdict::proved;
}

bool uses_xstar(const Result& result, const std::vector<Claim>& own, const Given& given) {
  try {
    const std::vector<Datum> data =
        compile(verifier::claim_with_id(result.id, own), given).front().data();
    return std::count(data.begin(), data.end(), Datum::xstar) > 0;
  } catch (const std::runtime_error&) {
    return false;  // the verifier gives the reason
  }
}

Json vector_json(const ExactVector& vector) {
  Json entries = Json::array();
  for (const Fraction& entry : vector) entries.push_back(entry.to_string());
  return entries;
}

// The verifier searches for nothing. So the instance gets the derived tau, and beside it stands
// xstar with the normals that prove it, if a result needs them.
Json state_instance(const std::string& instance, const std::vector<const Result*>& results,
                    const std::vector<Claim>& own) {
  Node document = parse_document(instance, "instance");
  Json owner{{"instance", to_json(document)}};
  const Given given = read_given(document);
  bool needs_tau = false;
  bool needs_xstar = false;
  for (const Result* result : results) {
    for (const Hypothesis& hypothesis : result->hypotheses)
      needs_tau = needs_tau || hypothesis.name == "tau";
    needs_xstar = needs_xstar || uses_xstar(*result, own, given);
  }
  needs_tau = needs_tau && !owner["instance"].value("rates", Json::object()).contains("tau");
  if (!needs_tau && !needs_xstar) return owner;

  Model model(std::move(document));
  const Problem& problem = model.iteration().problem;
  if (needs_tau) {
    const std::optional<ExactVector> p = to_exact(std::get<RealVector>(model.datum(Datum::p, {})));
    const TauAnalysis analysis = analyse_tau(problem, p.value());
    owner["instance"]["rates"]["tau"] =
        tau_formula(analysis, analysis.degree == 2 ? model.K() : Fraction(1));
  }
  if (!needs_xstar || model.solution().radius != 0) return owner;
  std::vector<ExactVector> normals(problem.maps.size(), ExactVector(problem.dimension()));
  for (const Multiplier& part : model.solution().multipliers)
    normals[part.map] = normals[part.map] + part.value * part.face.normal;
  owner["solution"]["x"] = vector_json(model.solution().x);
  for (const ExactVector& normal : normals)
    owner["solution"]["normals"].push_back(vector_json(normal));
  return owner;
}

// An instance as the certificate states it, with its verifier.
struct Subject {
  Json owner;
  std::unique_ptr<verifier::Verifier> verifier;
};

// What the verifier cannot confirm is not stated. Only the results that need it are lost.
Subject prepare(Json owner, const verifier::Limits& limits) {
  const auto confirmed = [&](const Json& candidate) -> Subject {
    return {candidate, std::make_unique<verifier::Verifier>(to_node(candidate), limits)};
  };
  Subject subject = confirmed(owner);
  const auto kind = [&]() -> verifier::Judgement::Kind {
    return subject.verifier->instance().kind;
  };
  if (kind() == verifier::Judgement::Kind::rejected && owner.erase("solution") > 0)
    subject = confirmed(owner);
  const bool is_open = kind() == verifier::Judgement::Kind::exhausted ||
                       kind() == verifier::Judgement::Kind::underivable;
  if (is_open && owner["instance"].erase("K") > 0) subject = confirmed(owner);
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

std::string write_certificate(const Report& report, const std::vector<Claim>& own,
                              const Node* claim_file, const CertificateOptions& options) {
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
  Json document = Json::object();
  Subject common;
  if (!report.instance.empty()) {
    common = prepare(state_instance(report.instance, on_common, own), limits);
    document = common.owner;
  }
  if (claim_file != nullptr) document["claims"] = to_json(*claim_file);

  Json results = Json::array();
  Json uncertified = Json::array();
  std::vector<std::string> shortened;
  std::vector<std::string> unconfirmed;
  std::vector<std::string> without_verdict;
  std::vector<std::string> warnings;
  for (const Result& result : report.results) {
    Entry entry{nullptr, "it has no instance"};
    if (!is_certifiable(result)) {
      entry.reason = "it is " + to_string(result.verdict);
    } else if (!result.instance.empty()) {
      const Subject subject = prepare(state_instance(result.instance, {&result}, own), limits);
      entry = certify(result, own, *subject.verifier, limits, options.whole_ranges);
      if (!entry.json.is_null()) entry.json.update(subject.owner);
    } else if (common.verifier) {
      entry = certify(result, own, *common.verifier, limits, options.whole_ranges);
    }
    if (entry.shortened) shortened.push_back(result.id);
    if (!entry.json.is_null()) {
      results.push_back(std::move(entry.json));
      continue;
    }
    if (is_certifiable(result)) entry.reason = "the verifier does not confirm it: " + entry.reason;
    uncertified.push_back({{"id", result.id}, {"reason", entry.reason}});
    if (is_certifiable(result) &&
        (result.verdict == Verdict::refuted || report.results.size() <= 8)) {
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
