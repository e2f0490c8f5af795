#include "operator/map.hpp"

#include "number/obstacles.hpp"
#include "operator/projection.hpp"

namespace ratecheck {

bool MapKind::move(ScaledVector& y, const Fraction& shared) const {
  const ArithmeticScope exactly(without_rounding);
  const std::optional<ExactVector> moved = to_exact(image(to_real(y.entries(shared))));
  if (moved) y = ScaledVector::from(*moved, shared);
  return moved.has_value();
}

bool MapKind::is_lipschitz(const Real& L, Norm norm) const {
  return less_equal(stretch(norm).lipschitz, L) == Truth::yes;
}

// T - (1 - theta) I is theta-Lipschitz if radius + |centre - 1 + theta| <= theta.
std::optional<Fraction> MapKind::averaging() const {
  const Stretch known = stretch(Norm::l2);
  const Fraction theta = (1 - known.centre + known.radius) / 2;
  if (known.centre + known.radius > 1 || theta >= 1) return std::nullopt;
  return theta / (1 - theta);
}

FixedSet MapKind::fixed_set() const { return {}; }

// False must be as certain as true, so nothing may give way to a ball.
bool Map::fixes(const ExactVector& y) const {
  const ArithmeticScope exactly(without_rounding);
  const RealVector image = (*this)(to_real(y));
  bool is_known = true;
  for (std::size_t i = 0; i < y.size(); ++i) {
    const Truth stays = equal(image[i], y[i]);
    if (stays == Truth::no) return false;
    is_known = is_known && stays == Truth::yes;
  }
  if (!is_known) throw Imprecise("no arithmetic tells whether a map fixes a point");
  return true;
}

Fraction Map::relax() const {
  const auto* projection = as<Projection>();
  return projection != nullptr ? projection->relax : Fraction(1);
}

Fraction bound_above(const Real& value) {
  if (value.fraction() != nullptr) return *value.fraction();
  const Ball above = value.ball().upper();
  if (!above.is_finite()) throw Imprecise("a bound on a map is not known");
  return simplest_between(above.to_fraction(), above.to_fraction() * (1 + power_of_two(-60)));
}

}  // namespace ratecheck
