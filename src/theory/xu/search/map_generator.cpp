#include "theory/xu/search/map_generator.hpp"

#include "generate/maps.hpp"

namespace ratecheck {
namespace {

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

}  // namespace

Node generate_map(Chooser& choose, const std::string& name, const ExactVector& p,
                  std::string type) {
  const std::size_t d = p.size();
  // The other maps have convex residuals, which hides some faults.
  if (type.empty())
    type = choose.among<const char*>(name + ".bent",
                                     {"", "", "", "", "", "", "piecewise", "composition"});
  if (type == "piecewise") return keyed("map", draw_piecewise(choose, name, p));
  if (type == "composition") return keyed("map", draw_composition(choose, name, {p, Norm::l2}));
  if (type.empty()) {
    type = choose.among<const char*>(name + ".type", {"affine", "identity", "halfspace",
                                                      "halfspace", "box", "hyperplane", "ball"});
  }
  Node map = table_of("map", {entry("type", type)});
  if (type == "affine") {
    const ExactMatrix L = linear_part(choose, name, d);
    map.items.push_back(entry("matrix", L));
    if (L * p != p) map.items.push_back(entry("shift", p - L * p));
  } else if (type != "identity") {
    map = keyed("map", draw_set(choose, name, p, type));
  }
  if (type == "identity") return map;
  const auto relax = choose.among<Fraction>(name + ".relax",
                                            {1, 1, 2, {1, 2}, {3, 2}, {1, 10}, {1, 60}, {1, 700}});
  if (relax != 1 && (type != "affine" || relax < 1)) map.items.push_back(entry("relax", relax));
  return map;
}

}  // namespace ratecheck
