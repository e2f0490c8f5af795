// The steps alpha(n), their sums and products, and what a rate must achieve on them.
#pragma once

#include <array>

#include "claim/term.hpp"
#include "claim/xu_symbols.hpp"
#include "verify/xu/problem.hpp"

namespace ratecheck::verifier {

class Steps {
 public:
  enum class Family { harmonic, power, staircase, formula };

  // `table` may be null. Proves that a family lies in (0, 1].
  Steps(const Node* table, const Problem& problem);

  Family family = Family::harmonic;
  Real scale;
  Real shift;
  Real exponent = 1;
  Vector head;
  std::function<Real(const Real&)> formula;  // the owner supplies it

  [[nodiscard]] Real tail_start() const { return std::ssize(head); }
  [[nodiscard]] bool are_the_papers() const;
  [[nodiscard]] bool diverge() const { return family != Family::formula && exponent <= 1; }

  [[nodiscard]] Real alpha(const Real& n) const;
  Real sum(const Real& first, const Real& last);
  [[nodiscard]] Real product(const Real& first, const Real& last) const;  // of 1 - gamma alpha(n)

  // Whether N can be the value of one of the rates sigma at k, or at (m, k).
  bool suffices(Datum rate, const Real& m, const Real& k, const Real& N);
  // The rate that an instance has when it gives none. Past a cap it is only bounded below.
  Real derived(Datum rate, const Real& m, const Real& k);

 private:
  Real gamma_;
  std::int64_t l_;
  mutable std::int64_t checked_ = 0;  // a free formula lies in (0, 1] before this index
  std::array<Vector, tier_count> partial_sums_;
};

}  // namespace ratecheck::verifier
