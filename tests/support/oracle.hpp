// Xu's iteration the slow and obvious way, in Boost's rationals, straight from an instance file.
// It shares no arithmetic with the checker.
#pragma once

#include <deque>

#include "ratecheck/rational.hpp"
#include "text/document.hpp"

namespace ratecheck::test {

class Oracle {
 public:
  using Point = std::vector<Rational>;

  // The file must give gamma and x0, and have no ball and no irrational steps.
  explicit Oracle(Node instance) : instance_(std::move(instance)) {}

  [[nodiscard]] Rational alpha(long n) const;
  [[nodiscard]] Point T(long n, Point x) const;
  const Point& x(long n);
  Rational squared_residual(long n);

  static Rational squared_distance(const Point& a, const Point& b);

 private:
  Node instance_;
  std::deque<Point> orbit_;  // so that references to earlier points stay valid
};

}  // namespace ratecheck::test
