#include "verify/problem.hpp"

#include <map>

#include "text/encoding.hpp"

namespace ratecheck::verifier {
namespace {

Vector read_point(const Node& node, std::size_t dimension) {
  Vector point = read_vector(node);
  require(point.size() == dimension, in_quotes(node.key) + " has the wrong number of entries");
  return point;
}

Matrix read_matrix(const Node& node, std::size_t dimension) {
  if (node.kind == Node::Kind::text) return read_number(node) * identity(dimension);
  Matrix rows;
  for (const Node& row : node.as_list()) rows.push_back(read_point(row, dimension));
  require(rows.size() == dimension, in_quotes(node.key) + " has the wrong number of rows");
  return rows;
}

std::vector<std::optional<Real>> read_sides(const Node* node, std::size_t dimension, bool lower) {
  std::vector<std::optional<Real>> sides(dimension);
  if (node == nullptr) return sides;
  const bool one_for_all = node->kind == Node::Kind::text;
  require(one_for_all || node->as_list().size() == dimension, "a box has the wrong dimension");
  for (std::size_t i = 0; i < dimension; ++i) {
    const Node& side = one_for_all ? *node : node->items[i];
    std::string word = lower_case(trim(plain_symbols(side.as_text())));
    const bool negative = word.starts_with('-');
    if (negative || word.starts_with('+')) word.erase(0, 1);
    if (negative != lower || (word != "inf" && word != "infinity")) sides[i] = read_number(side);
  }
  return sides;
}

// A projection relaxed by t in [0, 2] is a mean of the identity and a reflection.
Map read_map(const Node& table, std::size_t dimension) {
  static const std::map<std::string, std::pair<Map::Kind, std::vector<std::string>>> kinds{
      {"identity", {Map::Kind::identity, {"type", "relax"}}},
      {"halfspace", {Map::Kind::halfspace, {"type", "relax", "normal", "offset"}}},
      {"hyperplane", {Map::Kind::hyperplane, {"type", "relax", "normal", "offset"}}},
      {"box", {Map::Kind::box, {"type", "relax", "lower", "upper"}}},
      {"ball", {Map::Kind::ball, {"type", "relax", "center", "radius"}}},
      {"affine", {Map::Kind::affine, {"type", "relax", "matrix", "shift"}}}};
  const auto found = kinds.find(read_word(table.require("type", "\"identity\"")));
  require(found != kinds.end(), "a map has an unknown type");
  table.allow_only(found->second.second);
  Map map{found->second.first};
  if (const Node* relax = table.find("relax")) map.relax = read_number(*relax);
  bool is_whole_space = map.kind == Map::Kind::identity || map.kind == Map::Kind::box;
  if (map.kind == Map::Kind::halfspace || map.kind == Map::Kind::hyperplane) {
    map.vector = read_point(table.require("normal", "[1]"), dimension);
    map.scalar = read_number(table.require("offset", "0"));
    require(0 < squared_norm(map.vector), "a normal is 0");
  } else if (map.kind == Map::Kind::ball) {
    map.vector = read_point(table.require("center", "[0]"), dimension);
    map.scalar = read_number(table.require("radius", "1"));
    require(0 <= map.scalar, "a ball is empty");
  } else if (map.kind == Map::Kind::box) {
    map.lower = read_sides(table.find("lower"), dimension, true);
    map.upper = read_sides(table.find("upper"), dimension, false);
    for (std::size_t i = 0; i < dimension; ++i) {
      require(!map.lower[i] || !map.upper[i] || *map.lower[i] <= *map.upper[i], "a box is empty");
      is_whole_space = is_whole_space && !map.lower[i] && !map.upper[i];
    }
  } else if (map.kind == Map::Kind::affine) {
    map.matrix = read_matrix(table.require("matrix", "1"), dimension);
    const Node* shift = table.find("shift");
    map.vector = shift != nullptr ? read_point(*shift, dimension) : Vector(dimension);
  }
  if (is_whole_space || map.relax.is_zero()) return {};
  require(map.kind == Map::Kind::affine
              ? is_semidefinite(identity(dimension) - gram(*map.linear_part(dimension)))
              : 0 <= map.relax && map.relax <= 2,
          "a map is not nonexpansive");
  return map;
}

Real read_bound(const Node& node) {
  Real bound = read_number(node);
  require(bound.is_integer() && 1 <= bound, node.key + " is not a positive integer");
  return bound;
}

// x minimises the objective on F if it lies in F and u - Ax is a sum of one vector for each map
// that is normal at x to the fixed points of that map.
Vector read_solution(const Node& table, const Problem& problem) {
  table.allow_only({"x", "normals"});
  const std::size_t dimension = problem.u.size();
  Vector x = read_point(table.require("x", "[0]"), dimension);
  const std::vector<Node>& normals = table.require("normals", "[[0]]").as_list();
  require(normals.size() == problem.maps.size(), "the solution needs one normal for each map");
  Vector rest = problem.u - problem.A * x;
  for (std::size_t i = 0; i < normals.size(); ++i) {
    const Map& map = problem.maps[i];
    const Vector v = read_point(normals[i], dimension);
    require(equal(map(x), x), "the solution is not a common fixed point");
    require(map.kind == Map::Kind::affine ? in_row_space(identity(dimension) - map.matrix, v)
                                          : equal(map.unrelaxed(x + v), x),
            "a normal of the solution is not normal to its set");
    rest = rest - v;
  }
  require(equal(rest, Vector(dimension)), "the normals of the solution do not sum to u - Ax");
  return x;
}

}  // namespace

Real read_number(const Node& node) {
  const Numeral numeral = read_numeral(node.as_text(), node.place);
  const auto digits = static_cast<std::int64_t>((numeral.numerator + numeral.denominator).size());
  spend(1000 + digits * digits / 20);
  return Real(numeral);
}

Vector read_vector(const Node& node) {
  Vector entries;
  for (const Node& entry : node.as_list()) entries.push_back(read_number(entry));
  return entries;
}

std::string read_word(const Node& node) {
  std::string word;
  for (const char letter : lower_case(trim(plain_symbols(node.as_text())))) {
    if (std::string_view(" -_").find(letter) == std::string_view::npos) word += letter;
  }
  return word;
}

// No formula has a branch, so each also serves for an enclosure that straddles the set's edge.
Vector Map::unrelaxed(const Vector& x) const {
  switch (kind) {
    case Kind::identity: return x;
    case Kind::affine: return matrix * x + vector;
    case Kind::ball:
      if (scalar.is_zero()) return vector;
      return vector + (scalar / max(scalar, sqrt(squared_norm(x - vector)))) * (x - vector);
    case Kind::box: {
      Vector clamped = x;
      for (std::size_t i = 0; i < x.size(); ++i) {
        if (lower[i]) clamped[i] = max(clamped[i], *lower[i]);
        if (upper[i]) clamped[i] = min(clamped[i], *upper[i]);
      }
      return clamped;
    }
    default: break;
  }
  const Real excess =
      kind == Kind::halfspace ? max(dot(vector, x) - scalar, 0) : dot(vector, x) - scalar;
  return excess.is_zero() ? x : x - (excess / dot(vector, vector)) * vector;
}

Vector Map::operator()(const Vector& x) const {
  return relax == 1 ? unrelaxed(x) : (1 - relax) * x + relax * unrelaxed(x);
}

std::optional<Matrix> Map::linear_part(std::size_t dimension) const {
  if (kind == Kind::halfspace || (kind == Kind::ball && !scalar.is_zero())) return std::nullopt;
  if (lower != upper) return std::nullopt;  // an affine box fixes a coordinate or leaves it free
  const Vector at_zero = (*this)(Vector(dimension));
  Matrix columns;
  for (const Vector& unit : identity(dimension)) columns.push_back((*this)(unit)-at_zero);
  return transpose(columns);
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
    require(equal(map(problem.p), problem.p), "p is not a common fixed point");
  }
  require(!problem.maps.empty(), "there is no map");

  problem.bU = read_bound(instance.require("bU", "1"));
  problem.bp = read_bound(instance.require("bp", "1"));
  require(squared_norm(problem.u) <= problem.bU * problem.bU, "bU >= |u| is false");
  require(squared_norm(problem.p) <= problem.bp * problem.bp, "bp >= |p| is false");
  if (const Node* K = instance.find("K")) problem.K = read_bound(*K);
  if (solution != nullptr) problem.xstar = read_solution(*solution, problem);
  return problem;
}

}  // namespace ratecheck::verifier
