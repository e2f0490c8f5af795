// A polyhedron that contains F: exactly F, but for the balls, which cutting planes close in on.
#pragma once

#include "qp/solution.hpp"
#include "ratecheck/error.hpp"

namespace ratecheck {

// Null for any other map, and for a ball of radius 0, which is a polyhedron.
const Sphere* proper_ball(const Map& map);

// F is empty: the sum of value * face over `proof` reads 0 <= a negative number.
class Infeasible : public InputError {
 public:
  explicit Infeasible(std::vector<Multiplier> multipliers)
      : InputError("the maps have no common fixed point"), proof(std::move(multipliers)) {}

  std::vector<Multiplier> proof;
};

class Relaxation {
 public:
  explicit Relaxation(const Problem& problem);

  [[nodiscard]] const std::vector<Face>& faces() const { return faces_; }
  // The face must contain the fixed points of the map `owner`.
  void add(std::size_t owner, const Face& face);

  // Of <Ax, x>/2 - <x, u>. Throws Infeasible if the polyhedron is empty.
  [[nodiscard]] QuadraticSolution minimum(const ExactMatrix& A, const ExactVector& u) const;
  // Those that are not 0, in the order of the maps.
  [[nodiscard]] std::vector<Multiplier> multipliers(const QuadraticSolution& solution) const;

 private:
  void add_equation(std::size_t owner, const Face& face);
  void add_coordinate(std::size_t owner, const Map& map, const ExactVector& unit, std::size_t i);

  std::vector<Face> faces_;
  std::vector<std::size_t> owners_;
};

}  // namespace ratecheck
