// The numbers of an instance, read from a certificate. Reading proves the standing hypotheses.
#pragma once

#include "text/document.hpp"
#include "verify/linear.hpp"

namespace ratecheck::verifier {

Real read_number(const Node& node);
Vector read_vector(const Node& node);
std::string read_word(const Node& node);  // in lower case, without spaces or hyphens

// x -> (1 - relax) x + relax P(x), where P is a projection or an affine map.
struct Map {
  enum class Kind { identity, halfspace, hyperplane, box, ball, affine };

  Kind kind = Kind::identity;
  Real relax = 1;
  Vector vector;  // the normal, the centre or the shift
  Real scalar;    // the offset or the radius
  Matrix matrix;
  std::vector<std::optional<Real>> lower;
  std::vector<std::optional<Real>> upper;

  [[nodiscard]] Vector unrelaxed(const Vector& x) const;
  [[nodiscard]] Vector operator()(const Vector& x) const;
  [[nodiscard]] std::optional<Matrix> linear_part(std::size_t dimension) const;  // if it is affine
};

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
  std::vector<Map> maps;

  [[nodiscard]] std::int64_t l() const { return std::ssize(maps); }
  [[nodiscard]] const Map& T(const Integer& n) const;
};

// `solution` may be null.
Problem read_problem(const Node& instance, const Node* solution);

}  // namespace ratecheck::verifier
