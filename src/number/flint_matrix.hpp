// FLINT's rational matrix, for the exact linear algebra that it does by modular methods.
#pragma once

#include "number/linear.hpp"

#include <flint/fmpq_mat.h>

namespace ratecheck {

class FlintMatrix {
 public:
  FlintMatrix(std::size_t rows, std::size_t columns) {
    fmpq_mat_init(&matrix_, static_cast<slong>(rows), static_cast<slong>(columns));
  }
  FlintMatrix(const std::vector<ExactVector>& rows, std::size_t columns)
      : FlintMatrix(rows.size(), columns) {
    for (std::size_t i = 0; i < rows.size(); ++i) {
      for (std::size_t j = 0; j < columns; ++j) fmpq_set(entry(i, j), rows[i][j].raw());
    }
  }
  FlintMatrix(const FlintMatrix&) = delete;
  FlintMatrix& operator=(const FlintMatrix&) = delete;
  ~FlintMatrix() { fmpq_mat_clear(&matrix_); }

  [[nodiscard]] Fraction at(std::size_t i, std::size_t j) const {
    Fraction value;
    fmpq_set(value.raw(), entry(i, j));
    return value;
  }
  fmpq_mat_struct* raw() { return &matrix_; }

 private:
  [[nodiscard]] fmpq* entry(std::size_t i, std::size_t j) const {
    return fmpq_mat_entry(&matrix_, static_cast<slong>(i), static_cast<slong>(j));
  }

  fmpq_mat_struct matrix_{};
};

}  // namespace ratecheck
