/// The solution of an instance's quadratic program. Later releases may add members at the end of
/// each struct.
#pragma once

#include "ratecheck/instance.hpp"
#include "ratecheck/report.hpp"

namespace ratecheck {

/// The inequality normal.x <= offset, which holds on the feasible set and is tight at the solution.
/// Over all of them, Ax - u + sum of multiplier * normal = 0. The numbers are exact.
struct ActiveConstraint {
  std::size_t map = 0;   ///< the i of the T_i that it comes from
  std::string name;      ///< of the row, or for a bound of the column
  std::string relation;  ///< "<=", ">=" or "=": the constraint reads `name relation bound`
  std::string bound;
  std::string multiplier;  ///< not 0, and negative only for "="
  std::vector<std::string> normal;
  std::string offset;
};

struct Optimum {
  std::vector<std::string> names;  ///< of the variables
  std::vector<std::string> x;      ///< fractions if exact, and otherwise decimals
  std::string radius;              ///< the solution is within this Euclidean distance of x
  bool exact = false;              ///< then the radius is "0"
  bool is_maximum = false;
  Number objective;  ///< in the file's own sense, with its constant
  /// Nothing if the solution is only enclosed, if the sets only touch, or if a map is piecewise or
  /// made of others.
  std::optional<std::vector<ActiveConstraint>> multipliers;
  /// Not "0" if the Hessian is definite only along the equations, so that their squared residual
  /// was added with this factor. All of the above is still that of the problem as it was given.
  std::string penalty = "0";
};

/// Throws InputError, with a witness, if the problem is infeasible, or not strictly convex along
/// its equations.
Optimum solve(const Instance& instance);

}  // namespace ratecheck
