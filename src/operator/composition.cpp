#include "operator/composition.hpp"

#include <algorithm>

#include "number/budget.hpp"
#include "operator/affine.hpp"
#include "operator/kinds.hpp"

namespace ratecheck {
namespace {

// If T = m I + r N and T' = m' I + r' N', then T'T - m'm I = m' r N + r' N'T.
Stretch composed(const Stretch& first, const Stretch& second) {
  return {first.lipschitz * second.lipschitz, first.centre * second.centre,
          abs(second.centre) * first.radius + second.radius * first.lipschitz};
}

// The averaging constants of a composition add up (Ogura and Yamada, 2002).
std::optional<Fraction> summed_averaging(const std::vector<Map>& parts) {
  Fraction total = 0;
  for (const Map& part : parts) {
    const std::optional<Fraction> own = part->averaging();
    if (!own) return std::nullopt;
    total += *own;
  }
  return total;
}

}  // namespace

bool Composition::move(ScaledVector& y, const Fraction& shared) const {
  if (relax != 1) return MapKind::move(y, shared);
  const ScaledVector start = y;
  if (std::all_of(parts.begin(), parts.end(),
                  [&](const Map& part) -> bool { return part->move(y, shared); }))
    return true;
  y = start;  // a later part may undo a root
  return MapKind::move(y, shared);
}

Stretch Composition::stretch(Norm norm) const {
  Stretch whole = Stretch::between(1, 1);
  for (const Map& part : parts) whole = composed(whole, part->stretch(norm));
  if (const std::optional<Fraction> c = norm == Norm::l2 ? summed_averaging(parts) : std::nullopt) {
    const Fraction top = whole.centre + whole.radius;
    if (top > 1 || (top == 1 && whole.radius > *c / (1 + *c)))
      std::tie(whole.centre, whole.radius) = std::pair(1 / (1 + *c), *c / (1 + *c));
  }
  const Fraction centre = 1 - relax + relax * whole.centre;
  const Fraction radius = abs(relax) * whole.radius;
  return {std::min(abs(1 - relax) + abs(relax) * whole.lipschitz, abs(centre) + radius), centre,
          radius};
}

std::vector<PointPair> Composition::suspects(const Fraction& L, Norm norm) const {
  std::vector<PointPair> pairs;
  for (const Map& part : parts) {
    for (PointPair& pair : part->suspects(L, norm)) pairs.push_back(std::move(pair));
  }
  return pairs;
}

// Averaged maps that have a common fixed point have no other as a composition (Bruck and Reich,
// 1977).
FixedSet Composition::fixed_set() const {
  FixedSet result{summed_averaging(parts) ? FixedSet::Share::all_if_any : FixedSet::Share::some};
  for (const Map& part : parts) {
    const FixedSet own = part->fixed_set();
    result.share = std::min(result.share, own.share);
    result.sets.insert(result.sets.end(), own.sets.begin(), own.sets.end());
  }
  return result;
}

std::string Composition::description() const {
  std::vector<std::string> steps;
  for (const Map& part : parts) steps.push_back(part->description());
  return "first " + join(steps, "; then ") +
         (relax == 1 ? "" : "; all that relaxed by " + relax.to_string());
}

// Neighbours that are affine become one map, whose bounds are then the least.
Map read_composition(const Node& table, const Dimension& dimension) {
  const Node& maps = table.require("maps", "[{type = \"identity\"}]");
  if (maps.as_list().empty())
    fail(maps.place, "'maps' is empty; list the maps, the last of which is applied first");
  std::vector<Map> parts;
  for (auto item = maps.items.rbegin(); item != maps.items.rend(); ++item) {
    spend(0);
    const Map next = read_map(*item, dimension);
    const std::optional<AffineForm> inner =
        parts.empty() ? std::nullopt : parts.back()->affine_form();
    if (const std::optional<AffineForm> outer = inner ? next->affine_form() : std::nullopt) {
      parts.back() =
          Affine({outer->matrix * inner->matrix, outer->matrix * inner->shift + outer->shift});
    } else {
      parts.push_back(next);
    }
  }
  return parts.size() == 1 ? parts[0] : Composition(std::move(parts), 1);
}

}  // namespace ratecheck
