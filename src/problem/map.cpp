#include "problem/map.hpp"

#include "number/arithmetic.hpp"

namespace ratecheck {
namespace {

// The rows of a real program are sparse, and few of them bind.
RealVector project(const Halfspace& set, const Fraction& relax, RealVector x) {
  Real slack = -set.offset;
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (set.normal[i].sign() != 0) slack = slack + set.normal[i] * x[i];
  }
  if (!set.is_hyperplane) slack = max(slack, 0);
  if (identical(slack, 0)) return x;
  const Real pull = slack * (relax / squared_norm(set.normal));
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (set.normal[i].sign() != 0) x[i] = x[i] - pull * set.normal[i];
  }
  return x;
}

// x - P(x), for the other kinds of projection P.
RealVector excess(const Box& set, const RealVector& x) {
  RealVector outside(x.size());
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (const std::optional<Fraction>& lower = set.lower[i]) outside[i] = min(x[i] - *lower, 0);
    if (const std::optional<Fraction>& upper = set.upper[i])
      outside[i] = outside[i] + max(x[i] - *upper, 0);
  }
  return outside;
}

RealVector excess(const Sphere& set, const RealVector& x) {
  RealVector offset = x - to_real(set.center);
  if (set.radius == 0) return offset;
  if (less_equal(dot(offset, offset), set.radius * set.radius) == Truth::yes)
    return RealVector(x.size());
  return (1 - set.radius / max(norm(offset), set.radius)) * offset;
}

}  // namespace

RealVector Map::operator()(const RealVector& x) const {
  if (const auto* affine = as<Affine>())
    return to_real(affine->matrix) * x + to_real(affine->shift);
  if (const auto* set = as<Halfspace>()) return project(*set, relax, x);
  if (const auto* set = as<Box>()) return x - Real(relax) * excess(*set, x);
  if (const auto* set = as<Sphere>()) return x - Real(relax) * excess(*set, x);
  return x;
}

bool Map::fixes(const ExactVector& x) const {
  const ArithmeticScope exactly(with_bits(128, true));
  return to_exact((*this)(to_real(x))) == x;
}

std::optional<Affine> Map::as_affine(std::size_t dimension) const {
  if (const auto* affine = as<Affine>()) return *affine;
  Affine result{ExactMatrix::scaled_identity(dimension, 1), ExactVector(dimension)};
  if (as<Identity>() != nullptr) return result;
  const auto* plane = as<Halfspace>();
  if (plane == nullptr || !plane->is_hyperplane) return std::nullopt;
  const ExactVector pull = (relax / squared_norm(plane->normal)) * plane->normal;
  for (std::size_t i = 0; i < dimension; ++i)
    result.matrix[i] = result.matrix[i] - pull[i] * plane->normal;
  result.shift = plane->offset * pull;
  return result;
}

}  // namespace ratecheck
