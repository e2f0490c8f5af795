#include "verify/scheme/function.hpp"

#include <algorithm>

#include "verify/spread.hpp"

namespace ratecheck::verifier {
namespace {

// An antiderivative of the graph's function.
Real area_under(const Graph& graph, const Real& s) {
  Real area = 0;
  for (const Graph::Piece& piece : graph.pieces) {
    const Real run = piece.run(s);
    area = area + run * (piece.start.t + piece.slope * run / 2);
  }
  return area;
}

// The reals from `least` to `greatest`. An end may be missing.
struct Span {
  std::optional<Real> least = Real(0);
  std::optional<Real> greatest = Real(0);

  void add(const Span& other) {
    least = least && other.least ? std::optional(*least + *other.least) : std::nullopt;
    greatest =
        greatest && other.greatest ? std::optional(*greatest + *other.greatest) : std::nullopt;
  }
};

// The values of a rising graph at s.
Span values_at(const Graph& graph, const Real& s) {
  Span values{std::nullopt, std::nullopt};
  for (const Graph::Piece& piece : graph.pieces) {
    if (clamp(s, piece.lower, piece.upper) != s) continue;
    values.greatest = piece.start.t + piece.slope * piece.run(s);
    if (!values.least) values.least = values.greatest;
  }
  return values;
}

// Subgradients of a sum at one point: those of `box`, plus a multiple of one of the `rays`.
struct Subgradients {
  std::vector<Span> box;
  std::vector<Vector> rays;
  bool are_all = true;  // and the rule for the subgradients of a sum holds

  void add(const Function& f, const Vector& x) {
    if (f.kind == Function::Kind::indicator) return add_normals(f.projection, x);
    const bool is_quadratic = f.kind == Function::Kind::quadratic;
    const Vector gradient = is_quadratic ? f.M * x - f.b : Vector();
    for (std::size_t i = 0; i < x.size(); ++i)
      box[i].add(is_quadratic ? Span{gradient[i], gradient[i]} : values_at(f.derivative, x[i]));
  }

  void add_normals(const Map& set, const Vector& x) {
    if (set.kind == Map::Kind::box || (set.kind == Map::Kind::ball && set.scalar.is_zero())) {
      for (std::size_t i = 0; i < x.size(); ++i) {
        if (set.kind == Map::Kind::ball || set.lower[i] == x[i]) box[i].least.reset();
        if (set.kind == Map::Kind::ball || set.upper[i] == x[i]) box[i].greatest.reset();
      }
      return;
    }
    if (set.kind == Map::Kind::halfspace && dot(set.vector, x) < set.scalar) return;
    if (set.kind == Map::Kind::ball && squared_norm(x - set.vector) < set.scalar * set.scalar)
      return;
    are_all = false;
    if (set.kind == Map::Kind::ball) rays.push_back(x - set.vector);
    if (set.kind == Map::Kind::halfspace || set.kind == Map::Kind::hyperplane)
      rays.push_back(set.vector);
    if (set.kind == Map::Kind::hyperplane) rays.push_back(Real(-1) * set.vector);
  }

