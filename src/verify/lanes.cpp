#include "verify/lanes.hpp"

#include <algorithm>

namespace ratecheck::verifier {
namespace {

Real picked_entry(const Real& entry, const Positions& lanes) {
  const Batch* batch = entry.batch();
  if (batch == nullptr) return entry;
  if (lanes.size() == 1) {
    return batch->is_whole() ? Real(static_cast<std::int64_t>((*batch)[lanes[0]].low))
                             : Real(batch->enclosure(lanes[0]));
  }
  std::vector<Lane> some;
  some.reserve(lanes.size());
  for (const std::size_t lane : lanes) some.push_back((*batch)[lane]);
  return Batch(std::move(some));
}

}  // namespace

Real integers_from(std::int64_t first, std::size_t count) {
  std::vector<Lane> lanes(count);
  for (Lane& lane : lanes) lane.low = lane.high = static_cast<double>(first++);
  Batch batch(std::move(lanes));
  if (!batch.is_whole()) throw Uneven();
  return batch;
}

std::size_t lanes_of(const Value& value) {
  std::size_t size = 0;
  const auto meet = [&](const Real& entry) -> void {
    if (entry.batch() != nullptr) size = std::max(size, entry.batch()->size());
  };
  if (const auto* scalar = std::get_if<Real>(&value)) meet(*scalar);
  if (const auto* vector = std::get_if<Vector>(&value)) std::ranges::for_each(*vector, meet);
  if (const auto* matrix = std::get_if<Matrix>(&value)) {
    for (const Vector& row : *matrix) std::ranges::for_each(row, meet);
  }
  return size;
}

Value picked(const Value& value, const Positions& lanes) {
  if (lanes_of(value) == 0) return value;
  if (const auto* scalar = std::get_if<Real>(&value)) return picked_entry(*scalar, lanes);
  if (!std::holds_alternative<Vector>(value)) throw Uneven();
  Vector some;
  for (const Real& entry : std::get<Vector>(value)) some.push_back(picked_entry(entry, lanes));
  return some;
}

void Gathering::take_shape(bool is_vector, std::size_t width) {
  if (entries_.empty()) {
    entries_.assign(width, std::vector<Lane>(size_));
    is_vector_ = is_vector;
  }
  if (is_vector != is_vector_ || width != entries_.size()) throw Uneven();
}

void Gathering::put(const Positions& lanes, const Value& part) {
  const auto* scalar = std::get_if<Real>(&part);
  const auto* vector = std::get_if<Vector>(&part);
  if (scalar == nullptr && vector == nullptr) throw Uneven();
  take_shape(vector != nullptr, vector != nullptr ? vector->size() : 1);
  for (std::size_t c = 0; c < entries_.size(); ++c) {
    const Batch entry = (vector != nullptr ? (*vector)[c] : *scalar).in_doubles();
    for (std::size_t i = 0; i < lanes.size(); ++i) entries_[c][lanes[i]] = entry[i];
  }
}

void Gathering::copy(std::size_t lane, const Gathering& other, std::size_t other_lane) {
  take_shape(other.is_vector_, other.entries_.size());
  for (std::size_t c = 0; c < entries_.size(); ++c)
    entries_[c][lane] = other.entries_[c][other_lane];
}

Value Gathering::value() const {
  Vector entries;
  for (const std::vector<Lane>& entry : entries_) entries.emplace_back(Batch(entry));
  spend(10 * static_cast<std::int64_t>(size_ * entries.size()));
  return is_vector_ ? Value(std::move(entries)) : Value(entries.at(0));
}

}  // namespace ratecheck::verifier
