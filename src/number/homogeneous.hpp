// An affine map with rational entries, as one matrix of integers: FLINT's fmpz_mat. It acts on
// (x, 1), and its last row is (0, ..., 0, the denominator). Composing two needs no gcd.
#pragma once

#include <span>

#include "number/scaled.hpp"

#include <flint/fmpz_mat.h>

namespace ratecheck {

class Homogeneous {
 public:
  // Each row has one coefficient for each input, and then its constant.
  Homogeneous(const std::vector<ExactVector>& rows, std::size_t inputs);
  // x -> (x[first], ..., x[first + count - 1])
  static Homogeneous coordinates(std::size_t first, std::size_t count, std::size_t inputs);
  // numerators / denominator, as a map of no input.
  static Homogeneous point(const ExactVector& numerators, const Fraction& denominator);
  // The outputs of each part, one after another.
  static Homogeneous stacked(std::span<const Homogeneous* const> parts);
  static Homogeneous combination(const ExactVector& weights,
                                 std::span<const Homogeneous* const> parts);

  Homogeneous(const Homogeneous& other) { fmpz_mat_init_set(&matrix_, &other.matrix_); }
  Homogeneous(Homogeneous&& other) noexcept : matrix_(other.matrix_) {
    fmpz_mat_init(&other.matrix_, 0, 0);
  }
  Homogeneous& operator=(Homogeneous other) noexcept {
    std::swap(matrix_, other.matrix_);
    return *this;
  }
  ~Homogeneous() { fmpz_mat_clear(&matrix_); }

  [[nodiscard]] std::size_t outputs() const { return static_cast<std::size_t>(matrix_.r - 1); }
  [[nodiscard]] std::size_t inputs() const { return static_cast<std::size_t>(matrix_.c - 1); }
  [[nodiscard]] Fraction numerator(std::size_t output, std::size_t column) const;
  [[nodiscard]] Fraction denominator() const { return numerator(outputs(), inputs()); }
  [[nodiscard]] long bits() const { return static_cast<long>(fmpz_bits(corner())); }

  [[nodiscard]] Homogeneous after(const Homogeneous& inner) const;
  void cancel();  // what all entries share

  // The sign of an output at each x within these balls. Nothing unless it is always the same.
  [[nodiscard]] std::optional<int> sign_at(std::size_t output, const std::vector<Ball>& x) const;

 private:
  Homogeneous(slong rows, slong columns) { fmpz_mat_init(&matrix_, rows, columns); }

  [[nodiscard]] fmpz* entry(std::size_t i, std::size_t j) const {
    return fmpz_mat_entry(&matrix_, static_cast<slong>(i), static_cast<slong>(j));
  }
  [[nodiscard]] fmpz* corner() const { return entry(outputs(), inputs()); }

  // Adds factor times the outputs of `part` to those from `first` on.
  void add_rows(std::size_t first, const Homogeneous& part, const Fraction& factor);

  fmpz_mat_struct matrix_{};
};

}  // namespace ratecheck
