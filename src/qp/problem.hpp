// Minimise <Ax, x>/2 - <x, u> over the common fixed points F of the maps, starting from x0.
#pragma once

#include "operator/affine.hpp"
#include "operator/box.hpp"
#include "operator/halfspace.hpp"
#include "operator/sphere.hpp"

namespace ratecheck {

struct Problem {
  ExactMatrix A;
  ExactVector u;
  ExactVector x0;
  std::vector<Map> maps;

  [[nodiscard]] std::size_t dimension() const { return u.size(); }
  [[nodiscard]] std::int64_t l() const { return static_cast<std::int64_t>(maps.size()); }
  [[nodiscard]] const Map& T(std::int64_t n) const {
    return maps[static_cast<std::size_t>(n % l())];
  }

  // T_(first + count - 1) ... T_first applied to x. An enclosure travels as a midpoint and one
  // radius, which nonexpansive maps do not widen.
  [[nodiscard]] RealVector compose(std::int64_t first, std::int64_t count, RealVector x) const;
  [[nodiscard]] RealVector Ttilde(std::int64_t n, const RealVector& x) const {
    return compose(n + 1, l(), x);
  }

  [[nodiscard]] bool fixes(const ExactVector& x) const;
  [[nodiscard]] Fraction objective(const ExactVector& x) const;
};

// The same problem over projections and affine maps alone, which is what the solver takes.
struct Simplified {
  Problem problem;
  FixedSet::Share share = FixedSet::Share::all;  // of F that its own F is
  bool is_unchanged = true;
};

Simplified simplified(const Problem& problem);

}  // namespace ratecheck
