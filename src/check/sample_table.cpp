#include "check/sample_table.hpp"

#include "number/format.hpp"

namespace ratecheck {
namespace {

constexpr std::size_t most_distinct_samples = std::size_t{1} << 17;

// An enclosure of a short fraction is taken for that fraction.
void append_key(const Real& number, std::string& key) {
  if (number.fraction() != nullptr) return number.fraction()->append_key(key);
  const Ball size = abs(number.ball());
  if (size.is_finite() && std::abs(size.magnitude()) < 1 << 12) {
    const Fraction simplest = simplest_between(std::max(size.lower().to_fraction(), Fraction(0)),
                                               size.upper().to_fraction());
    if (simplest.bits() < 48)
      return (less(number, 0) == Truth::yes ? -simplest : simplest).append_key(key);
  }
  key += "about " + decimal(number.lower(), 12, Rounding::nearest);
}

std::string key_of(const Value& value) {
  std::string key;
  if (const auto* number = std::get_if<Real>(&value)) {
    append_key(*number, key);
    return key;
  }
  for (const Real& entry : std::get<RealVector>(value)) {
    append_key(entry, key);
    key += ',';
  }
  return key;
}

}  // namespace

kernel::Domain::Listed SampleTable::add(const Value& value, bool is_constant) {
  const auto* vector = std::get_if<RealVector>(&value);
  std::string key = key_of(value);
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
