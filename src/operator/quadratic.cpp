#include "operator/quadratic.hpp"

#include "number/elimination.hpp"
#include "number/format.hpp"
#include "number/shorten.hpp"
#include "number/spectrum.hpp"
#include "operator/affine.hpp"

namespace ratecheck {
namespace {

class Quadratic : public Function {
 public:
  Quadratic(ExactMatrix M, const ExactVector& b) : gradient_({std::move(M), Fraction(-1) * b}) {}

  [[nodiscard]] Real value(const RealVector& y) const override { return at(y); }
  [[nodiscard]] std::optional<Cell> value(const Cells& y) const override { return at(y); }

  [[nodiscard]] Curvature curvature() const override {
    return {least_eigenvalue(gradient_.matrix), largest_eigenvalue(gradient_.matrix)};
  }

  [[nodiscard]] std::string bend_beyond(const Fraction& c, bool above) const override {
    const ExactMatrix& M = gradient_.matrix;
    const ExactMatrix excess =
        Fraction(above ? -1 : 1) * (M - ExactMatrix::scaled_identity(M.size(), c));
    const ExactVector v = whole_multiple(negative_direction(excess).value());
    return "along v = " + in_full(v) + " its curvature <Mv, v>/|v|^2 is " +
           brief(dot(M * v, v) / squared_norm(v));
  }

  [[nodiscard]] Map gradient() const override { return gradient_; }
  [[nodiscard]] Map prox(const Fraction& t) const override {
    return affine_resolvent(gradient_, t);
  }

  [[nodiscard]] PointPair subgradients(const ExactVector& y) const override {
    const ExactVector g = gradient_.matrix * y + gradient_.shift;
    return {g, g};
  }

  [[nodiscard]] std::string description() const override {
    return "sends y to dot(" + in_full(gradient_.matrix) + "*y, y)/2" +
           (is_zero(gradient_.shift)
                ? ""
                : " - dot(" + in_full(Fraction(-1) * gradient_.shift) + ", y)");
  }

 private:
  // <(My - b) - b, y>/2
  template <class Number>
  [[nodiscard]] Number at(const Vector<Number>& y) const {
    return dot(gradient_.at(y) + lifted<Number>(gradient_.shift), y) / 2;
  }

  Affine gradient_;
};

}  // namespace

FunctionPointer read_quadratic(const Node& table, const Dimension& dimension) {
  const Node& matrix = table.require("matrix", "[[2, 0], [0, 1]]");
  const ExactMatrix M = read_matrix(matrix, dimension);
  require_symmetric(M, "matrix", matrix.place);
  const Node* b = table.find("vector");
  return std::make_shared<const Quadratic>(
      M, b != nullptr ? read_vector(*b, dimension) : ExactVector(dimension.size));
}

FunctionPointer linear_function(const ExactVector& gradient) {
  return std::make_shared<const Quadratic>(ExactMatrix::scaled_identity(gradient.size(), 0),
                                           Fraction(-1) * gradient);
}

}  // namespace ratecheck
