#include "number/largest_root.hpp"

#include "number/arithmetic.hpp"
#include "number/budget.hpp"

namespace ratecheck {
namespace {

// Samuelson: each of d real numbers is at most their mean + sqrt((d - 1) variance).
Ball above_all_roots(const ExactVector& c) {
  const std::size_t d = c.size() - 1;
  const Fraction count = Fraction::from_size(d);
  const Fraction sum = -c[d - 1] / c[d];
  const Fraction squares = sum * sum - 2 * c[d - 2] / c[d];
  const Fraction mean = sum / count;
  return (Ball(mean) + sqrt(Ball((count - 1) * (squares / count - mean * mean)))).upper();
}

// p(x)/p'(x)
Ball newton_step(const ExactVector& c, const Ball& x) {
  Ball value;
  Ball slope;
  for (std::size_t i = c.size(); i-- > 0;) {
    spend(0);
    slope = slope * x + value;
    value = value * x + Ball(c[i]);
  }
  return value / slope;
}

}  // namespace

// Above the largest root r, p'(x)/p(x) is the sum of 1/(x - root) over the d roots, so it lies
// between 1/(x - r) and d/(x - r). Hence x - d p(x)/p'(x) <= r <= x - p(x)/p'(x).
Ball enclose_largest_root(const ExactVector& coefficients) {
  const Ball degree(Fraction::from_size(coefficients.size() - 1));
  const Ball accuracy(power_of_two(-arithmetic().bits - 16));
  Ball x = above_all_roots(coefficients);
  for (long bits = arithmetic().bits + 96;; bits *= 2) {
    const ArithmeticScope scope(with_bits(bits));
    while (true) {
      const Ball step = newton_step(coefficients, x);
      if (less(abs(degree * step), accuracy * abs(x)) == Truth::yes)
        return hull(x - degree * step, x - step);
      if (less(Ball(4) * step.radius(), step) != Truth::yes) break;  // lost to cancellation
      x = (x - step).upper();
    }
  }
}

}  // namespace ratecheck
