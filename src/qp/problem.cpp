#include "qp/problem.hpp"

#include <algorithm>

#include "number/budget.hpp"
#include "number/shorten.hpp"
#include "number/vector_ball.hpp"

namespace ratecheck {

RealVector Problem::compose(std::int64_t first, std::int64_t count, RealVector x) const {
  const auto is_exact = [](const Real& entry) -> bool { return entry.is_exact(); };
  std::int64_t done = 0;
  for (; done < count && (count <= 2 || std::all_of(x.begin(), x.end(), is_exact)); ++done) {
    spend(100);
    x = T(first + done)(x);
  }
  if (done == count) return x;
  // |T y - m'| <= |y - m| + |T m - m'|, and the second term has only the entries that T rounds.
  Ball radius;
  const auto recentre = [&]() -> void {
    RealVector rounded;
    for (Real& entry : x) {
      if (entry.is_point()) continue;
      rounded.push_back(entry);
      entry = entry.ball().midpoint();
    }
    if (!rounded.empty()) radius = (radius + VectorBall::around(rounded).radius).upper();
  };
  for (recentre(); done < count; ++done) {
    spend(100 + 40 * std::ssize(x));
    x = T(first + done)(x);
    recentre();
  }
  for (Real& entry : x) entry = entry.ball().widened(radius);
  return x;
}

bool Problem::fixes(const ExactVector& x) const {
  const Fraction scale = common_denominator(x);
  const ExactVector whole = scale * x;
  return std::all_of(maps.begin(), maps.end(), [&](const Map& map) -> bool {
    spend(0);
    const auto* set = map.as<Halfspace>();
    if (set == nullptr) return map.fixes(x);
    const Fraction excess = dot(set->normal, whole) - scale * set->offset;
    return set->is_hyperplane ? excess == 0 : excess <= 0;
  });
}

Fraction Problem::objective(const ExactVector& x) const {
  const Fraction scale = common_denominator(x);
  const ExactVector whole = scale * x;
  return (dot(A * whole, whole) / (2 * scale) - dot(whole, u)) / scale;
}

Simplified simplified(const Problem& problem) {
  const auto is_simple = [](const Map& map) -> bool {
    return map.as<Projection>() != nullptr || map.as<Affine>() != nullptr ||
           map.as<Identity>() != nullptr;
  };
  Simplified result{problem, FixedSet::Share::all,
                    std::all_of(problem.maps.begin(), problem.maps.end(), is_simple)};
  result.problem.maps.clear();
  for (const Map& map : problem.maps) {
    FixedSet own = is_simple(map) ? FixedSet{FixedSet::Share::all, {map}} : map->fixed_set();
    result.share = std::min(result.share, own.share);
    for (Map& set : own.sets) result.problem.maps.emplace_back(std::move(set)).place = map.place;
  }
  return result;
}

}  // namespace ratecheck
