#include "search/map_generator.hpp"

namespace ratecheck {
namespace {

// Mostly 0, so that p lies on the boundary and the set matters.
Fraction slack(Chooser& choose, const std::string& name) {
  return choose.among<Fraction>(name, {0, 0, 1, {1, 2}, 3});
}

ExactMatrix linear_part(Chooser& choose, const std::string& name, std::size_t d) {
  ExactMatrix L = ExactMatrix::scaled_identity(d, -1);
  const int shape = d == 1 ? 0 : choose.pick(name + ".shape", 4);
  if (shape == 1) {
    // A rotation of the first two axes, by a Pythagorean angle.
    const auto t = choose.among<Fraction>(name + ".angle", {1, {1, 2}, 2, {1, 5}, 7, {1, 20}});
    L = ExactMatrix::scaled_identity(d, 1);
    L[0][0] = L[1][1] = (1 - t * t) / (1 + t * t);
    L[1][0] = 2 * t / (1 + t * t);
    L[0][1] = -L[1][0];
  }
  if (shape >= 2) L = reflection(nonzero_vector(choose, name + ".mirror", d));
  if (shape == 3) L = reflection(nonzero_vector(choose, name + ".second", d)) * L;
  return choose.among<Fraction>(name + ".factor",
                                {1, 1, 1, {1, 2}, {-1, 2}, 0, {9, 10}, {-99, 100}}) *
         L;
}

void add_box(Chooser& choose, const std::string& name, const ExactVector& p, Node& map) {
  for (const long side : {-1L, 1L}) {
    const std::string key = side < 0 ? "lower" : "upper";
    std::vector<Node> bounds;
    for (std::size_t i = 0; i < p.size(); ++i) {
      const int room = choose.pick(name + "." + key + std::to_string(i), 4);
      bounds.push_back(room == 3 ? entry(key, std::string(side < 0 ? "-inf" : "inf"))
                                 : entry(key, p[i] + side * room));
    }
    map.items.push_back(list_of(key, std::move(bounds)));
  }
}

}  // namespace

Node generate_map(Chooser& choose, const std::string& name, const ExactVector& p,
                  std::string type) {
  const std::size_t d = p.size();
  if (type.empty()) {
    type = choose.among<const char*>(name + ".type", {"affine", "identity", "halfspace",
                                                      "halfspace", "box", "hyperplane", "ball"});
  }
  Node map = table_of("map", {entry("type", type)});
  if (type == "affine") {
    const ExactMatrix L = linear_part(choose, name, d);
    map.items.push_back(entry("matrix", L));
    if (L * p != p) map.items.push_back(entry("shift", p - L * p));
  } else if (type == "halfspace" || type == "hyperplane") {
    const ExactVector normal = nonzero_vector(choose, name + ".normal", d);
    map.items.push_back(entry("normal", normal));
    map.items.push_back(entry(
        "offset", dot(normal, p) + (type == "halfspace" ? slack(choose, name + ".slack") : 0)));
  } else if (type == "box") {
    add_box(choose, name, p, map);
  } else if (type == "ball") {
    const ExactVector offset = small_vector(choose, name + ".center", d);
    map.items.push_back(entry("center", p + offset));
    map.items.push_back(entry("radius", std::max(ceil_sqrt(squared_norm(offset)), Fraction(1)) +
                                            slack(choose, name + ".slack")));
  }
  if (type == "identity") return map;
  const auto relax = choose.among<Fraction>(name + ".relax", {1, 1, 2, {1, 2}, {3, 2}, {1, 10}});
  if (relax != 1 && (type != "affine" || relax < 1)) map.items.push_back(entry("relax", relax));
  return map;
}

}  // namespace ratecheck
