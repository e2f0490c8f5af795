#include "operator/affine.hpp"

#include "number/budget.hpp"
#include "number/elimination.hpp"
#include "number/shorten.hpp"
#include "number/spectrum.hpp"
#include "text/invariant.hpp"

namespace ratecheck {
namespace {

// A v with |Mv| > L |v| in l2.
std::optional<ExactVector> stretched_beyond(const ExactMatrix& M, const Fraction& squared_L) {
  return negative_direction(ExactMatrix::scaled_identity(M.size(), squared_L) - transpose(M) * M);
}

Fraction bound_below(const Real& value) {
  return less(0, value) == Truth::yes ? 1 / bound_above(1 / value) : -bound_above(max(-value, 0));
}

}  // namespace

std::vector<PointPair> Identity::suspects(const Fraction& /*L*/, Norm /*norm*/) const {
  return {{unit_vector(dimension_, 0), ExactVector(dimension_)}};
}

std::optional<AffineForm> Identity::affine_form() const {
  return AffineForm{ExactMatrix::scaled_identity(dimension_, 1), ExactVector(dimension_)};
}

bool Affine::move(ScaledVector& y, const Fraction& shared) const {
  if (!whole_) {
    denominator_ = common_denominator(shift);
    for (const ExactVector& row : matrix.rows)
      denominator_ = lcm(denominator_, common_denominator(row));
    whole_ = {denominator_ * matrix, denominator_ * shift};
  }
  spend(0);
  ExactVector numerators(shift.size());
  for (std::size_t i = 0; i < shift.size(); ++i) {
    add_product(numerators[i], whole_->shift[i] * y.factor, shared);
    for (std::size_t j = 0; j < shift.size(); ++j)
      add_product(numerators[i], whole_->matrix[i][j], y.numerators[j]);
  }
  y = {std::move(numerators), y.factor * denominator_};
  return true;
}

Map Affine::relaxed(const Fraction& t) const {
  return Affine({ExactMatrix::scaled_identity(shift.size(), 1 - t) + t * matrix, t * shift});
}

// Any centre is valid. That of the diagonal or of the symmetric part is a good one.
Stretch Affine::stretch(Norm norm) const {
  const auto size_around = [&](const Fraction& centre) -> Fraction {
    return bound_above(
        operator_norm(to_real(matrix - ExactMatrix::scaled_identity(matrix.size(), centre)), norm));
  };
  Stretch result = Stretch::between(matrix[0][0], matrix[0][0]);
  if (norm == Norm::l2) {
    const ExactMatrix symmetric = Fraction(1, 2) * (matrix + transpose(matrix));
    result = Stretch::between(bound_below(least_eigenvalue(symmetric)),
                              -bound_below(-largest_eigenvalue(symmetric)));
    if (symmetric.rows != matrix.rows)
      result = {size_around(0), result.centre, size_around(result.centre)};

    // A reflection about I/2 is what relaxed steps rely on.
    const Fraction half(1, 2);
    if (result.centre + result.radius > 1 && size_around(half) <= half)
      std::tie(result.centre, result.radius) = std::pair(half, half);
  } else {
    result = {size_around(0), result.centre, size_around(result.centre)};
  }
  if (result.lipschitz > 1 && result.lipschitz < 1 + power_of_two(-20) && is_lipschitz(1, norm))
    result.lipschitz = 1;
  return result;
}

bool Affine::is_lipschitz(const Real& L, Norm norm) const {
  const Real square = L * L;
  if (norm == Norm::l2 && square.fraction() != nullptr)
    return less_equal(0, L) == Truth::yes && !stretched_beyond(matrix, *square.fraction());
  return less_equal(operator_norm(to_real(matrix), norm), L) == Truth::yes;
}

bool Affine::is_projection() const {
  return transpose(matrix).rows == matrix.rows && (matrix * matrix).rows == matrix.rows &&
         is_zero(matrix * shift);
}

std::vector<PointPair> Affine::suspects(const Fraction& L, Norm norm) const {
  const std::optional<ExactVector> v =
      norm == Norm::l2 ? stretched_beyond(matrix, L * L) : most_stretched(matrix, norm);
  return {{v ? whole_multiple(*v) : unit_vector(shift.size(), 0), ExactVector(shift.size())}};
}

std::string Affine::description() const {
  const bool is_translation = matrix.rows == ExactMatrix::scaled_identity(matrix.size(), 1).rows;
  return "sends y to " + (is_translation ? "y" : in_full(matrix) + "*y") +
         (is_zero(shift) ? "" : " + " + in_full(shift));
}

Map read_identity(const Node& /*table*/, const Dimension& dimension) {
  return Identity(dimension.size);
}

Map read_affine(const Node& table, const Dimension& dimension) {
  const Node* shift = table.find("shift");
  return Affine({read_matrix(table.require("matrix", "[[0, -1], [1, 0]]"), dimension),
                 shift != nullptr ? read_vector(*shift, dimension) : ExactVector(dimension.size)});
}

Map affine_resolvent(const AffineForm& F, const Fraction& t) {
  const std::optional<ExactMatrix> J =
      inverse(ExactMatrix::scaled_identity(F.shift.size(), 1) + t * F.matrix);
  invariant(J.has_value(), "I + t F is invertible for a monotone F");
  return Affine({*J, -t * (*J * F.shift)});
}

}  // namespace ratecheck
