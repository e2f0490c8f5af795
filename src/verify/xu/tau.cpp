// Conditions under which |x - Ttilde x| <= e = 1/(tau(k) + 1) gives |x - T_i x| < 1/(k+1).
#include "verify/spread.hpp"
#include "verify/xu/hypotheses.hpp"

namespace ratecheck::verifier {
namespace {

// The least natural c with c * larger >= smaller, as quadratic forms.
std::optional<Integer> least_factor(const Matrix& larger, const Matrix& smaller) {
  return least_passing(Integer(1) << 512, [&](const Integer& c) -> bool {
    return is_semidefinite(Real(c) * larger - smaller);
  });
}

// With z = x - p, x - T_i x = (I - L_i) z and x - Ttilde x = (I - their product) z. If the first is
// at most c times the second, then c e < 1/(k+1) is enough.
std::optional<Real> affine_constant(const Problem& problem) {
  const Matrix I = identity(problem.u.size());
  std::vector<Matrix> parts;
  for (const Map& map : problem.maps) {
    std::optional<Matrix> part = map.linear_part();
    if (!part) return std::nullopt;
    parts.push_back(std::move(*part));
  }
  Integer square = 0;
  for (std::size_t m = 0; m < parts.size(); ++m) {
    Matrix cycle = I;
    for (std::size_t j = 1; j <= parts.size(); ++j) cycle = parts[(m + j) % parts.size()] * cycle;
    for (const Matrix& part : parts) {
      const std::optional<Integer> own = least_factor(gram(I - cycle), gram(I - part));
      if (!own) return std::nullopt;
      square = std::max(square, *own);
    }
  }
  return Real(square == 0 ? square : Integer(floor_sqrt(square - 1) + 1));
}

// A c with |x - Tx|^2 <= c (|x - p|^2 - |Tx - p|^2).
std::optional<Real> averaging_constant(const Map& map) {
  if (map.kind == Map::Kind::identity) return Real(0);
  if (map.is_onto_set())
    return map.relax < 2 ? std::optional(map.relax / (2 - map.relax)) : std::nullopt;
  if (!map.is_affine()) return is_firm(map) == true ? std::optional(Real(1)) : std::nullopt;
  const Matrix I = identity(map.dimension);
  const Matrix L = *map.linear_part();
  const std::optional<Integer> c = least_factor(I - gram(L), gram(I - L));
  return c ? std::optional(Real(*c)) : std::nullopt;
}

}  // namespace

// Around one cycle |x - p|^2 falls by at most 2Ke, so the moves of the averaged maps sum to at most
// S = sqrt(2lcKe). One further map moves by at most S + e. Each |x - T_i x| is at most twice the
// sum of all moves: 2S, or 4S + 2e.
std::vector<std::pair<Real, int>> sufficient_taus(const Problem& problem, const Real& K) {
  std::vector<std::pair<Real, int>> found;
  if (problem.l() == 1) found.emplace_back(1, 1);
  Real c = 0;
  int others = 0;
  for (const Map& map : problem.maps) {
    const std::optional<Real> own = averaging_constant(map);
    c = max(c, own.value_or(0));
    others += own ? 0 : 1;
  }
  if (others == 0) found.emplace_back(8 * problem.l() * c * K, 2);
  if (others == 1) found.emplace_back(128 * problem.l() * max(c, 1) * K, 2);
  if (!found.empty() && problem.maps.size() * problem.u.size() > 200) return found;
  if (const std::optional<Real> constant = affine_constant(problem))
    found.emplace_back(*constant, 1);
  return found;
}

}  // namespace ratecheck::verifier
