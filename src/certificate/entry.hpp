// One result, in the strongest form that the verifier confirms within a budget.
#pragma once

#include <nlohmann/json.hpp>

#include "report/json.hpp"
#include "verify/verifier.hpp"

namespace ratecheck {

struct CertifiedEntry {
  Json json;              // null if the verifier confirms no form of it
  std::string reason;     // why not
  std::string shortfall;  // how it states less than the result, if it does
  bool is_false = false;  // at a point that the checker had not covered
};

bool is_certifiable(const Result& result);

CertifiedEntry certify(const Result& result, const ClaimFile& own, verifier::Verifier& verifier,
                       const verifier::Limits& limits, bool whole_range);

Json to_json(const Node& node);
Node to_node(const Json& json);

}  // namespace ratecheck
