#include "generate/functions.hpp"

#include "generate/maps.hpp"
#include "generate/polyline.hpp"

namespace ratecheck {
namespace {

enum class Profile { quadratic, flat, huber, jumping, kink, indicator };

Node quadratic(const ExactMatrix& M, const ExactVector& p, const Fraction& tilt) {
  Node f = typed("quadratic", {entry("matrix", M)});
  const ExactVector b = M * p - ExactVector(p.size(), tilt);
  if (!is_zero(b)) f.items.push_back(entry("vector", b));
  return f;
}

// The curvature changes between its extremes once or twice.
Flank draw_flank(Chooser& choose, const std::string& name, const Fraction& mu, const Fraction& L) {
  const int shape = choose.pick(name, 6);
  Flank flank{{shape % 2 == 0 ? L : mu}};
  for (int i = 0; i < (shape / 2 + 1) % 3; ++i) {
    flank.slopes.push_back(flank.slopes.back() == L ? mu : L);
    flank.widths.push_back(draw_size(choose, name + ".width" + std::to_string(i)) / 4);
  }
  return flank;
}

// A tilt is normal to the set only where p lies on its edge.
Node draw_indicator(Chooser& choose, const std::string& name, const ExactVector& p,
                    const Fraction& tilt) {
  const Node set = tilt == 0 ? draw_projection(choose, name, p)
                             : typed("box", {entry(tilt < 0 ? "lower" : "upper", p)});
  return typed("indicator", {keyed("set", set)});
}

}  // namespace

Node draw_function(Chooser& choose, const std::string& name, const ExactVector& p,
                   const Fraction& tilt, const Leeway& curvature) {
  const Profile form = curvature.high
                           ? choose.among(name, {Profile::quadratic, Profile::huber, Profile::flat,
                                                 Profile::jumping})
                           : choose.among(name, {Profile::quadratic, Profile::indicator,
                                                 Profile::kink, Profile::huber, Profile::indicator,
                                                 Profile::flat, Profile::jumping});
  const Fraction& mu = curvature.low.value().at;
  if (form == Profile::indicator) return draw_indicator(choose, name, p, tilt);
  if (form == Profile::flat) return quadratic(ExactMatrix::scaled_identity(p.size(), mu), p, tilt);
  if (form == Profile::quadratic || !has_equal_entries(p))
    return draw_quadratic(choose, name, p, tilt, curvature);
  Flank right{{mu}};
  Flank left = right;
  if (form == Profile::kink) {
    right.jump = draw_size(choose, name + ".jump");
    left.jump = right.jump * choose.among<Fraction>(name + ".left", {1, 0, 3});
  } else {
    const Fraction L = curvature.high ? curvature.high->at : mu + draw_size(choose, name + ".L");
    right = form == Profile::huber ? Flank{{L, mu}, {draw_size(choose, name + ".width") / 4}}
                                   : draw_flank(choose, name + ".right", mu, L);
    left = form == Profile::huber ? right : draw_flank(choose, name + ".left flank", mu, L);
  }
  return typed("separable", {points_around({p[0], tilt}, left, right)});
}

Node draw_quadratic(Chooser& choose, const std::string& name, const ExactVector& p,
                    const Fraction& tilt, const Leeway& curvature) {
  return quadratic(draw_symmetric(choose, name + ".matrix", p.size(), curvature), p, tilt);
}

}  // namespace ratecheck
