#include "number/arithmetic.hpp"

#include <algorithm>

namespace ratecheck {
namespace {

thread_local Arithmetic current;

}  // namespace

const Arithmetic& arithmetic() { return current; }

ArithmeticScope::ArithmeticScope(const Arithmetic& inner) : outer_(current) { current = inner; }
ArithmeticScope::~ArithmeticScope() { current = outer_; }

Arithmetic with_bits(long bits, bool exact) {
  return {bits, exact, std::max(current.integer_bits, exact ? 1L << 24 : 0L), current.rate_bits};
}

}  // namespace ratecheck
