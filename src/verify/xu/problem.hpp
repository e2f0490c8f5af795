// The numbers of an instance, read from a certificate. Reading proves the standing hypotheses.
#pragma once

#include "verify/map.hpp"

namespace ratecheck::verifier {

struct Problem {
  Matrix A;
  Vector u;
  Vector x0;
  Vector p;
  Real gamma;
  Real bA;
  Real bU;
  Real bp;
  std::optional<Real> K;  // proved later, since it needs the orbit
  std::optional<Vector> xstar;
  std::optional<Real> multiplier_bound;  // <u - A xstar, y - xstar> <= this max |T y - y|
  std::vector<Map> maps;

  [[nodiscard]] std::int64_t l() const { return std::ssize(maps); }
  [[nodiscard]] const Map& T(const Integer& n) const;
};

// Whether no ball is among its parts, so that it is piecewise affine.
bool is_polyhedral(const Map& map);

// `solution` may be null.
Problem read_problem(const Node& instance, const Node* solution);

}  // namespace ratecheck::verifier
