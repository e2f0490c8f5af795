#include "operator/piecewise.hpp"

#include <algorithm>

#include "operator/affine.hpp"
#include "operator/box.hpp"
#include "text/invariant.hpp"
#include "text/limits.hpp"

namespace ratecheck {

Piecewise::Piecewise(std::vector<Knot> knots, std::size_t dimension)
    : knots_(std::move(knots)), dimension_(dimension) {
  invariant(knots_.size() >= 2, "a piecewise map has a piece");
  first_slope = slope(0);
  intercept = knots_[0].t - first_slope * knots_[0].s;
  for (std::size_t i = 1; i + 1 < knots_.size(); ++i) {
    if (slope(i) != slope(i - 1)) hinges.push_back({knots_[i].s, slope(i) - slope(i - 1)});
  }
}

Fraction Piecewise::slope(std::size_t piece) const {
  return (knots_[piece + 1].t - knots_[piece].t) / (knots_[piece + 1].s - knots_[piece].s);
}

Map Piecewise::relaxed(const Fraction& t) const {
  std::vector<Knot> knots = knots_;
  for (Knot& knot : knots) knot.t = (1 - t) * knot.s + t * knot.t;
  return Piecewise(std::move(knots), dimension_);
}

Stretch Piecewise::stretch(Norm /*norm*/) const {
  Fraction low = first_slope;
  Fraction high = first_slope;
  for (std::size_t i = 1; i + 1 < knots_.size(); ++i) {
    low = std::min(low, slope(i));
    high = std::max(high, slope(i));
  }
  return Stretch::between(low, high);
}

// Each piece is flat or lies on the diagonal. Being continuous, it then clamps to one interval.
bool Piecewise::is_projection() const {
  for (std::size_t i = 0; i + 1 < knots_.size(); ++i) {
    if (slope(i) != 0 && (slope(i) != 1 || knots_[i].s != knots_[i].t)) return false;
  }
  return true;
}

std::vector<PointPair> Piecewise::suspects(const Fraction& /*L*/, Norm /*norm*/) const {
  const ExactVector unit = unit_vector(dimension_, 0);
  std::vector<PointPair> pairs;
  for (std::size_t i = 0; i + 1 < knots_.size(); ++i)
    pairs.push_back({knots_[i].s * unit, knots_[i + 1].s * unit});
  return pairs;
}

std::optional<AffineForm> Piecewise::affine_form() const {
  if (!hinges.empty()) return std::nullopt;
  return AffineForm{ExactMatrix::scaled_identity(dimension_, first_slope),
                    ExactVector(dimension_, intercept)};
}

// The fixed points of one coordinate form intervals. The box is that of the first.
FixedSet Piecewise::fixed_set() const {
  using End = std::optional<Fraction>;
  std::vector<std::pair<End, End>> intervals;
  for (std::size_t i = 0; i + 1 < knots_.size(); ++i) {
    End low = i == 0 ? End() : knots_[i].s;
    End high = i + 2 == knots_.size() ? End() : knots_[i + 1].s;
    if (slope(i) != 1) {
      const Fraction crossing = (knots_[i].t - slope(i) * knots_[i].s) / (1 - slope(i));
      if (crossing < low.value_or(crossing) || crossing > high.value_or(crossing)) continue;
      low = high = crossing;
    } else if (knots_[i].s != knots_[i].t) {
      continue;
    }
    if (intervals.empty() || intervals.back().second != low) intervals.emplace_back(low, high);
    intervals.back().second = high;
  }
  if (intervals.empty())
    return {FixedSet::Share::all,
            {Affine({ExactMatrix::scaled_identity(dimension_, 1), ExactVector(dimension_, 1)})}};
  return {intervals.size() == 1 ? FixedSet::Share::all : FixedSet::Share::some,
          {box_between(std::vector(dimension_, intervals[0].first),
                       std::vector(dimension_, intervals[0].second))}};
}

std::string Piecewise::description() const {
  return "applies to each coordinate the piecewise-linear function through " + in_full(knots_);
}

std::vector<Knot> read_knots(const Node& table) {
  const Node& points = table.require("points", "[[-1, 1], [0, 0], [1, 1]]");
  if (points.as_list().size() > limits::maps)
    fail(points.place, "the points pass the limit of 10000; use fewer");
  std::vector<Knot> knots;
  for (const Node& point : points.items) {
    if (point.kind != Node::Kind::list || point.items.size() != 2)
      fail(point.place,
           "each of 'points' is a pair; write [[s, t], ...], and decimals with a point");
    const Knot knot{read_number(point.items[0]), read_number(point.items[1])};
    if (!knots.empty() && knot.s < knots.back().s)
      fail(point.place, "the point " + in_full(std::vector{knot}) +
                            " lies left of the one before; list them from left to right");
    if (knots.empty() || knot != knots.back()) knots.push_back(knot);
  }
  if (knots.size() < 2)
    fail(points.place, "'points' has no piece; give two different points or more");
  return knots;
}

std::string in_full(const std::vector<Knot>& knots) {
  std::vector<std::string> points;
  for (const auto& [s, t] : knots)
    points.push_back("(" + s.to_string() + ", " + t.to_string() + ")");
  return join(points, ", ");
}

Map read_piecewise(const Node& table, const Dimension& dimension) {
  std::vector<Knot> knots = read_knots(table);
  for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
    if (knots[i].s == knots[i + 1].s)
      fail(table.find("points")->place, "a map has one value at " + knots[i].s.to_string() +
                                            ", but 'points' gives two; keep one");
  }
  return Piecewise(std::move(knots), dimension.size);
}

}  // namespace ratecheck
