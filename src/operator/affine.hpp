// The identity, and y -> matrix y + shift.
#pragma once

#include "operator/map.hpp"

namespace ratecheck {

class Identity : public MapWithFormula<Identity> {
 public:
  explicit Identity(std::size_t dimension) : dimension_(dimension) {}

  template <class Number>
  [[nodiscard]] Vector<Number> at(const Vector<Number>& y) const {
    return y;
  }
  bool move(ScaledVector& /*y*/, const Fraction& /*shared*/) const override { return true; }
  [[nodiscard]] Map relaxed(const Fraction& /*t*/) const override { return *this; }
  [[nodiscard]] Stretch stretch(Norm /*norm*/) const override { return Stretch::between(1, 1); }
  [[nodiscard]] bool is_projection() const override { return true; }
  [[nodiscard]] std::vector<PointPair> suspects(const Fraction& L, Norm norm) const override;
  [[nodiscard]] std::optional<AffineForm> affine_form() const override;
  [[nodiscard]] FixedSet fixed_set() const override { return {FixedSet::Share::all, {*this}}; }
  [[nodiscard]] std::string description() const override { return "is the identity"; }

 private:
  std::size_t dimension_;
};

class Affine : public MapWithFormula<Affine>, public AffineForm {
 public:
  explicit Affine(AffineForm form) : AffineForm(std::move(form)) {}
  explicit Affine(const ExactMatrix& linear) : AffineForm{linear, ExactVector(linear.size())} {}

  template <class Number>
  [[nodiscard]] Vector<Number> at(const Vector<Number>& y) const {
    if constexpr (std::is_same_v<Number, Real>) {
      if (!as_reals_) as_reals_ = to_real(matrix);
      return *as_reals_ * y + to_real(shift);
    } else {
      Vector<Number> product;
      for (const ExactVector& row : matrix.rows) product.push_back(dot(lifted<Number>(row), y));
      return product + lifted<Number>(shift);
    }
  }
  bool move(ScaledVector& y, const Fraction& shared) const override;
  [[nodiscard]] Map relaxed(const Fraction& t) const override;
  [[nodiscard]] Stretch stretch(Norm norm) const override;
  [[nodiscard]] bool is_lipschitz(const Real& L, Norm norm) const override;
  [[nodiscard]] bool is_projection() const override;
  [[nodiscard]] std::vector<PointPair> suspects(const Fraction& L, Norm norm) const override;
  [[nodiscard]] std::optional<AffineForm> affine_form() const override { return *this; }
  [[nodiscard]] FixedSet fixed_set() const override { return {FixedSet::Share::all, {*this}}; }
  [[nodiscard]] std::string description() const override;

 private:
  mutable std::optional<RealMatrix> as_reals_;
  // The same map times `denominator_`, in integers. Only an exact orbit needs it.
  mutable std::optional<AffineForm> whole_;
  mutable Fraction denominator_;
};

Map read_identity(const Node& table, const Dimension& dimension);
Map read_affine(const Node& table, const Dimension& dimension);

// (I + t F)^-1, for a monotone F and t > 0.
Map affine_resolvent(const AffineForm& F, const Fraction& t);

}  // namespace ratecheck
