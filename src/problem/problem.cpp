#include "problem/problem.hpp"

#include <algorithm>

#include "number/budget.hpp"
#include "number/shorten.hpp"

namespace ratecheck {

RealVector Problem::compose(std::int64_t first, std::int64_t count, RealVector x) const {
  const auto is_exact = [](const Real& entry) -> bool { return entry.is_exact(); };
  std::int64_t done = 0;
  for (; done < count && (count <= 2 || std::all_of(x.begin(), x.end(), is_exact)); ++done) {
    spend(100);
    x = T(first + done)(x);
  }
  if (done == count) return x;
  VectorBall ball = VectorBall::around(x);
  for (; done < count; ++done) {
    spend(100);
    ball = ball.moved_to(T(first + done)(ball.centre()), Ball(1));
  }
  return ball.coordinates();
}

bool Problem::fixes(const ExactVector& x) const {
  const Fraction scale = common_denominator(x);
  const ExactVector whole = scale * x;
  return std::all_of(maps.begin(), maps.end(), [&](const Map& map) -> bool {
    const auto* set = map.as<Halfspace>();
    if (set == nullptr) return map.fixes(x);
    const Fraction excess = dot(set->normal, whole) - scale * set->offset;
    return set->is_hyperplane ? excess == 0 : excess <= 0;
  });
}

Fraction Problem::objective(const ExactVector& x) const {
  const Fraction scale = common_denominator(x);
  const ExactVector whole = scale * x;
  return (dot(A * whole, whole) / (2 * scale) - dot(whole, u)) / scale;
}

VectorBall VectorBall::around(const RealVector& x) {
  VectorBall result;
  Ball squares;
  for (const Real& entry : x) {
    const Ball ball = entry.ball();
    result.midpoint.push_back(ball.midpoint());
    squares = squares + ball.radius() * ball.radius();
  }
  result.radius = sqrt_of_nonnegative(squares).upper();
  return result;
}

// |f(x) - m'| <= |f(x) - f(m)| + |f(m) - m'| <= lipschitz r + (the error at the midpoint)
VectorBall VectorBall::moved_to(const RealVector& image_of_midpoint, const Ball& lipschitz) const {
  VectorBall image = around(image_of_midpoint);
  image.radius = (image.radius + lipschitz * radius).upper();
  return image;
}

RealVector VectorBall::coordinates() const {
  RealVector entries;
  for (const Ball& entry : midpoint) entries.emplace_back(entry.widened(radius));
  return entries;
}

}  // namespace ratecheck
