#include "verify/xu/problem.hpp"

#include <algorithm>
#include "verify/spread.hpp"

namespace ratecheck::verifier {
namespace {

Real read_bound(const Node& node) {
  Real bound = read_number(node);
  require(bound.is_integer() && 1 <= bound, node.key + " is not a positive integer");
  return bound;
}

// Whether <v, z - x> <= 0 for each fixed point z, where x is one. A firmly nonexpansive P that
// sends x + v to x has <v, x - z> >= 0.
bool is_normal(const Map& map, const Vector& x, const Vector& v) {
  if (map.is_onto_set()) return equal(map.unrelaxed(x + v), x);
  if (equal(v, Vector(v.size()))) return true;
  if (const std::optional<Matrix> linear = map.linear_part())
    return in_row_space(identity(v.size()) - *linear, v);
  Map plain = map;
  plain.relax = 1;
  if (is_firm(plain) == true && equal(plain(x + v), x)) return true;
  throw Underivable("the normals to the fixed points of a map are not known");
}

// Whether <v, y - x> <= c |Ty - y| for all y, where v is normal to the fixed points of T at x.
// For a projection, <v, Py - x> <= 0 and |y - Py| = |Ty - y|/|relax|. For an affine map with
// B = I - T', Ty - y = -B(y - x), so <v, .>^2 <= c^2 |B .|^2 suffices.
bool bounds_normal(const Real& c, const Map& map, const Vector& v) {
  if (c < 0) return false;
  if (map.is_onto_set()) return squared_norm(v) <= c * c * map.relax * map.relax;
  if (equal(v, Vector(v.size()))) return true;
  const std::optional<Matrix> linear = map.linear_part();
  if (!linear) throw Underivable("no bound is known on the multiplier of a map");
  return is_semidefinite(c * c * gram(identity(v.size()) - *linear) - outer_square(v));
}

// x minimises the objective on F if it lies in F and u - Ax is a sum of one vector for each map
// that is normal at x to the fixed points of that map.
void read_solution(const Node& table, Problem& problem) {
  table.allow_only({"x", "normals", "bounds"});
  const std::size_t dimension = problem.u.size();
  Vector x = read_point(table.require("x", "[0]"), dimension);
  const std::vector<Node>& normals = table.require("normals", "[[0]]").as_list();
  require(normals.size() == problem.maps.size(), "the solution needs one normal for each map");
  const Node* bounds = table.find("bounds");
  require(bounds == nullptr || bounds->as_list().size() == normals.size(),
          "the solution needs one bound for each map");
  Real total = 0;
  Vector rest = problem.u - problem.A * x;
  for (std::size_t i = 0; i < normals.size(); ++i) {
    const Map& map = problem.maps[i];
    const Vector v = read_point(normals[i], dimension);
    require(equal(map(x), x), "the solution is not a common fixed point");
    require(is_normal(map, x, v), "a normal of the solution is not normal to its set");
    rest = rest - v;
    if (bounds == nullptr) continue;
    const Real c = read_number(bounds->items[i]);
    require(bounds_normal(c, map, v), "a bound of the solution is too small for its normal");
    total = total + c;
  }
  require(equal(rest, Vector(dimension)), "the normals of the solution do not sum to u - Ax");
  problem.xstar = std::move(x);
  if (bounds != nullptr) problem.multiplier_bound = total;
}

}  // namespace

bool is_polyhedral(const Map& map) {
  return map.kind != Map::Kind::ball &&
         std::all_of(map.parts.begin(), map.parts.end(), is_polyhedral);
}

const Map& Problem::T(const Integer& n) const { return maps[(n % l()).convert_to<std::size_t>()]; }

Problem read_problem(const Node& instance, const Node* solution) {
  Problem problem;
  problem.u = read_vector(instance.require("u", "[0]"));
  const std::size_t dimension = problem.u.size();
  require(dimension > 0 && dimension <= limits::dimension, "the dimension is out of range");
  const Node* x0 = instance.find("x0");
  problem.x0 = x0 != nullptr ? read_point(*x0, dimension) : Vector(dimension);

  const Matrix& A = problem.A = read_matrix(instance.require("A", "1"), dimension);
  problem.gamma = read_number(instance.require("gamma", "1"));
  problem.bA = read_bound(instance.require("bA", "1"));
  require(A == transpose(A), "A is not symmetric");
  require(0 < problem.gamma && problem.gamma <= 1, "gamma is not in (0, 1]");
  require(is_semidefinite(A - problem.gamma * identity(dimension)), "gamma I <= A is false");
  require(is_semidefinite(problem.bA * identity(dimension) - A), "A <= bA I is false");

  problem.p = read_point(instance.require("p", "[0]"), dimension);
  const Node& maps = instance.require("map", "[{type = \"identity\"}]");
  for (const Node& table : maps.kind == Node::Kind::list ? maps.items : std::vector<Node>{maps}) {
    const Map& map = problem.maps.emplace_back(read_map(table, dimension));
    require_proved(is_lipschitz(map, 1, Norm::l2), "a map is not nonexpansive");
    require(equal(map(problem.p), problem.p), "p is not a common fixed point");
  }
  require(!problem.maps.empty(), "there is no map");

  problem.bU = read_bound(instance.require("bU", "1"));
  problem.bp = read_bound(instance.require("bp", "1"));
  require(squared_norm(problem.u) <= problem.bU * problem.bU, "bU >= |u| is false");
  require(squared_norm(problem.p) <= problem.bp * problem.bp, "bp >= |p| is false");
  if (const Node* K = instance.find("K")) problem.K = read_bound(*K);
  if (solution != nullptr) read_solution(*solution, problem);
  return problem;
}

}  // namespace ratecheck::verifier
