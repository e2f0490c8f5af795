#include "verify/map.hpp"

#include <algorithm>
#include <map>

#include "text/encoding.hpp"

namespace ratecheck::verifier {
namespace {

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

// Returns whether it is the whole space.
bool read_box(const Node& table, Map& box) {
  box.lower = read_sides(table.find("lower"), box.dimension, true);
  box.upper = read_sides(table.find("upper"), box.dimension, false);
  bool is_whole_space = true;
  for (std::size_t i = 0; i < box.dimension; ++i) {
    require(!box.lower[i] || !box.upper[i] || *box.lower[i] <= *box.upper[i], "a box is empty");
    is_whole_space = is_whole_space && !box.lower[i] && !box.upper[i];
  }
  return is_whole_space;
}

}  // namespace

Graph::Graph(std::vector<Point> joined) : points(std::move(joined)) {
  for (std::size_t i = 0; i + 1 < points.size(); ++i) {
    const Point& left = points[i];
    const Point& right = points[i + 1];
    const bool is_first = i == 0;
    const bool is_last = i + 2 == points.size();
    require(left.s <= right.s, "the points of a graph do not go from left to right");
    if (right.s <= left.s) {
      require(!is_first && !is_last, "an end piece of a graph is vertical");
      continue;
    }
    pieces.push_back({left, (right.t - left.t) / (right.s - left.s),
                      is_first ? std::nullopt : std::optional(left.s),
                      is_last ? std::nullopt : std::optional(right.s)});
  }
  require(!pieces.empty(), "a graph has no piece");
}

Graph read_graph(const Node& table) {
  std::vector<Graph::Point> points;
  for (const Node& item : table.require("points", "[[0, 0], [1, 1]]").as_list()) {
    const Vector pair = read_point(item, 2);
    const Graph::Point point{pair[0], pair[1]};
    if (points.empty() || point != points.back()) points.push_back(point);
  }
  return Graph(std::move(points));
}

bool Map::is_affine() const {
  if (kind == Kind::halfspace) return false;
  if (kind == Kind::ball) return scalar.is_zero();
  const auto is_parallel = [&](const Graph::Piece& piece) -> bool {
    return piece.slope == graph.pieces[0].slope;
  };
  // An affine box fixes a coordinate or leaves it free.
  return lower == upper && std::all_of(graph.pieces.begin(), graph.pieces.end(), is_parallel) &&
         std::all_of(parts.begin(), parts.end(), std::mem_fn(&Map::is_affine));
}

Vector Map::unrelaxed(const Vector& x) const {
  require(x.size() == dimension, "a map is applied to a vector of another dimension");
  Vector image = x;
  switch (kind) {
    case Kind::identity: break;
    case Kind::halfspace:
    case Kind::hyperplane: {
      Real excess = dot(vector, x) - scalar;
      if (kind == Kind::halfspace) excess = max(excess, 0);
      return excess.is_zero() ? x : x - (excess / dot(vector, vector)) * vector;
    }
    case Kind::box:
      for (std::size_t i = 0; i < dimension; ++i) image[i] = clamp(x[i], lower[i], upper[i]);
      break;
    case Kind::ball:
      if (scalar.is_zero()) return vector;
      return vector + (scalar / max(scalar, sqrt(squared_norm(x - vector)))) * (x - vector);
    case Kind::affine: return matrix * x + vector;
    case Kind::piecewise:
      for (std::size_t i = 0; i < dimension; ++i) {
        image[i] = graph.points[0].t;
        for (const Graph::Piece& piece : graph.pieces)
          image[i] = image[i] + piece.slope * piece.run(x[i]);
      }
      break;
    case Kind::composition:
      for (const Map& part : parts) image = part(image);
      break;
    case Kind::average:
      image = Vector(dimension);
      for (const Map& part : parts) image = image + part(x);
      return (1 / Real(std::ssize(parts))) * image;
  }
  return image;
}

Vector Map::operator()(const Vector& x) const {
  return relax == 1 ? unrelaxed(x) : (1 - relax) * x + relax * unrelaxed(x);
}

std::optional<Matrix> Map::linear_part() const {
  if (!is_affine()) return std::nullopt;
  if (kind == Kind::affine) return (1 - relax) * identity(dimension) + relax * matrix;
  const Vector at_zero = (*this)(Vector(dimension));
  Matrix columns;
  for (const Vector& unit : identity(dimension)) columns.push_back((*this)(unit)-at_zero);
  return transpose(columns);
}

Map affine_map(Matrix matrix, Vector shift) {
  const std::size_t dimension = matrix.size();
  return {.kind = Map::Kind::affine,
          .dimension = dimension,
          .vector = std::move(shift),
          .matrix = std::move(matrix)};
}

Map piecewise_map(Graph graph, std::size_t dimension) {
  require(!graph.has_jump(), "a map or a gradient has two values at one point");
  return {.kind = Map::Kind::piecewise, .dimension = dimension, .graph = std::move(graph)};
}

Map read_map(const Node& table, std::size_t dimension) {
  static const std::map<std::string, std::pair<Map::Kind, std::vector<std::string>>> kinds{
      {"identity", {Map::Kind::identity, {"type", "relax"}}},
      {"halfspace", {Map::Kind::halfspace, {"type", "relax", "normal", "offset"}}},
      {"hyperplane", {Map::Kind::hyperplane, {"type", "relax", "normal", "offset"}}},
      {"box", {Map::Kind::box, {"type", "relax", "lower", "upper"}}},
      {"ball", {Map::Kind::ball, {"type", "relax", "center", "radius"}}},
      {"affine", {Map::Kind::affine, {"type", "relax", "matrix", "shift"}}},
      {"piecewise", {Map::Kind::piecewise, {"type", "relax", "points"}}},
      {"composition", {Map::Kind::composition, {"type", "relax", "maps"}}},
      {"average", {Map::Kind::average, {"type", "relax", "maps"}}}};
  const auto found = kinds.find(read_word(table.require("type", "\"identity\"")));
  require(found != kinds.end(), "a map has an unknown type");
  table.allow_only(found->second.second);
  Map map{found->second.first, dimension};
  if (map.kind == Map::Kind::halfspace || map.kind == Map::Kind::hyperplane) {
    map.vector = read_point(table.require("normal", "[1]"), dimension);
    map.scalar = read_number(table.require("offset", "0"));
    require(0 < squared_norm(map.vector), "a normal is 0");
  } else if (map.kind == Map::Kind::ball) {
    map.vector = read_point(table.require("center", "[0]"), dimension);
    map.scalar = read_number(table.require("radius", "1"));
    require(0 <= map.scalar, "a ball is empty");
  } else if (map.kind == Map::Kind::box) {
    if (read_box(table, map)) map = {Map::Kind::identity, dimension};
  } else if (map.kind == Map::Kind::affine) {
    const Node* shift = table.find("shift");
    map = affine_map(read_matrix(table.require("matrix", "1"), dimension),
                     shift != nullptr ? read_point(*shift, dimension) : Vector(dimension));
  } else if (map.kind == Map::Kind::piecewise) {
    map = piecewise_map(read_graph(table), dimension);
  } else if (map.kind != Map::Kind::identity) {
    for (const Node& part : table.require("maps", "[{type = \"identity\"}]").as_list())
      map.parts.insert(map.parts.begin(), read_map(part, dimension));
    require(!map.parts.empty(), "a map has no parts");
  }
  if (const Node* relax = table.find("relax")) map.relax = read_number(*relax);
  if (map.kind == Map::Kind::identity || map.relax.is_zero())
    return {Map::Kind::identity, dimension};
  return map;
}

Map affine_resolvent(const Map& F, const Real& t) {
  const Matrix J = inverse(identity(F.dimension) + t * F.linear_part().value());
  return affine_map(J, J * (-t * F(Vector(F.dimension))));
}

}  // namespace ratecheck::verifier
