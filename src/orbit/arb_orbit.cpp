#include "orbit/arb_orbit.hpp"

#include "number/arithmetic.hpp"
#include "number/budget.hpp"

namespace ratecheck {
namespace {

constexpr std::size_t arb_memory = std::size_t{2} << 20;

RealVector in_balls(const ExactVector& exact, long bits) {
  const ArithmeticScope scope(with_bits(bits));
  RealVector balls;
  for (const Fraction& entry : exact) balls.emplace_back(Ball(entry));
  return balls;
}

std::size_t ball_bytes(const VectorBall& x) {
  return (x.midpoint.size() + 1) *
         (sizeof(Ball) + static_cast<std::size_t>(arb_bits(x.midpoint[0].raw()) / 8));
}

}  // namespace

ArbOrbit::ArbOrbit(const Iteration& iteration, long bits)
    : iteration_(iteration),
      bits_(bits),
      u_(in_balls(iteration.problem.u, bits)),
      trajectory_(
          VectorBall::around(in_balls(iteration.problem.x0, bits)),
          [this](const VectorBall& term, std::int64_t n) -> VectorBall {
            const ArithmeticScope scope(with_bits(bits_));
            spend(800);
            VectorBall x = term;
            xu_step(*this, x, n);
            return x;
          },
          arb_memory, ball_bytes) {
  for (const ExactVector& row : iteration.problem.A.rows) A_.rows.push_back(in_balls(row, bits));
}

void ArbOrbit::apply_map(std::int64_t n, VectorBall& x) const {
  x = x.moved_to(iteration_.problem.T(n)(x.centre()), Ball(1));
}

void ArbOrbit::descend(const Real& alpha, VectorBall& x) const {
  const RealVector y = x.centre();
  const RealVector image = y - alpha * (A_ * y - u_);
  const ArithmeticScope scope(with_bits(std::max(bits_, 64L)));  // a coarse constant would compound
  const Real lipschitz = max(abs(1 - alpha * iteration_.below), abs(1 - alpha * iteration_.above));
  x = x.moved_to(image, lipschitz.ball());
}

}  // namespace ratecheck