  // Whether some t >= 0 has least <= -t ray <= greatest in each coordinate.
  [[nodiscard]] bool reach_zero_along(const Vector& ray) const {
    Real earliest = 0;
    std::optional<Real> latest;
    // c + t d <= 0
    const auto allows = [&](const Real& c, const Real& d) -> bool {
      if (d < 0) earliest = max(earliest, -c / d);
      if (0 < d) latest = clamp(-c / d, std::nullopt, latest);
      return !d.is_zero() || c <= 0;
    };
    for (std::size_t i = 0; i < ray.size(); ++i) {
      if (box[i].least && !allows(*box[i].least, ray[i])) return false;
      if (box[i].greatest && !allows(-*box[i].greatest, -ray[i])) return false;
    }
    return !latest || earliest <= *latest;
  }
};

}  // namespace

bool Function::is_finite_at(const Vector& x) const {
  require(x.size() == dimension, "a function is applied to a vector of another dimension");
  if (kind != Kind::indicator) return true;
  const Map& set = projection;
  if (set.kind == Map::Kind::halfspace) return dot(set.vector, x) <= set.scalar;
  if (set.kind == Map::Kind::ball) return squared_norm(x - set.vector) <= set.scalar * set.scalar;
  if (set.kind != Map::Kind::box) return equal(set(x), x);
  for (std::size_t i = 0; i < dimension; ++i) {
    if ((set.lower[i] && x[i] < *set.lower[i]) || (set.upper[i] && *set.upper[i] < x[i]))
      return false;
  }
  return true;
}

Real Function::operator()(const Vector& x) const {
  if (!is_finite_at(x)) return at_least(Integer(1) << tier().bits);
  if (kind == Kind::quadratic) return dot(M * x, x) / 2 - dot(b, x);
  Real total = 0;
  if (kind == Kind::indicator) return total;
  const Real at_zero = area_under(derivative, 0);
  for (const Real& entry : x) total = total + (area_under(derivative, entry) - at_zero);
  return total;
}

Map Function::gradient() const {
  require(kind != Kind::indicator, "an indicator is not smooth");
  return kind == Kind::quadratic ? affine_map(M, Real(-1) * b)
                                 : piecewise_map(derivative, dimension);
}

// It sends s + t g to s, for each subgradient g at s.
Map Function::prox(const Real& t) const {
  if (kind == Kind::indicator) return projection;
  if (kind == Kind::quadratic) return affine_resolvent(gradient(), t);
  std::vector<Graph::Point> points;
  for (const auto& [s, g] : derivative.points) points.push_back({s + t * g, s});
  return piecewise_map(Graph(std::move(points)), dimension);
}

bool Function::has_curvature_between(const Real& mu, const Real& L) const {
  if (kind == Kind::quadratic) {
    const Matrix I = identity(dimension);
    return is_semidefinite(M - mu * I) && is_semidefinite(L * I - M);
  }
  return kind == Kind::separable && !derivative.has_jump() &&
         std::all_of(derivative.pieces.begin(), derivative.pieces.end(),
                     [&](const Graph::Piece& piece) -> bool {
                       return mu <= piece.slope && piece.slope <= L;
                     });
}

bool is_function(const Node& table) {
  const std::string type = read_word(table.require("type", "\"quadratic\""));
  return type == "quadratic" || type == "separable" || type == "indicator";
}

Function read_function(const Node& table, std::size_t dimension) {
  require(is_function(table), "a function has an unknown type");
  const std::string type = read_word(*table.find("type"));
  Function f{Function::Kind::quadratic, dimension, Real(0) * identity(dimension),
             Vector(dimension)};
  if (type == "quadratic") {
    table.allow_only({"type", "matrix", "vector"});
    f.M = read_matrix(table.require("matrix", "1"), dimension);
    if (const Node* b = table.find("vector")) f.b = read_point(*b, dimension);
    require(f.M == transpose(f.M), "the matrix of a function is not symmetric");
    require(is_semidefinite(f.M), "a function is not convex");
  } else if (type == "separable") {
    table.allow_only({"type", "points"});
    f.kind = Function::Kind::separable;
    f.derivative = read_graph(table);
    for (std::size_t i = 1; i < f.derivative.points.size(); ++i)
      require(f.derivative.points[i - 1].t <= f.derivative.points[i].t, "a function is not convex");
  } else {
    table.allow_only({"type", "set"});
    f.projection = read_map(table.require("set", "{type = \"box\"}"), dimension);
    require_proved(is_projection(f.projection), "the set of an indicator is no projection");
    if (f.projection.linear_part() != identity(dimension)) f.kind = Function::Kind::indicator;
  }
  return f;
}

std::optional<bool> is_minimiser(const Vector& x, const std::vector<const Function*>& functions) {
  Subgradients all{std::vector<Span>(x.size()), {Vector(x.size())}};
  for (const Function* f : functions) {
    if (!f->is_finite_at(x)) return false;
    all.add(*f, x);
  }
  for (const Vector& ray : all.rays) {
    if (all.reach_zero_along(ray)) return true;
  }
  return all.are_all ? std::optional(false) : std::nullopt;
}

}  // namespace ratecheck::verifier
