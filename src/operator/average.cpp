#include "operator/average.hpp"

#include "number/budget.hpp"
#include "operator/kinds.hpp"

namespace ratecheck {

Fraction Average::rest() const {
  Fraction rest = 1;
  for (const Part& part : parts_) rest -= part.weight;
  return rest;
}

Map Average::relaxed(const Fraction& t) const {
  std::vector<Part> parts = parts_;
  for (Part& part : parts) part.weight = t * part.weight;
  return Average(std::move(parts));
}

// If each T is m I + r N, the sum of w T is (sum of w m) I + (sum of |w| r) N'.
Stretch Average::stretch(Norm norm) const {
  Stretch whole = Stretch::between(rest(), rest());
  for (const auto& [weight, map] : parts_) {
    const Stretch own = map->stretch(norm);
    whole = {whole.lipschitz + abs(weight) * own.lipschitz, whole.centre + weight * own.centre,
             whole.radius + abs(weight) * own.radius};
  }
  whole.lipschitz = std::min(whole.lipschitz, abs(whole.centre) + whole.radius);
  return whole;
}

std::vector<PointPair> Average::suspects(const Fraction& L, Norm norm) const {
  std::vector<PointPair> pairs;
  for (const Part& part : parts_) {
    for (PointPair& pair : part.map->suspects(L, norm)) pairs.push_back(std::move(pair));
  }
  return pairs;
}

FixedSet Average::fixed_set() const {
  FixedSet result{FixedSet::Share::some};
  for (const Part& part : parts_) {
    const FixedSet own = part.map->fixed_set();
    result.share = std::min(result.share, own.share);
    result.sets.insert(result.sets.end(), own.sets.begin(), own.sets.end());
  }
  return result;
}

std::string Average::description() const {
  std::vector<std::string> addends;
  if (rest() != 0) addends.push_back(rest().to_string() + " of the point");
  for (const auto& [weight, map] : parts_)
    addends.push_back(weight.to_string() + " of a map that " + map->description());
  return "adds up (" + join(addends, "), (") + ")";
}

Map read_average(const Node& table, const Dimension& dimension) {
  const Node& maps = table.require("maps", "[{type = \"identity\"}]");
  if (maps.as_list().empty()) fail(maps.place, "'maps' is empty; list the maps to average");
  std::vector<Average::Part> parts;
  for (const Node& item : maps.items) {
    spend(0);
    parts.push_back({Fraction(1, std::ssize(maps.items)), read_map(item, dimension)});
  }
  return Average(std::move(parts));
}

}  // namespace ratecheck
