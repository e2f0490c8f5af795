// The nonexpansive maps T_i.
#pragma once

#include <variant>

#include "number/linear.hpp"

namespace ratecheck {

struct Identity {};

// The projection onto normal.x <= offset, or onto normal.x = offset.
struct Halfspace {
  ExactVector normal;
  Fraction offset;
  bool is_hyperplane = false;
};

struct Box {
  std::vector<std::optional<Fraction>> lower;  // nothing: no bound
  std::vector<std::optional<Fraction>> upper;
};

struct Sphere {  // the projection onto the closed ball that it bounds
  ExactVector center;
  Fraction radius;
};

struct Affine {
  ExactMatrix matrix;
  ExactVector shift;
};

struct Map {
  std::variant<Identity, Halfspace, Box, Sphere, Affine> shape;
  // (1 - relax) I + relax P, in (0, 2], for a projection P. An affine map has absorbed its own.
  Fraction relax = 1;
  Place place;

  template <class Shape>
  [[nodiscard]] const Shape* as() const {
    return std::get_if<Shape>(&shape);
  }

  [[nodiscard]] RealVector operator()(const RealVector& x) const;
  [[nodiscard]] bool fixes(const ExactVector& x) const;

  // As x -> Lx + b, if it has that form.
  [[nodiscard]] std::optional<Affine> as_affine(std::size_t dimension) const;
};

}  // namespace ratecheck
