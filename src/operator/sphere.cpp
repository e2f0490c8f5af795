#include "operator/sphere.hpp"

#include "number/format.hpp"

namespace ratecheck {

// Each of the norms lies within a factor sqrt(d) of l2, on one side.
Stretch Sphere::stretch(Norm norm) const {
  Stretch euclidean = Projection::stretch(norm);
  if (norm == Norm::l2 || radius == 0 || center.size() == 1) return euclidean;
  const Fraction factor = bound_above(sqrt(Real(Fraction::from_size(center.size()))));
  return {factor * euclidean.lipschitz, euclidean.centre, factor * euclidean.radius};
}

// In l1 and linf it stretches a small step that starts on the sphere, away from the axes.
std::vector<PointPair> Sphere::suspects(const Fraction& /*L*/, Norm /*norm*/) const {
  std::vector<PointPair> pairs{edge(), {center, edge().y}};
  if (center.size() == 1) return pairs;
  const auto in_plane = [&](const Fraction& a, const Fraction& b) -> ExactVector {
    return center + (radius * a) * unit_vector(center.size(), 0) +
           (radius * b) * unit_vector(center.size(), 1);
  };
  const Fraction a(12, 13);
  const Fraction b(5, 13);
  const Fraction step(1, 100);
  pairs.push_back({in_plane(a, b), in_plane(a, b + step)});
  pairs.push_back({in_plane(a, b), in_plane(a + step, b - step)});
  return pairs;
}

PointPair Sphere::edge() const {
  const ExactVector outward = unit_vector(center.size(), 0);
  return {center + radius * outward, center + (radius + 1) * outward};
}

std::string Sphere::set_description() const {
  return "the Euclidean ball of radius " + radius.to_string() + " around " + in_full(center);
}

Map read_sphere(const Node& table, const Dimension& dimension) {
  const Node& radius = table.require("radius", "1");
  Sphere ball(read_vector(table.require("center", "[0, 0]"), dimension), read_number(radius));
  if (ball.radius < 0)
    fail(radius.place, "'radius' is negative, so the ball is empty; if " + brief(-ball.radius) +
                           " was meant, give that");
  return ball;
}

}  // namespace ratecheck
