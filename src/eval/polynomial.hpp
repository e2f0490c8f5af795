// Polynomials in two variables, as far as proofs about rates need them.
#pragma once

#include <array>
#include <map>

#include "number/fraction.hpp"

namespace ratecheck {

class Polynomial {
 public:
  explicit Polynomial(const Fraction& constant = 0) { add({0, 0}, constant); }
  static Polynomial variable(std::size_t which);

  Polynomial operator+(const Polynomial& other) const;
  Polynomial operator-(const Polynomial& other) const;
  Polynomial operator*(const Polynomial& other) const;
  [[nodiscard]] Polynomial to_the(long exponent) const;
  [[nodiscard]] Polynomial shifted(const std::array<Fraction, 2>& by) const;  // P(x + a, y + b)

  [[nodiscard]] long degree() const;
  [[nodiscard]] Fraction coefficient(long i, long j) const;
  [[nodiscard]] Fraction common_denominator() const;
  // Then it is not negative wherever both variables are not.
  [[nodiscard]] bool has_no_negative_coefficient() const;

 private:
  using Powers = std::array<long, 2>;
  void add(Powers powers, const Fraction& coefficient);

  std::map<Powers, Fraction> terms_;
};

}  // namespace ratecheck
