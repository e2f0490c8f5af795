// Numbers the values that are listed for one variable, so that the kernel can compare them.
#pragma once

#include <map>

#include "eval/value.hpp"
#include "verdict/ledger.hpp"

namespace ratecheck {

class SampleTable {
 public:
  // Once the table is full. No range lists it, and no value that is listed gets it.
  static constexpr kernel::SampleId unlisted = -1;

  // Two enclosures are known to hold one number only if they come from one constant formula.
  kernel::Domain::Listed add(const Value& value, bool is_constant);
  [[nodiscard]] const Value& at(kernel::SampleId id) const {
    return values_.at(static_cast<std::size_t>(id));
  }

 private:
  std::map<std::string, kernel::SampleId> ids_;
  std::vector<Value> values_;
};

}  // namespace ratecheck
