#include "number/linearised.hpp"

#include "number/obstacles.hpp"

namespace ratecheck {
namespace {

void require_same_size(const LinearisedVector& a, const LinearisedVector& b) {
  if (a.size() != b.size()) throw Unavailable("two vectors have different sizes");
}

}  // namespace

int Region::side_of(const ExactVector& function) {
  const int sign = sign_(function);
  faces_.push_back(sign >= 0 ? function : Fraction(-1) * function);
  // At 0 the choice may hang on either side, so the region keeps to the face.
  if (sign == 0) faces_.push_back(Fraction(-1) * function);
  return sign;
}

Linearised::Linearised(Region& region, ExactVector function)
    : region_(&region), slopes_(std::move(function)), constant_(slopes_.back()) {
  slopes_.pop_back();
  if (is_zero(slopes_)) slopes_.clear();
}

LinearisedVector Linearised::inputs_of(Region& region) {
  LinearisedVector inputs;
  for (std::size_t i = 0; i < region.inputs(); ++i)
    inputs.emplace_back(region, unit_vector(region.inputs() + 1, i));
  return inputs;
}

ExactVector Linearised::function(std::size_t inputs) const {
  ExactVector all = slopes_;
  all.resize(inputs);
  all.push_back(constant_);
  return all;
}

int Linearised::sign() const {
  return slopes_.empty() ? constant_.sign() : region_->side_of(function(slopes_.size()));
}

Linearised& Linearised::operator+=(const Linearised& other) {
  constant_ += other.constant_;
  if (other.slopes_.empty()) return *this;
  region_ = other.region_;
  slopes_ = slopes_.empty() ? other.slopes_ : slopes_ + other.slopes_;
  if (is_zero(slopes_)) slopes_.clear();
  return *this;
}

Linearised Linearised::times(const Fraction& factor) const {
  if (factor.sign() == 0) return {};
  Linearised product(factor * constant_);
  product.region_ = region_;
  product.slopes_ = factor * slopes_;
  return product;
}

const Fraction& Linearised::constant() const {
  if (!slopes_.empty()) throw Unavailable("the step is not piecewise affine");
  return constant_;
}

LinearisedVector operator+(LinearisedVector a, const LinearisedVector& b) {
  require_same_size(a, b);
  for (std::size_t i = 0; i < a.size(); ++i) a[i] = a[i] + b[i];
  return a;
}

LinearisedVector operator-(LinearisedVector a, const LinearisedVector& b) {
  return std::move(a) + Linearised(-1) * b;
}

LinearisedVector operator*(const Linearised& factor, LinearisedVector a) {
  for (Linearised& entry : a) entry = factor * entry;
  return a;
}

Linearised dot(const LinearisedVector& a, const LinearisedVector& b) {
  require_same_size(a, b);
  Linearised total;
  for (std::size_t i = 0; i < a.size(); ++i) total = total + a[i] * b[i];
  return total;
}

Linearised norm(const LinearisedVector& a, Norm kind) {
  if (kind == Norm::l2 && a.size() > 1) throw Unavailable("a Euclidean norm is not affine");
  Linearised size;
  for (const Linearised& entry : a)
    size = kind == Norm::linf ? max(size, abs(entry)) : size + abs(entry);
  return size;
}

}  // namespace ratecheck
