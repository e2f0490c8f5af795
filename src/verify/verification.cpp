#include <algorithm>
#include <array>

#include "host/strict_modes.hpp"
#include "ratecheck/error.hpp"
#include "ratecheck/verify.hpp"
#include "verify/verifier.hpp"

namespace ratecheck {

Verification verify(const std::string& certificate, const std::string& name, double effort) {
  using namespace verifier;
  const StrictModes modes;
  if (!(effort > 0 && effort <= 1e9))
    fail({"--effort"}, "this is out of range; give a value above 0 and up to 1e9");
  const Node document = parse_document(certificate, name);
  const Format format = require_certificate(document);
  const Limits limits = default_limits(effort);
  const auto text_at = [](const Node& table, const char* key) -> std::string {
    const Node* node = table.find(key);
    return node != nullptr ? node->text : "";
  };

  Verification verification;
  if (const Node* uncertified = document.find("uncertified")) {
    for (const Node& entry : uncertified->items)
      verification.uncertified.push_back(text_at(entry, "id"));
  }
  ClaimFile own;
  try {
    own = claims_of(document);
  } catch (const InputError& error) {
    verification.faults.emplace_back(error.what());
  }
  std::array<std::optional<Verifier>, worker_count> common;
  const Judgement& instance = common[0].emplace(document, own, format, limits).instance();
  const bool states_instance =
      document.find("instance") != nullptr || document.find("solution") != nullptr;
  if (states_instance && instance.kind != Judgement::Kind::confirmed)
    verification.faults.push_back(instance.detail);

  const std::vector<Node>& results = document.find("results")->items;
  const auto has_own = [&](const Node& result) -> bool {
    return &owner_of_instance(result, document) != &document;
  };
  std::vector<Judgement> judgements(results.size());
  with_workers([&](std::size_t worker) -> void {
    std::optional<Verifier>& verifier = common.at(worker);
    for (std::size_t i = worker; i < results.size(); i += worker_count) {
      const Node& result = results[i];
      if (!has_own(result) && !verifier) verifier.emplace(document, own, format, limits);
      judgements[i] = has_own(result) ? Verifier(result, own, format, limits).judge(result, limits)
                                      : verifier->judge(result, limits);
    }
  });

  for (std::size_t i = 0; i < results.size(); ++i) {
    const Node& result = results[i];
    const Judgement& judgement = judgements[i];
    if (has_own(result) && states_instance && format == Format::second)
      verification.faults.push_back(in_quotes(text_at(result, "id")) +
                                    " has an instance beside that of the certificate");
    if (std::ranges::count(verification.uncertified, text_at(result, "id")) > 0 &&
        format == Format::second)
      verification.faults.push_back(in_quotes(text_at(result, "id")) +
                                    " is both a result and uncertified");
    const bool is_open = judgement.kind == Judgement::Kind::underivable ||
                         judgement.kind == Judgement::Kind::exhausted;
    verification.results.push_back({text_at(result, "id"), text_at(result, "verdict"),
                                    judgement.kind == Judgement::Kind::confirmed,
                                    (is_open ? "not re-derived: " : "") + judgement.detail});
  }
  if (verification.results.empty())
    verification.faults.emplace_back("it has no results, so it certifies nothing");
  verification.valid = verification.faults.empty();
  for (const Verification::Finding& finding : verification.results)
    verification.valid = verification.valid && finding.valid;
  return verification;
}

}  // namespace ratecheck
