// The convex functions that a certificate can state.
#pragma once

#include "verify/map.hpp"

namespace ratecheck::verifier {

struct Function {
  enum class Kind { quadratic, separable, indicator };

  Kind kind = Kind::quadratic;
  std::size_t dimension = 0;
  Matrix M;  // <Mx, x>/2 - <b, x>
  Vector b;
  Graph derivative;  // of each summand
  Map projection;    // onto the set

  // Infinity is an enclosure without an upper end.
  [[nodiscard]] Real operator()(const Vector& x) const;
  [[nodiscard]] bool is_finite_at(const Vector& x) const;

  [[nodiscard]] Map gradient() const;           // throws Rejected unless it is smooth
  [[nodiscard]] Map prox(const Real& t) const;  // t > 0
  [[nodiscard]] bool has_curvature_between(const Real& mu, const Real& L) const;
};

bool is_function(const Node& table);
Function read_function(const Node& table, std::size_t dimension);  // proves that it is convex

// Whether x minimises their sum. Nothing if the verifier can prove neither.
std::optional<bool> is_minimiser(const Vector& x, const std::vector<const Function*>& functions);

}  // namespace ratecheck::verifier
