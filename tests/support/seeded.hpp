#pragma once

#include <gtest/gtest.h>

#include <cstdlib>

#include "api/access.hpp"
#include "ratecheck/property.hpp"

namespace ratecheck::test {

// Runs a property from a fixed seed, on `percent` of RapidCheck's number of cases. RC_PARAMS can
// change both, as in RC_PARAMS="max_success=1000 seed=7".
template <class Property>
testing::AssertionResult seeded(int percent, Property property) {
  rc::detail::TestParams params = rc::detail::configuration().testParams;
  const char* chosen = std::getenv("RC_PARAMS");
  if (chosen == nullptr || std::string(chosen).find("seed") == std::string::npos)
    params.seed = 2003;
  params.maxSuccess = std::max(params.maxSuccess * percent / 100, 1);
  params.maxDiscardRatio = 100;
  const auto result = rc::detail::checkTestable(property, rc::detail::TestMetadata(), params);
  if (result.template is<rc::detail::SuccessResult>()) return testing::AssertionSuccess();
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  return testing::AssertionFailure() << message.str();
}

inline std::string text_of(const Instance& instance) { return rc::toString(instance); }

inline bool is_rational(const Instance& instance) {
  const std::string text = text_of(instance);
  return text.find("ball") == std::string::npos && text.find("power") == std::string::npos;
}

}  // namespace ratecheck::test
