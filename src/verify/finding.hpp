// What `verify` says of a result. Each sentence is true as it stands, so it names the pins, the
// samples and the instance.
#pragma once

#include "verify/point.hpp"

namespace ratecheck::verifier {

std::string say_failure(const Node& result);
std::string say_coverage(const Coverage& coverage, const Node& result, const Claim& claim);
// What follows either of those.
std::string say_setting(const Node& result, const Claim& claim, const Program& program,
                        const Given& given, const std::set<std::string>& assumed);

}  // namespace ratecheck::verifier
