// The spread of a map T around c is the least Lipschitz constant of T - cI.
#include "verify/spread.hpp"

#include <algorithm>
#include <utility>

namespace ratecheck::verifier {
namespace {

struct Spread {
  Real bound;
  bool is_least = false;
};

Spread spread(const Map& map, const Real& c, Norm norm);

// A fraction at least as large, and equal if `a` is one.
Fraction fraction_above(const Real& a) {
  if (a.fraction() != nullptr) return *a.fraction();
  const Integer scale = Integer(1) << 64;
  return {Integer(1) - (-a * scale).lower_integer(), scale};
}

Spread spread_of_matrix(const Matrix& matrix, const Real& c, Norm norm) {
  return {operator_norm(matrix - c * identity(matrix.size()), norm), true};
}

// Affine neighbours count as one map. Otherwise the constants multiply.
Real product_of_constants(const Map& composition, Norm norm) {
  Real L = 1;
  std::optional<Matrix> run;
  for (const Map& part : composition.parts) {
    if (const std::optional<Matrix> linear = part.linear_part()) {
      run = run ? *linear * *run : *linear;
      continue;
    }
    if (run) L = L * operator_norm(*std::exchange(run, std::nullopt), norm);
    L = L * spread(part, 0, norm).bound;
  }
  return run ? L * operator_norm(*run, norm) : L;
}

// A map is a-averaged if its spread around 1 - a is at most a. For a composition of such maps the
// odds a/(1 - a) add up.
std::optional<Real> averaging_of(const Map& composition) {
  Real odds = 0;
  for (const Map& part : composition.parts) {
    const bool is_relaxed_projection = part.is_onto_set() && 0 < part.relax && part.relax < 2;
    if (!is_relaxed_projection && is_firm(part) != true) return std::nullopt;
    odds = odds + (is_relaxed_projection ? part.relax / (2 - part.relax) : 1);
  }
  return odds / (1 + odds);
}

Spread spread_of_composition(const Map& map, const Real& c, Norm norm) {
  Real bound = abs(c) + product_of_constants(map, norm);
  if (const std::optional<Real> a = norm == Norm::l2 ? averaging_of(map) : std::nullopt)
    bound = min(bound, abs(1 - *a - c) + *a);
  return {bound};
}

// That of P, which is not affine. It is the supremum of the norms of P' - cI.
Spread spread_unrelaxed(const Map& map, const Real& c, Norm norm) {
  // The derivative of a projection is symmetric, with eigenvalues from 0 to 1.
  const Real of_projection = max(abs(c), abs(1 - c));
  Real bound = 0;
  switch (map.kind) {
    case Map::Kind::composition: return spread_of_composition(map, c, norm);
    case Map::Kind::average:
      for (const Map& part : map.parts) bound = bound + spread(part, c, norm).bound;
      return {bound / std::ssize(map.parts)};
    case Map::Kind::piecewise:
      for (const Graph::Piece& piece : map.graph.pieces) bound = max(bound, abs(piece.slope - c));
      return {bound, true};
    default: break;
  }
  if (norm == Norm::l2 || map.kind == Map::Kind::box || map.dimension == 1)
    return {of_projection, true};
  // |x|_inf <= |x|_2 <= |x|_1 <= sqrt(d) |x|_2 <= d |x|_inf
  if (map.kind == Map::Kind::ball)
    return {of_projection * sqrt(Real(static_cast<std::int64_t>(map.dimension)))};
  Map outside = map;
  outside.kind = Map::Kind::hyperplane;
  outside.relax = 1;
  return {max(abs(1 - c), spread(outside, c, norm).bound), true};
}

// T - cI = relax (P - c'I), where c' = 1 + (c - 1)/relax.
Spread spread(const Map& map, const Real& c, Norm norm) {
  if (map.kind == Map::Kind::identity) return {abs(1 - c), true};
  if (const std::optional<Matrix> linear = map.linear_part())
    return spread_of_matrix(*linear, c, norm);
  const Spread inner = spread_unrelaxed(map, 1 + (c - 1) / map.relax, norm);
  return {abs(map.relax) * inner.bound, inner.is_least};
}

// In l2 an affine map needs one elimination, or none if it is a projection, and no norm.
std::optional<bool> has_spread_within(const Map& map, const Real& c, const Real& most, Norm norm) {
  if (norm == Norm::l2 && map.is_affine()) {
    if (map.is_onto_set() && at_most(max(abs(1 - c), abs(1 - map.relax - c)), most) == true)
      return true;
    const Matrix I = identity(map.dimension);
    return 0 <= most && is_semidefinite(most * most * I - gram(*map.linear_part() - c * I));
  }
  const Spread own = spread(map, c, norm);
  const std::optional<bool> is_within = at_most(own.bound, most);
  return is_within == true || own.is_least ? is_within : std::nullopt;
}

}  // namespace

std::optional<bool> is_lipschitz(const Map& map, const Real& L, Norm norm) {
  return has_spread_within(map, 0, L, norm);
}

// 2T - I is nonexpansive.
std::optional<bool> is_firm(const Map& map) {
  const Real half = Fraction(1, 2);
  return has_spread_within(map, half, half, Norm::l2);
}

std::optional<bool> is_projection(const Map& map) {
  if (map.is_onto_set() && map.relax == 1) return true;
  if (const std::optional<Matrix> P = map.linear_part()) {
    const Vector origin(map.dimension);
    return *P == transpose(*P) && *P * *P == *P && equal(*P * map(origin), origin);
  }
  if (map.kind != Map::Kind::piecewise || map.relax != 1)
    return is_firm(map) == false ? std::optional(false) : std::nullopt;
  return std::all_of(
      map.graph.pieces.begin(), map.graph.pieces.end(), [](const Graph::Piece& piece) -> bool {
        return piece.slope == 0 || (piece.slope == 1 && piece.start.s == piece.start.t);
      });
}

Fraction lipschitz_bound(const Map& map, Norm norm) {
  Fraction L = 1;
  finely([&]() -> void {
    if (is_lipschitz(map, 1, norm) != true) L = fraction_above(spread(map, 0, norm).bound);
  });
  return L;
}

}  // namespace ratecheck::verifier
