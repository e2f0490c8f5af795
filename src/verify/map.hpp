// The maps that a certificate can state. No formula of a map has a branch, so each also serves for
// an enclosure that straddles the edge of a set or a piece.
#pragma once

#include "verify/reading.hpp"

namespace ratecheck::verifier {

// The graph of a real function, which joins its points and goes on at both ends. It may have
// vertical stretches, which are no pieces.
struct Graph {
  struct Point {
    Real s;
    Real t;
    bool operator==(const Point&) const = default;
  };
  // t = start.t + slope (s - start.s), from `lower` to `upper`
  struct Piece {
    Point start;
    Real slope;
    std::optional<Real> lower;
    std::optional<Real> upper;

    [[nodiscard]] Real run(const Real& s) const { return clamp(s, lower, upper) - start.s; }
  };

  Graph() = default;
  explicit Graph(std::vector<Point> joined);
  [[nodiscard]] bool has_jump() const { return pieces.size() + 1 < points.size(); }

  std::vector<Point> points;
  std::vector<Piece> pieces;
};

Graph read_graph(const Node& table);

// x -> (1 - relax) x + relax P(x)
struct Map {
  enum class Kind {
    identity,
    halfspace,
    hyperplane,
    box,
    ball,
    affine,
    piecewise,
    composition,
    average
  };

  Kind kind = Kind::identity;
  std::size_t dimension = 0;
  Real relax = 1;
  Vector vector;  // the normal, the centre or the shift
  Real scalar;    // the offset or the radius
  Matrix matrix;
  std::vector<std::optional<Real>> lower;
  std::vector<std::optional<Real>> upper;
  Graph graph;
  std::vector<Map> parts;  // the first is applied first

  // Whether P is by its kind the projection onto a set.
  [[nodiscard]] bool is_onto_set() const { return kind <= Kind::ball; }
  [[nodiscard]] bool is_affine() const;

  [[nodiscard]] Vector unrelaxed(const Vector& x) const;
  [[nodiscard]] Vector operator()(const Vector& x) const;
  [[nodiscard]] std::optional<Matrix> linear_part() const;  // if it is affine
};

Map affine_map(Matrix matrix, Vector shift);
Map piecewise_map(Graph graph, std::size_t dimension);
Map read_map(const Node& table, std::size_t dimension);

// (I + tF)^-1, for an affine F that is monotone and t > 0.
Map affine_resolvent(const Map& F, const Real& t);

}  // namespace ratecheck::verifier
