#include "operator/separable.hpp"

#include "number/format.hpp"
#include "operator/piecewise.hpp"

namespace ratecheck {
namespace {

class Separable : public Function {
 public:
  Separable(const std::vector<Knot>& knots, std::size_t dimension)
      : knots_(knots), dimension_(dimension), smooth_(without_jumps(knots), dimension) {
    for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
      if (knots[i].s == knots[i + 1].s) jumps_.push_back({knots[i].s, knots[i + 1].t - knots[i].t});
    }
  }

  [[nodiscard]] Real value(const RealVector& y) const override { return at(y); }
  [[nodiscard]] std::optional<Cell> value(const Cells& y) const override { return at(y); }

  [[nodiscard]] Curvature curvature() const override {
    Curvature range{slope(0), slope(0)};
    for (std::size_t i = 1; i + 1 < knots_.size(); ++i)
      range = {min(range.least, slope(i)), max(range.greatest, slope(i))};
    return range;
  }

  [[nodiscard]] std::string bend_beyond(const Fraction& c, bool above) const override {
    std::size_t i = 0;
    while (i + 2 < knots_.size() && (above ? less(c, slope(i)) : less(slope(i), c)) != Truth::yes)
      ++i;
    const std::string piece =
        "its derivative runs through " + in_full(std::vector{knots_[i], knots_[i + 1]});
    return piece + (slope(i).infinite_sign() != 0 ? ", which is a kink"
                                                  : ", with the slope " + brief(slope(i)));
  }

  [[nodiscard]] Map gradient() const override { return smooth_; }

  // It sends s + t g back to s, for each subgradient g at s.
  [[nodiscard]] Map prox(const Fraction& t) const override {
    std::vector<Knot> knots;
    for (const Knot& knot : knots_) knots.push_back({knot.s + t * knot.t, knot.s});
    return Piecewise(std::move(knots), dimension_);
  }

  [[nodiscard]] PointPair subgradients(const ExactVector& y) const override {
    const ArithmeticScope exactly(without_rounding);
    const ExactVector smooth = to_exact(smooth_.at(to_real(y))).value();
    PointPair box{smooth, smooth};
    for (std::size_t i = 0; i < y.size(); ++i) {
      for (const auto& [s, height] : jumps_) {
        if (y[i] > s) box.y[i] += height;
        if (y[i] >= s) box.z[i] += height;
      }
    }
    return box;
  }

  [[nodiscard]] std::string description() const override {
    return "sums over the coordinates the function that is 0 at 0 and whose derivative runs "
           "through " +
           in_full(knots_);
  }

 private:
  static std::vector<Knot> without_jumps(const std::vector<Knot>& knots) {
    std::vector<Knot> smooth{knots[0]};
    for (std::size_t i = 1; i < knots.size(); ++i) {
      if (knots[i].s != knots[i - 1].s)
        smooth.push_back({knots[i].s, smooth.back().t + knots[i].t - knots[i - 1].t});
    }
    return smooth;
  }

  [[nodiscard]] Real slope(std::size_t piece) const {
    const Fraction rise = knots_[piece + 1].t - knots_[piece].t;
    const Fraction run = knots_[piece + 1].s - knots_[piece].s;
    return run == 0 ? Real::infinite(rise.sign()) : Real(rise / run);
  }

  template <class Number>
  [[nodiscard]] Number antiderivative(const Number& s) const {
    Number sum = (Number(smooth_.intercept) + Number(smooth_.first_slope / 2) * s) * s;
    for (const auto& [start, bend] : smooth_.hinges) {
      const Number past = max(s - Number(start), 0);
      sum = sum + Number(bend / 2) * past * past;
    }
    for (const auto& [start, height] : jumps_)
      sum = sum + Number(height) * max(s - Number(start), 0);
    return sum;
  }

  template <class Number>
  [[nodiscard]] Number at(const Vector<Number>& y) const {
    const Number at_zero = antiderivative(Number(0));
    Number sum = 0;
    for (const Number& entry : y) sum = sum + (antiderivative(entry) - at_zero);
    return sum;
  }

  std::vector<Knot> knots_;
  std::size_t dimension_;
  Piecewise smooth_;  // the derivative, less the jumps to the left
  std::vector<Hinge> jumps_;
};

}  // namespace

FunctionPointer read_separable(const Node& table, const Dimension& dimension) {
  const std::vector<Knot> knots = read_knots(table);
  if (knots[0].s == knots[1].s || knots.back().s == knots.end()[-2].s) {
    fail(table.find("points")->place,
         "an end piece is vertical, so it cannot go on; add a point beyond the kink, as in [[-1, "
         "-1], [0, -1], [0, 1], [1, 1]] for abs");
  }
  return std::make_shared<const Separable>(knots, dimension.size);
}

}  // namespace ratecheck
