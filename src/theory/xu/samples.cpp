#include "theory/xu/samples.hpp"

#include <algorithm>

#include "number/arithmetic.hpp"

namespace ratecheck {

std::vector<ExactVector> telling_directions(const Problem& problem) {
  constexpr std::size_t most_of_a_kind = 3;
  const std::size_t d = problem.dimension();
  std::vector<ExactVector> lines{ExactVector(d, 1)};
  for (std::size_t i = 0; i < std::min(d, most_of_a_kind); ++i) lines.push_back(unit_vector(d, i));
  for (const Map& map : problem.maps) {
    const auto* set = map.as<Halfspace>();
    if (set != nullptr && lines.size() <= 2 * most_of_a_kind) lines.push_back(set->normal);
  }
  std::vector<ExactVector> directions;
  for (const ExactVector& line : lines) {
    for (const long sign : {1L, -1L}) {
      ExactVector direction = (sign / norm_bound(line, 4)) * line;
      if (std::count(directions.begin(), directions.end(), direction) == 0)
        directions.push_back(std::move(direction));
    }
  }
  return directions;
}

std::vector<RealVector> space_samples(const Problem& problem, const ExactVector& p,
                                      const Fraction& reach) {
  std::vector<ExactVector> candidates;
  for (const long stretch : {1L, 2L, 1000L}) {
    for (const ExactVector& direction : telling_directions(problem))
      candidates.push_back(p + (stretch * reach) * direction);
  }
  std::vector<RealVector> samples{to_real(p)};
  for (const bool fixed : {false, true}) {
    for (const ExactVector& candidate : candidates) {
      if (samples.size() < 3 && problem.fixes(candidate) == fixed)
        samples.push_back(to_real(candidate));
    }
  }
  return samples;
}

std::vector<RealVector> ball_samples(const Problem& problem, const RealVector& centre,
                                     const Real& radius, const ExactVector& solution) {
  constexpr std::size_t most_directions = 4;
  const ArithmeticScope exactly(with_bits(128, true));
  std::vector<RealVector> samples{centre, to_real(solution)};
  const Real inner = radius.fraction() != nullptr ? radius : floor(radius * 1024) / 1024;
  const std::vector<ExactVector> directions = telling_directions(problem);
  for (std::size_t i = 0; i < std::min(directions.size(), most_directions); ++i) {
    const RealVector edge = centre + inner * to_real(directions[i]);
    samples.push_back(edge);
    if (problem.l() > 16) continue;
    RealVector image = problem.Ttilde(0, edge);
    if (to_exact(image)) samples.push_back(std::move(image));
  }
  samples.push_back(centre + (inner / 100) * to_real(directions[0]));
  return samples;
}

}  // namespace ratecheck
