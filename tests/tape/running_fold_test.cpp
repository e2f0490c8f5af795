#include "tape/running_fold.hpp"
#include "number/arithmetic.hpp"
#include "support/support.hpp"
#include "tape/machine.hpp"

namespace ratecheck::test {
namespace {

// The fold of 1/((i+1)(i+2)) or of (i+1)/(i+2) over 2..n, which both telescope.
template <class Number>
void expect_enclosed(bool multiplies) {
  const ArithmeticScope scope({128, true});
  RunningFold fold{.first = 2, .multiplies = multiplies};
  const auto shifted = [&](int by) {
    return fold.terms.emit({Instruction::Code::add, fold.terms.emit({Instruction::Code::index}),
                            fold.terms.constant(by)});
  };
  fold.term = multiplies
                  ? fold.terms.emit({Instruction::Code::divide, shifted(1), shifted(2)})
                  : fold.terms.emit(
                        {Instruction::Code::divide, fold.terms.constant(1),
                         fold.terms.emit({Instruction::Code::multiply, shifted(1), shifted(2)})});
  Tape tape;
  const Column result = tape.read(channel_for(fold, tape), 0);
  const Schedule schedule(tape, {result});
  Machine<Number> machine(tape);
  for (const long first : {1, 129, 5000, 100000}) {
    machine.move_to(first, 200000);
    machine.run(schedule, first, 1);
    for (const int lane : {0, 1, lane_count - 1}) {
      const long n = first + lane;
      const HardwareBall<Number> ball = machine.ball(result, lane);
      const Fraction exact = multiplies ? Fraction(3, n + 2) : Fraction(1, 3) - Fraction(1, n + 2);
      ASSERT_LT(ball.radius, 1e-9) << n;
      EXPECT_TRUE(abs(to_ball(ball.midpoint, 0).to_fraction() - exact) <=
                  to_ball(ball.radius, 0).to_fraction())
          << n;
    }
  }
}

TEST(RunningFold, EnclosesSumsAndProductsAcrossBlocks) {
  for (const bool multiplies : {false, true}) {
    expect_enclosed<double>(multiplies);
    expect_enclosed<DoubleDouble>(multiplies);
  }
}

}  // namespace

}  // namespace ratecheck::test
