// A function on the space, which may be infinite. Each kind has a file of its own.
#pragma once

#include "operator/map.hpp"

namespace ratecheck {

// least |y - z|^2 <= <g - h, y - z> <= greatest |y - z|^2, for subgradients g at y and h at z. No
// tighter bounds hold.
struct Curvature {
  Real least;
  Real greatest;
};

class Function {
 public:
  virtual ~Function() = default;

  // Throws Imprecise where this arithmetic cannot tell whether it is finite.
  [[nodiscard]] virtual Real value(const RealVector& y) const = 0;
  [[nodiscard]] virtual std::optional<Cell> value(const Cells& y) const = 0;  // if a tape can do it

  [[nodiscard]] virtual Curvature curvature() const = 0;

  // Where the curvature is above c, or below it, in words.
  [[nodiscard]] virtual std::string bend_beyond(const Fraction& c, bool above) const = 0;

  // The rest needs it to be convex, and the gradient a finite curvature too.
  [[nodiscard]] virtual Map gradient() const = 0;
  [[nodiscard]] virtual Map prox(const Fraction& t) const = 0;  // for t > 0

  // It is finite on the fixed points of this map, or else everywhere.
  [[nodiscard]] virtual std::optional<Map> domain() const { return std::nullopt; }

  // Its subgradients at a point of the domain are the box between these, plus the domain's normals.
  [[nodiscard]] virtual PointPair subgradients(const ExactVector& y) const = 0;

  [[nodiscard]] virtual std::string description() const = 0;  // as in "is 0 on ..."
};

using FunctionPointer = std::shared_ptr<const Function>;

}  // namespace ratecheck
