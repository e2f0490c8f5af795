// The arithmetic in which this thread's operations on Real and Ball run. It is a scope, not an
// argument, so that formulas can be written with operators. Every choice gives valid enclosures:
// it only decides how tight they are.
#pragma once

namespace ratecheck {

struct Arithmetic {
  long bits = 128;               // of a ball's midpoint
  bool exact = false;            // keep square roots symbolic, and long fractions unrounded
  long integer_bits = 1L << 16;  // larger exact numbers become balls
  long rate_bits = 4096;         // larger values of a rate are only bounded

  bool operator==(const Arithmetic&) const = default;
};

const Arithmetic& arithmetic();

class ArithmeticScope {
 public:
  explicit ArithmeticScope(const Arithmetic& inner);
  ArithmeticScope(const ArithmeticScope&) = delete;
  ArithmeticScope& operator=(const ArithmeticScope&) = delete;
  ~ArithmeticScope();

 private:
  Arithmetic outer_;
};

// The current arithmetic at another precision.
Arithmetic with_bits(long bits, bool exact = false);

}  // namespace ratecheck
