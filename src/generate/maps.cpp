#include "generate/maps.hpp"

#include "generate/polyline.hpp"

namespace ratecheck {
namespace {

// Mostly 0, so that p lies on the boundary and the set matters.
Fraction slack(Chooser& choose, const std::string& name) {
  return choose.among<Fraction>(name, {0, 0, 1, {1, 2}, 3});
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

ExactMatrix unit_matrix(std::size_t d) { return ExactMatrix::scaled_identity(d, 1); }

// y -> M y + shift
Node affine(const ExactMatrix& M, const ExactVector& shift) {
  Node map = typed("affine", {entry("matrix", M)});
  if (!is_zero(shift)) map.items.push_back(entry("shift", shift));
  return map;
}

Node about(const ExactVector& p, const ExactMatrix& M) { return affine(M, p - M * p); }

// The last is applied first. Nested ones are spliced in, since they would not run in hardware.
Node composed(const std::vector<Node>& maps) {
  std::vector<Node> parts;
  for (const Node& map : maps) {
    const Node* inner = map.find("relax") == nullptr ? map.find("maps") : nullptr;
    for (const Node& part : inner != nullptr ? inner->items : std::vector{map})
      parts.push_back(keyed("maps", part));
  }
  return typed("composition", {list_of("maps", std::move(parts))});
}

// Each coordinate moves on by one place, and the last returns with this factor.
ExactMatrix cyclic_shift(std::size_t d, const Fraction& last) {
  ExactMatrix M = ExactMatrix::scaled_identity(d, 0);
  for (std::size_t i = 1; i < d; ++i) M[i][i - 1] = 1;
  M[0][d - 1] = last;
  return M;
}

// Of the first two axes. In l2 it has t = tan(angle/2). In the other norms each row and column sums
// to 1 in size.
ExactMatrix rotation(std::size_t d, const Fraction& t, Norm norm) {
  const Fraction cosine = 1 - t * t;
  const Fraction sine = 2 * t;
  const Fraction size = norm == Norm::l2 ? 1 + t * t : abs(cosine) + sine;
  ExactMatrix M = unit_matrix(d);
  M[0][0] = M[1][1] = cosine / size;
  M[1][0] = sine / size;
  M[0][1] = -M[1][0];
  return M;
}

ExactMatrix signed_permutation(Chooser& choose, const std::string& name, std::size_t d) {
  ExactMatrix M = unit_matrix(d);
  for (std::size_t i = 0; i < d; ++i) {
    const std::string gene = name + ".row" + std::to_string(i);
    std::swap(M[i], M[i + static_cast<std::size_t>(choose.pick(gene, static_cast<int>(d - i)))]);
    M[i] = Fraction(choose.among(gene + ".sign", {1, -1})) * M[i];
  }
  return M;
}

// Its norm is at most 1, and mostly just that.
ExactMatrix draw_linear(Chooser& choose, const std::string& name, const Site& site) {
  const std::size_t d = site.p.size();
  // Only in l2 is a rotation an isometry.
  const int shape = site.norm == Norm::l2
                        ? choose.pick(name + ".shape", 10)
                        : choose.among(name + ".shape", {0, 1, 2, 3, 7, 9, 7, 7, 8, 9});
  if (shape == 1) return unit_matrix(d);
  if (shape == 2)
    return ExactMatrix::scaled_identity(d, draw_number(choose, name + ".factor", {{{-1}}, {{1}}}));
  if (shape == 0 || d == 1) return ExactMatrix::scaled_identity(d, -1);
  if (shape <= 6) {
    const auto t = choose.among<Fraction>(name + ".angle", {1, {1, 2}, 2, {1, 4}, 4, {1, 12}});
    return rotation(d, tuned(choose, name + ".angle", t), site.norm);
  }
  if (shape == 7) return cyclic_shift(d, choose.among(name + ".return", {-1, 0, 1}));
  if (shape == 8 && site.norm == Norm::l2)
    return reflection(nonzero_vector(choose, name + ".mirror", d));
  const ExactMatrix M = signed_permutation(choose, name, d);
  return shape == 9 ? M : Fraction(1, 2) * (M + cyclic_shift(d, 1));
}

// Through p, and at a small angle to the first axis.
Node slanted_plane(const std::string& type, const ExactVector& p, const Fraction& slope, int side) {
  ExactVector normal(p.size());
  normal[0] = slope;
  normal[1] = side;
  return typed(type, {entry("normal", normal), entry("offset", dot(normal, p))});
}

Fraction draw_slope(Chooser& choose, const std::string& name) {
  return tuned(choose, name + ".slope",
               choose.among<Fraction>(name + ".slope", {{1, 4}, {1, 10}, 1, {1, 50}}));
}

Node draw_wedge(Chooser& choose, const std::string& name, const ExactVector& p) {
  const std::string type = choose.among<const char*>(name + ".walls", {"hyperplane", "halfspace"});
  const Fraction slope = draw_slope(choose, name);
  return composed({slanted_plane(type, p, slope, 1), slanted_plane(type, p, slope, -1)});
}

// Its normal has two entries of size 1, so it is nonexpansive in l1 and linf too. Reflecting in it
// sorts two coordinates, which gives their maximum and their minimum.
Node draw_diagonal_wall(Chooser& choose, const std::string& name, const ExactVector& p) {
  ExactVector normal(p.size());
  normal[0] = choose.among(name + ".first", {1, -1});
  normal[1] = choose.among(name + ".second", {1, -1});
  const Fraction room =
      choose.pick(name + ".through", 3) == 2 ? 0 : draw_size(choose, name + ".room");
  return typed("halfspace", {entry("normal", normal), entry("offset", dot(normal, p) + room)});
}

// A projection that is nonexpansive in the site's norm.
Node draw_retraction(Chooser& choose, const std::string& name, const Site& site) {
  if (site.norm == Norm::l2) return draw_projection(choose, name, site.p);
  return site.p.size() > 1 && choose.pick(name + ".diagonal", 2) == 1
             ? draw_diagonal_wall(choose, name, site.p)
             : draw_set(choose, name, site.p, "box");
}

Node relaxed(Node map, const Fraction& t) {
  if (t != 1) map.items.push_back(entry("relax", t));
  return map;
}

Node draw_nonlinear(Chooser& choose, const std::string& name, const Site& site, int kind) {
  if (kind == 0) return draw_piecewise(choose, name, site.p);
  if (kind == 1) return draw_composition(choose, name, site);
  if (kind == 2 && site.p.size() > 1) {
    if (site.norm == Norm::l2) return draw_wedge(choose, name, site.p);
    return composed({about(site.p, signed_permutation(choose, name, site.p.size())),
                     relaxed(draw_diagonal_wall(choose, name, site.p), 2)});
  }
  return relaxed(draw_retraction(choose, name, site),
                 choose.among<Fraction>(name + ".relax", {2, 1, {3, 2}, {1, 2}}));
}

// Nothing for a linear map. A bound from Hilbert space often holds for those in every norm.
std::optional<int> nonlinear_kind(Chooser& choose, const std::string& name, Norm norm) {
  const int kind = norm == Norm::l2 ? choose.among(name, {-1, 0, 3, 1, -1, 2, 0, -1})
                                    : choose.among(name, {-1, 0, 3, 1, 1, 2, 1, 2});
  return kind < 0 ? std::nullopt : std::optional(kind);
}

}  // namespace

Node typed(const std::string& type, std::vector<Node> keys) {
  keys.insert(keys.begin(), entry("type", type));
  return table_of("", std::move(keys));
}

bool has_equal_entries(const ExactVector& p) { return p == ExactVector(p.size(), p[0]); }

Node draw_set(Chooser& choose, const std::string& name, const ExactVector& p,
              const std::string& type) {
  Node map = typed(type, {});
  if (type == "box") {
    add_box(choose, name, p, map);
  } else if (type == "ball") {
    const ExactVector offset = small_vector(choose, name + ".center", p.size());
    map.items.push_back(entry("center", p + offset));
    map.items.push_back(entry("radius", std::max(ceil_sqrt(squared_norm(offset)), Fraction(1)) +
                                            slack(choose, name + ".slack")));
  } else {
    const ExactVector normal = nonzero_vector(choose, name + ".normal", p.size());
    map.items.push_back(entry("normal", normal));
    map.items.push_back(entry(
        "offset", dot(normal, p) + (type == "halfspace" ? slack(choose, name + ".slack") : 0)));
  }
  return map;
}

Node draw_projection(Chooser& choose, const std::string& name, const ExactVector& p) {
  const std::string type = choose.among<const char*>(
      name + ".set", {"halfspace", "hyperplane", "box", "hyperplane", "ball"});
  if (!type.starts_with('h') || p.size() == 1 || choose.pick(name + ".slanted", 2) == 0)
    return draw_set(choose, name, p, type);
  const int side = choose.among(name + ".side", {1, -1});
  return slanted_plane(type, p, draw_slope(choose, name), side);
}

// The first is the fold |y|.
Node draw_piecewise(Chooser& choose, const std::string& name, const ExactVector& p) {
  using Slopes = std::array<int, 4>;  // from left to right
  const auto slopes = choose.among<Slopes>(name + ".slopes", {{-1, -1, 1, 1},
                                                              {1, 1, -1, -1},
                                                              {1, 0, 0, 1},
                                                              {1, -1, -1, 1},
                                                              {0, 1, 1, 0},
                                                              {-1, 1, 1, -1},
                                                              {0, -1, -1, 0},
                                                              {1, -1, 1, -1},
                                                              {1, 1, 0, 1},
                                                              {-1, 0, 0, -1}});
  const bool is_fold = slopes[0] == slopes[1] && slopes[2] == slopes[3];
  const Fraction width = is_fold ? 1 : draw_size(choose, name + ".width") / 2;
  const auto flank = [&](int near, int far) -> Flank {
    return near == far ? Flank{{near}} : Flank{{near, far}, {width}};
  };
  const Fraction c = has_equal_entries(p) ? p[0] : 0;
  Node map =
      typed("piecewise",
            {points_around({c, c}, flank(slopes[1], slopes[0]), flank(slopes[2], slopes[3]))});
  if (has_equal_entries(p)) return map;
  const ExactMatrix I = unit_matrix(p.size());
  return composed({affine(I, p), map, affine(I, Fraction(-1) * p)});
}

Node draw_composition(Chooser& choose, const std::string& name, const Site& site) {
  const Node outer = choose.pick(name + ".outer", 2) == 0 ? draw_piecewise(choose, name, site.p)
                                                          : draw_retraction(choose, name, site);
  return composed({outer, about(site.p, draw_linear(choose, name, site))});
}

Node draw_lipschitz(Chooser& choose, const std::string& name, const Site& site, const Fraction& L) {
  const std::optional<int> kind = nonlinear_kind(choose, name, site.norm);
  if (!kind) return about(site.p, L * draw_linear(choose, name, site));
  Node map = draw_nonlinear(choose, name, site, *kind);
  return L == 1 ? map : composed({about(site.p, L * unit_matrix(site.p.size())), map});
}

// Such a map is the mean of the identity and a nonexpansive one.
Node draw_firmly_nonexpansive(Chooser& choose, const std::string& name, const ExactVector& p) {
  const std::optional<int> kind = nonlinear_kind(choose, name, Norm::l2);
  if (!kind)
    return about(p, Fraction(1, 2) * (unit_matrix(p.size()) + draw_linear(choose, name, {p})));
  Node map = draw_nonlinear(choose, name, {p}, *kind);
  const Node* own = map.find("relax");
  const Fraction t = own != nullptr ? read_number(*own) : 1;
  std::erase_if(map.items, [](const Node& item) -> bool { return item.key == "relax"; });
  return relaxed(std::move(map), t / 2);
}

Node translated(const Node& map, const ExactVector& shift) {
  return composed({affine(unit_matrix(shift.size()), shift), map});
}

// A quarter turn of tuned size, a semidefinite matrix, or both. Under a bound on the norm, both at
// once are a rotation by at most a quarter turn.
Node draw_affine_monotone(Chooser& choose, const std::string& name, const ExactVector& p,
                          const Fraction& tilt, const Leeway& size) {
  const std::size_t d = p.size();
  const int parts = d == 1 ? 1 : choose.among(name + ".parts", {0, 1, 0, 2});
  ExactMatrix M = ExactMatrix::scaled_identity(d, 0);
  if (parts == 2 && size.high) {
    M = size.high->at * rotation(d, draw_number(choose, name + ".angle", {{{0}}, {{1}}}), Norm::l2);
  } else {
    if (parts != 0) M = draw_symmetric(choose, name + ".matrix", d, size);
    if (parts != 1) {
      const Fraction twist = size.high ? draw_number(choose, name + ".twist", size)
                                       : draw_size(choose, name + ".twist");
      M[0][1] += twist;
      M[1][0] -= twist;
    }
  }
  return affine(M, ExactVector(d, tilt) - M * p);
}

}  // namespace ratecheck
