// A Hessian that is definite only along the equations of F, made definite everywhere. The squared
// residual of those equations vanishes on F together with its gradient, so adding any multiple of
// it keeps the solution, the optimum and the multipliers.
#pragma once

#include "qp/problem.hpp"

namespace ratecheck {

// The objective plus factor/2 * sum of w (normal.x - offset)^2 over the equations, where w is the
// power of 2 that puts w |normal|^2 in (1/2, 1]. It equals <Ax, x>/2 - <x, u> + constant.
struct Penalised {
  Fraction factor;
  ExactMatrix A;
  ExactVector u;
  Fraction constant;
};

// Nothing if the problem's A is positive definite as it is, or if no factor makes it so.
std::optional<Penalised> penalise(const Problem& problem);

// For symmetric M, a v other than 0 with <Mv, v> <= 0. Nothing if M is positive definite.
std::optional<ExactVector> weak_direction(const ExactMatrix& M);

// The directions along which every equation of F stays true. An equation is a pair of opposite
// faces, such as a hyperplane or a fixed variable has.
class FreeDirections {
 public:
  explicit FreeDirections(const Problem& problem);

  [[nodiscard]] bool are_all() const { return are_all_; }
  [[nodiscard]] bool contain(const ExactVector& v) const { return is_zero(squares_ * v); }
  // One of them with <Mv, v> <= 0, or nothing if M is positive definite along them.
  [[nodiscard]] std::optional<ExactVector> weak_for(const ExactMatrix& M) const;

  [[nodiscard]] Penalised penalised(const Problem& problem, const Fraction& factor) const;

 private:
  // The weighted squared residual is <squares x, x> - 2 <x, pull> + rest.
  ExactMatrix squares_;
  ExactVector pull_;
  Fraction rest_;
  bool are_all_ = true;
};

}  // namespace ratecheck
