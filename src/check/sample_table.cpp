#include "check/sample_table.hpp"

#include "number/format.hpp"

namespace ratecheck {
namespace {

constexpr std::size_t most_distinct_samples = std::size_t{1} << 17;

// An enclosure of a short fraction is taken for that fraction.
std::string key_of(const Real& number) {
  if (number.fraction() != nullptr) return number.fraction()->to_string();
  const Ball size = abs(number.ball());
  if (size.is_finite() && std::abs(size.magnitude()) < 1 << 12) {
    const Fraction simplest = simplest_between(std::max(size.lower().to_fraction(), Fraction(0)),
                                               size.upper().to_fraction());
    if (simplest.bits() < 48)
      return (less(number, 0) == Truth::yes ? -simplest : simplest).to_string();
  }
  return "about " + decimal(number.lower(), 12, Rounding::nearest);
}

std::string key_of(const RealVector& entries) {
  std::string key;
  for (const Real& entry : entries) key += key_of(entry) + ",";
  return key;
}

}  // namespace

kernel::Domain::Listed SampleTable::add(const Value& value, bool is_constant) {
  const auto* vector = std::get_if<RealVector>(&value);
  std::string key = vector != nullptr ? key_of(*vector) : key_of(std::get<Real>(value));
  auto known = ids_.find(key);
  const bool is_new = known == ids_.end();
  if (is_new) {
    if (values_.size() == most_distinct_samples) return {unlisted};
    known = ids_.emplace(std::move(key), static_cast<kernel::SampleId>(values_.size())).first;
    values_.push_back(value);
  }
  const Fraction* rational = vector != nullptr ? nullptr : std::get<Real>(value).fraction();
  return {known->second, is_new || is_constant || identical(at(known->second), value),
          rational != nullptr ? std::optional(*rational) : std::nullopt};
}

}  // namespace ratecheck
