// A sum of rational multiples of square roots. Norms of rational vectors have this form, and its
// sign is decidable, which settles ties that no precision could.
#pragma once

#include <optional>
#include <vector>

#include "number/ball.hpp"

namespace ratecheck {

class Surd {
 public:
  // coefficient * sqrt(radicand), with a positive integer radicand
  struct Term {
    Fraction coefficient;
    Fraction radicand;
    bool operator==(const Term&) const = default;
  };

  explicit Surd(const Fraction& rational);
  static Surd root_of(const Fraction& nonnegative);

  [[nodiscard]] const std::vector<Term>& terms() const { return terms_; }
  [[nodiscard]] std::optional<Fraction> to_fraction() const;
  [[nodiscard]] Ball to_ball() const;
  [[nodiscard]] int sign() const;
  [[nodiscard]] std::optional<Surd> reciprocal() const;  // of one or two terms

  Surd operator-() const;
  Surd operator+(const Surd& other) const;
  Surd operator*(const Surd& other) const;
  bool operator==(const Surd&) const = default;  // same terms, which implies same value

 private:
  Surd() = default;
  void add(Term term);

  // No coefficient is 0, no product of two radicands is a square, and the only square radicand is
  // 1. Such roots are linearly independent over the rationals, so the sum is 0 only if it is empty.
  std::vector<Term> terms_;
};

}  // namespace ratecheck
