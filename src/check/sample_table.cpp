#include "check/sample_table.hpp"

#include <algorithm>

#include "check/quantities.hpp"
#include "number/format.hpp"

namespace ratecheck {
namespace {

constexpr std::size_t most_distinct_samples = std::size_t{1} << 17;

bool is_moderate(const Ball& size) {
  return size.is_finite() && std::abs(size.magnitude()) < 1 << 12;
}

// An enclosure of a short fraction has the key of that fraction.
void append_key(const Real& number, std::string& key) {
  if (number.fraction() != nullptr) return number.fraction()->append_key(key);
  const Ball size = abs(number.ball());
  if (is_moderate(size) && is_moderate(size.upper())) {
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

bool may_be_equal(const Value& a, const Value& b) {
  if (is_exact(a) && is_exact(b)) return identical(a, b);
  const ArithmeticScope in_balls({});
  return std::get<Answer>(ratecheck::apply(Op::equal, a, b)).truth != Truth::no;
}

bool is_stated_alike(const Value& a, const Value& b) {
  const auto is_same = [](const Number& s, const Number& t) -> bool {
    return std::tie(s.value, s.radicals, s.lower, s.upper) ==
           std::tie(t.value, t.radicals, t.lower, t.upper);
  };
  return std::ranges::equal(to_quantity("", a).entries, to_quantity("", b).entries, is_same);
}

}  // namespace

kernel::Domain::Listed SampleTable::add(const Value& value,
                                        std::optional<std::size_t> constant_place) {
  const auto* scalar = std::get_if<Real>(&value);
  std::optional<Fraction> rational;
  if (scalar != nullptr && scalar->fraction() != nullptr) rational = *scalar->fraction();
  std::string key = key_of(value);
  std::optional<kernel::SampleId> twin;
  for (auto [known, end] = neighbours_.equal_range(key); known != end; ++known) {
    const auto& [other, place] = samples_[static_cast<std::size_t>(known->second)];
    const bool has_its_place = constant_place && constant_place == place;
    if (identical(other, value) || (has_its_place && !(is_exact(value) && is_exact(other))))
      return {known->second, true, rational, twin};
    if (!may_be_equal(other, value)) continue;
    if (is_stated_alike(other, value)) return {known->second, false, rational, twin};
    twin = twin.value_or(known->second);
  }
  if (samples_.size() == most_distinct_samples) return {unlisted};
  const auto id = static_cast<kernel::SampleId>(samples_.size());
  neighbours_.emplace(std::move(key), id);
  samples_.push_back({value, constant_place});
  return {id, !twin, rational, twin};
}

}  // namespace ratecheck
