// Numbers the values that are listed for one variable, so that the kernel can compare them. Two
// values share a number only if they are known to be equal, or would be printed alike.
#pragma once

#include <map>

#include "eval/value.hpp"
#include "verdict/ledger.hpp"

namespace ratecheck {

class SampleTable {
 public:
  // Once the table is full. No range lists it, and no value that is listed gets it.
  static constexpr kernel::SampleId unlisted = -1;

  // Two enclosures are known to hold one number only if they have one place in one constant list.
  kernel::Domain::Listed add(const Value& value, std::optional<std::size_t> constant_place);
  [[nodiscard]] const Value& at(kernel::SampleId id) const {
    return samples_.at(static_cast<std::size_t>(id)).value;
  }

 private:
  struct Sample {
    Value value;
    std::optional<std::size_t> constant_place;
  };

  std::multimap<std::string, kernel::SampleId> neighbours_;  // by their first digits
  std::vector<Sample> samples_;
};

}  // namespace ratecheck
