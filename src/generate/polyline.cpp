#include "generate/polyline.hpp"

#include <algorithm>

namespace ratecheck {
namespace {

std::vector<Knot> knots_of(const Knot& centre, const Flank& flank, int side) {
  std::vector<Knot> knots{{centre.s, centre.t + side * flank.jump}};
  for (std::size_t i = 0; i < flank.slopes.size(); ++i) {
    const Fraction run = side * (i + 1 < flank.slopes.size() ? flank.widths.at(i) : 1);
    knots.push_back({knots.back().s + run, knots.back().t + run * flank.slopes[i]});
  }
  return knots;
}

bool are_in_line(const Knot& a, const Knot& b, const Knot& c) {
  return (b.t - a.t) * (c.s - b.s) == (c.t - b.t) * (b.s - a.s);
}

}  // namespace

Node points_around(const Knot& centre, const Flank& left, const Flank& right) {
  std::vector<Knot> all = knots_of(centre, left, -1);
  std::reverse(all.begin(), all.end());
  for (Knot& knot : knots_of(centre, right, 1)) all.push_back(std::move(knot));
  std::vector<Knot> bends;
  for (const Knot& knot : all) {
    if (bends.size() >= 2 && are_in_line(bends.end()[-2], bends.back(), knot)) bends.pop_back();
    bends.push_back(knot);
  }
  std::vector<Node> points;
  for (const auto& [s, t] : bends) points.push_back(entry("points", ExactVector{s, t}));
  return list_of("points", std::move(points));
}

}  // namespace ratecheck
