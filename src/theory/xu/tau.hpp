// The modulus tau, which turns a small |x - Ttilde x| into small |x - T_i x| on the ball of radius
// K around p, and with it condition (iii) of Theorem 1. docs/tails.md has the proofs.
#pragma once

#include <functional>

#include "qp/problem.hpp"

namespace ratecheck {

struct TauAnalysis {
  enum class Outcome { exists, impossible, unknown };

  Outcome outcome = Outcome::unknown;
  // tau(k) = ceil(coefficient K^(degree - 1) (k+1)^degree), with degree 1 or 2
  Fraction coefficient;
  long degree = 1;
  std::string evidence;  // why it exists, or the point that shows it cannot
};

TauAnalysis analyse_tau(const Problem& problem, const ExactVector& p);

// Looks for a point of the ball at which `tau` fails, and describes it. Empty if none is found.
std::string tau_counterexample(const Problem& problem, const ExactVector& p, const Fraction& K,
                               const std::function<Real(const Fraction&)>& tau);

}  // namespace ratecheck
