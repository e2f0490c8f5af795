#include "operator/indicator.hpp"

#include "number/obstacles.hpp"
#include "number/vector_ball.hpp"
#include "operator/affine.hpp"
#include "operator/kinds.hpp"
#include "operator/quadratic.hpp"

namespace ratecheck {
namespace {

class Indicator : public Function {
 public:
  Indicator(Map projection, std::size_t dimension)
      : projection_(std::move(projection)), dimension_(dimension) {}

  // A ball inside a set is told from its projection only where the formula leaves it as it is.
  [[nodiscard]] Real value(const RealVector& y) const override {
    const RealVector nearest = projection_(y);
    bool is_inside = true;
    for (std::size_t i = 0; i < y.size(); ++i) {
      const Truth stays = equal(nearest[i], y[i]);
      if (stays == Truth::no) return Real::infinite(1);
      is_inside = is_inside && stays == Truth::yes;
    }
    if (!is_inside && !holds_with_room(y))
      throw Imprecise("a point is too close to the edge of an indicator's set to tell");
    return 0;
  }

  [[nodiscard]] std::optional<Cell> value(const Cells& /*y*/) const override {
    return std::nullopt;
  }

  [[nodiscard]] Curvature curvature() const override { return {0, Real::infinite(1)}; }

  [[nodiscard]] std::string bend_beyond(const Fraction& /*c*/, bool /*above*/) const override {
    return "it is 0 on its set and infinite outside, so it has no gradient";
  }

  [[nodiscard]] Map gradient() const override { throw Unavailable("an indicator has no gradient"); }
  [[nodiscard]] Map prox(const Fraction& /*t*/) const override { return projection_; }
  [[nodiscard]] std::optional<Map> domain() const override { return projection_; }

  [[nodiscard]] PointPair subgradients(const ExactVector& /*y*/) const override {
    return {ExactVector(dimension_), ExactVector(dimension_)};
  }

  [[nodiscard]] std::string description() const override {
    return "is the indicator of the set of the map that " + projection_->description();
  }

 private:
  // The set is convex, and the points m +- w e_i span the l1 ball of radius w around m.
  [[nodiscard]] bool holds_with_room(const RealVector& y) const {
    const VectorBall around = VectorBall::around(y, Norm::l1);
    if (!around.radius.is_finite() || std::abs(around.radius.magnitude()) > 1 << 16) return false;
    ExactVector centre;
    for (const Ball& entry : around.midpoint) {
      if (entry.magnitude() > 1 << 16) return false;
      centre.push_back(entry.magnitude() < -(1 << 17) ? Fraction(0) : entry.to_fraction());
    }
    const Fraction room = 2 * around.radius.to_fraction();  // the second half covers tiny entries
    for (std::size_t i = 0; i < y.size(); ++i) {
      const ExactVector step = room * unit_vector(y.size(), i);
      if (!projection_.fixes(centre + step) || !projection_.fixes(centre - step)) return false;
    }
    return true;
  }

  Map projection_;
  std::size_t dimension_;
};

}  // namespace

FunctionPointer read_indicator(const Node& table, const Dimension& dimension) {
  const Node& set = table.require("set", "{type = \"box\", lower = 0}");
  const Map projection = read_map(set, dimension);
  const std::optional<AffineForm> form = projection->affine_form();
  if (form && is_zero(form->shift) &&
      form->matrix.rows == ExactMatrix::scaled_identity(dimension.size, 1).rows)
    return read_quadratic({.items = {{Node::Kind::text, "matrix", "0"}}}, dimension);
  if (!projection->is_projection())
    fail(
        set.place,
        "'set' is no projection; give a halfspace, a hyperplane, a box or a ball, without 'relax'");
  return std::make_shared<const Indicator>(projection, dimension.size);
}

}  // namespace ratecheck
