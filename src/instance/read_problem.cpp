#include <algorithm>

#include "instance/reader.hpp"
#include "number/arithmetic.hpp"
#include "number/elimination.hpp"
#include "number/format.hpp"
#include "number/spectrum.hpp"
#include "text/encoding.hpp"
#include "text/limits.hpp"

namespace ratecheck {
namespace {

const std::vector<Node>& entries_of(const Node& node, std::size_t dimension,
                                    const std::string& what) {
  const std::vector<Node>& entries = node.as_list();
  if (entries.size() != dimension) {
    fail(node.place, in_quotes(node.key) + " has " + std::to_string(entries.size()) + " " + what +
                         ", but 'u' makes the dimension " + std::to_string(dimension) +
                         "; give that many, and write decimals with a point");
  }
  return entries;
}

ExactMatrix read_matrix(const Node& node, std::size_t dimension) {
  if (node.kind == Node::Kind::text)
    return ExactMatrix::scaled_identity(dimension, read_number(node));
  ExactMatrix matrix;
  for (const Node& row : entries_of(node, dimension, "rows")) {
    if (row.kind != Node::Kind::list) {
      fail(row.place,
           in_quotes(node.key) +
               " must be a list of rows; write [[1, 0], [0, 1]], or one number c for cI");
    }
    matrix.rows.push_back(read_vector(row, dimension));
  }
  return matrix;
}

void require_symmetric(const ExactMatrix& A, const Place& place) {
  for (std::size_t i = 0; i < A.size(); ++i) {
    for (std::size_t j = i + 1; j < A.size(); ++j) {
      if (A[i][j] == A[j][i]) continue;
      const auto entry = [&](std::size_t row, std::size_t column) -> std::string {
        return "A[" + std::to_string(row) + "][" + std::to_string(column) +
               "] = " + brief(A[row][column]);
      };
      refuse(
          place, "A is symmetric", entry(i, j) + " but " + entry(j, i),
          "their mean " + brief((A[i][j] + A[j][i]) / 2) + " in both places keeps the objective");
    }
  }
}

// `sign` is that of the infinity which stands for no bound.
std::vector<std::optional<Fraction>> read_bounds(const Node* node, std::size_t dimension,
                                                 char sign) {
  if (node == nullptr) return std::vector<std::optional<Fraction>>(dimension);
  std::vector<std::optional<Fraction>> bounds;
  for (std::size_t i = 0; i < dimension; ++i) {
    const Node& entry =
        node->kind == Node::Kind::text ? *node : entries_of(*node, dimension, "entries")[i];
    std::string word = lower_case(trim(plain_symbols(entry.as_text())));
    if (!word.starts_with('-') && !word.starts_with('+')) word.insert(0, "+");
    if (word.substr(1) != "inf" && word.substr(1) != "infinity") {
      bounds.emplace_back(read_number(entry));
    } else if (word[0] == sign) {
      bounds.emplace_back();
    } else {
      fail(entry.place, in_quotes(node->key) + " cannot be " + in_quotes(entry.text) +
                            ": the box would be empty; change its sign");
    }
  }
  return bounds;
}

Box read_box(const Node& table, std::size_t dimension) {
  table.allow_only({"type", "lower", "upper", "relax"});
  if (table.find("upper") == nullptr) static_cast<void>(table.require("lower", "[0, \"-inf\"]"));
  Box box{read_bounds(table.find("lower"), dimension, '-'),
          read_bounds(table.find("upper"), dimension, '+')};
  for (std::size_t i = 0; i < dimension; ++i) {
    const std::optional<Fraction>& lower = box.lower[i];
    const std::optional<Fraction>& upper = box.upper[i];
    if (lower && upper && *lower > *upper) {
      refuse(table.place, "F is not empty",
             "in coordinate " + std::to_string(i) + " the box has lower = " + brief(*lower) +
                 " above upper = " + brief(*upper) + ", so there is no common fixed point",
             "swap the two");
    }
  }
  return box;
}

Halfspace read_halfspace(const Node& table, std::size_t dimension, bool is_hyperplane) {
  table.allow_only({"type", "normal", "offset", "relax"});
  const Node& normal = table.require("normal", "[1, 0]");
  Halfspace set{read_vector(normal, dimension), read_number(table.require("offset", "0")),
                is_hyperplane};
  if (is_zero(set.normal))
    fail(normal.place, "'normal' is the zero vector, which defines no plane; give another");
  return set;
}

Sphere read_sphere(const Node& table, std::size_t dimension) {
  table.allow_only({"type", "center", "radius", "relax"});
  const Node& radius = table.require("radius", "1");
  Sphere ball{read_vector(table.require("center", "[0, 0]"), dimension), read_number(radius)};
  if (ball.radius < 0)
    fail(radius.place, "'radius' is negative, so the ball is empty; give " + brief(-ball.radius));
  return ball;
}

Affine read_affine(const Node& table, std::size_t dimension, const Fraction& relax,
                   const std::string& name) {
  table.allow_only({"type", "matrix", "shift", "relax"});
  const Node& matrix = table.require("matrix", "[[0, -1], [1, 0]]");
  const Node* shift = table.find("shift");
  const ExactMatrix I = ExactMatrix::scaled_identity(dimension, 1);
  Affine map{(1 - relax) * I + relax * read_matrix(matrix, dimension),
             shift != nullptr ? relax * read_vector(*shift, dimension) : ExactVector(dimension)};
  if (const std::optional<ExactVector> v =
          negative_direction(I - transpose(map.matrix) * map.matrix)) {
    const Fraction size = operator_norm(to_real(map.matrix)).ball().upper().to_fraction();
    refuse(matrix.place, name + " is nonexpansive",
           "its linear part L stretches v = " + brief(*v) + ": |Lv|^2 = " +
               brief(squared_norm(map.matrix * *v)) + " but |v|^2 = " + brief(squared_norm(*v)),
           "L divided by " + brief(ceil(size * 1000) / 1000) + " would do");
  }
  return map;
}

// Two points that a projection relaxed by t moves apart: one of the set, and one straight out from
// it.
std::optional<std::pair<ExactVector, ExactVector>> point_and_outward(const Map& map,
                                                                     std::size_t dimension) {
  if (const auto* set = map.as<Halfspace>()) {
    return std::pair((set->offset / squared_norm(set->normal)) * set->normal, set->normal);
  }
  if (const auto* ball = map.as<Sphere>()) {
    return std::pair(ball->center + ball->radius * unit_vector(dimension, 0),
                     unit_vector(dimension, 0));
  }
  const auto* box = map.as<Box>();
  if (box == nullptr) return std::nullopt;
  ExactVector corner(dimension);
  ExactVector outward(dimension);
  for (std::size_t i = 0; i < dimension; ++i) {
    corner[i] = box->upper[i].value_or(box->lower[i].value_or(0));
    if (box->upper[i] || box->lower[i]) outward[i] = box->upper[i] ? 1 : -1;
  }
  return is_zero(outward) ? std::nullopt : std::optional(std::pair(corner, outward));
}

Map read_map(const Node& table, std::size_t dimension, const std::string& name) {
  table.allow_only({"type", "normal", "offset", "lower", "upper", "center", "radius", "matrix",
                    "shift", "relax"});
  const std::string type =
      read_keyword(table.require("type", "\"halfspace\""),
                   {"halfspace", "hyperplane", "box", "ball", "affine", "identity"});
  const Node* relax = table.find("relax");
  Map map{Identity(), relax != nullptr ? read_number(*relax) : 1, table.place};
  if (type == "affine") return {read_affine(table, dimension, map.relax, name), 1, table.place};
  if (type == "identity") table.allow_only({"type", "relax"});
  if (type == "halfspace" || type == "hyperplane")
    map.shape = read_halfspace(table, dimension, type == "hyperplane");
  if (type == "box") map.shape = read_box(table, dimension);
  if (type == "ball") map.shape = read_sphere(table, dimension);
  const std::optional<std::pair<ExactVector, ExactVector>> edge = point_and_outward(map, dimension);
  if (!edge || map.relax == 0) return {Identity(), 1, table.place};
  if (relax != nullptr && (map.relax < 0 || map.relax > 2)) {
    refuse(relax->place, name + " is nonexpansive",
           "with relax = " + brief(map.relax) + " it multiplies the distance between " +
               brief(edge->first) + " and " + brief(edge->first + edge->second) + " by " +
               brief(abs(1 - map.relax)),
           "any relax from 0 to 2 would do");
  }
  return map;
}

}  // namespace

void refuse(const Place& place, const std::string& hypothesis, const std::string& witness,
            const std::string& remedy) {
  fail(place, "hypothesis '" + hypothesis + "' fails: " + witness + "; " + remedy);
}

std::string read_keyword(const Node& node, const std::vector<std::string>& choices) {
  std::string word = lower_case(trim(plain_symbols(node.as_text())));
  std::erase_if(
      word, [](char letter) -> bool { return letter == ' ' || letter == '-' || letter == '_'; });
  if (std::find(choices.begin(), choices.end(), word) == choices.end()) {
    fail(node.place,
         "unknown " + node.key + " " + in_quotes(node.text) + "; " + suggest(word, choices));
  }
  return word;
}

void require_known_keys(const Node& instance) {
  require_known_format(instance);
  if (const Node* claim = instance.find("claim")) {
    fail(claim->place, "this is a claim file, not an instance; pass it with --claims");
  }
  instance.allow_only({"A",         "u",     "map",    "x0",      "gamma", "p",     "K",
                       "bA",        "bU",    "bp",     "steps",   "rates", "at",    "define",
                       "sequences", "space", "subset", "program", "title", "format"});
}

Fraction read_number(const Node& node) {
  return Fraction(read_numeral(node.as_text(), node.place));
}

ExactVector read_vector(const Node& node, std::size_t dimension) {
  ExactVector vector;
  for (const Node& entry : entries_of(node, dimension, "entries"))
    vector.push_back(read_number(entry));
  return vector;
}

Problem read_problem(const Node& instance) {
  const Node& A = instance.require("A", "[[2, 0], [0, 1]]");
  const Node& u = instance.require("u", "[1, 0]");
  const std::size_t dimension = u.as_list().size();
  if (dimension == 0 || dimension > limits::dimension) {
    fail(u.place, "'u' has " + std::to_string(dimension) +
                      " entries; the dimension must be from 1 to the limit of 1000");
  }
  Problem problem{{}, read_vector(u, dimension), ExactVector(dimension)};
  problem.A = read_matrix(A, dimension);
  require_symmetric(problem.A, A.place);
  if (const Node* x0 = instance.find("x0")) problem.x0 = read_vector(*x0, dimension);
  const Node* maps = instance.find("map");
  if (maps == nullptr || (maps->kind == Node::Kind::list && maps->items.empty())) {
    fail(instance.place, "there is no map; add [[map]] with, say, type = \"identity\"");
  }
  if (maps->items.size() > limits::maps)
    fail(maps->place, "the maps pass the limit of 10000; merge some");
  for (const Node& table :
       maps->kind == Node::Kind::list ? maps->items : std::vector<Node>{*maps}) {
    problem.maps.push_back(read_map(table, dimension, "T_" + std::to_string(problem.maps.size())));
  }
  return problem;
}

}  // namespace ratecheck
