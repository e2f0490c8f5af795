#include "number/homogeneous.hpp"

#include <cmath>

#include "number/budget.hpp"
#include "number/shorten.hpp"

namespace ratecheck {
namespace {

slong with_last(std::size_t count) { return static_cast<slong>(count) + 1; }

const fmpz* as_integer(const Fraction& whole) { return fmpq_numref(whole.raw()); }

// Of one product of integers, by the schoolbook, Toom's method or the FFT.
Work work_of_product(long a_bits, long b_bits) {
  const double longer = static_cast<double>(std::max(a_bits, b_bits)) / 64;
  const double shorter = static_cast<double>(std::min(a_bits, b_bits)) / 64;
  return 5 + static_cast<Work>(longer * std::min({shorter, 4 * std::sqrt(shorter), 200.0}));
}

}  // namespace

Homogeneous::Homogeneous(const std::vector<ExactVector>& rows, std::size_t inputs)
    : Homogeneous(with_last(rows.size()), with_last(inputs)) {
  Fraction scale = 1;
  for (const ExactVector& row : rows) scale = lcm(scale, common_denominator(row));
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t j = 0; j <= inputs; ++j) {
      if (rows[i][j].sign() != 0) fmpz_set(entry(i, j), as_integer(scale * rows[i][j]));
    }
  }
  fmpz_set(corner(), as_integer(scale));
}

Homogeneous Homogeneous::coordinates(std::size_t first, std::size_t count, std::size_t inputs) {
  Homogeneous result(with_last(count), with_last(inputs));
  for (std::size_t i = 0; i < count; ++i) fmpz_one(result.entry(i, first + i));
  fmpz_one(result.corner());
  return result;
}

Homogeneous Homogeneous::point(const ExactVector& numerators, const Fraction& denominator) {
  Homogeneous result(with_last(numerators.size()), 1);
  for (std::size_t i = 0; i < numerators.size(); ++i)
    fmpz_set(result.entry(i, 0), as_integer(numerators[i]));
  fmpz_set(result.corner(), as_integer(denominator));
  return result;
}

void Homogeneous::add_rows(std::size_t first, const Homogeneous& part, const Fraction& factor) {
  count_work(static_cast<Work>(part.outputs() * (inputs() + 1)) *
             work_of_product(part.bits(), factor.bits()));
  for (std::size_t i = 0; i < part.outputs(); ++i) {
    for (std::size_t j = 0; j <= inputs(); ++j) {
      if (fmpz_is_zero(part.entry(i, j)) == 0)
        fmpz_addmul(entry(first + i, j), part.entry(i, j), as_integer(factor));
    }
  }
}

Homogeneous Homogeneous::stacked(std::span<const Homogeneous* const> parts) {
  std::size_t outputs = 0;
  Fraction scale = 1;
  for (const Homogeneous* part : parts) {
    outputs += part->outputs();
    scale = lcm(scale, part->denominator());
  }
  Homogeneous result(with_last(outputs), parts[0]->matrix_.c);
  std::size_t first = 0;
  for (const Homogeneous* part : parts) {
    result.add_rows(first, *part, divide_exactly(scale, part->denominator()));
    first += part->outputs();
  }
  fmpz_set(result.corner(), as_integer(scale));
  return result;
}

Homogeneous Homogeneous::combination(const ExactVector& weights,
                                     std::span<const Homogeneous* const> parts) {
  ExactVector divisors;
  divisors.reserve(parts.size());
  Fraction scale = 1;
  for (std::size_t j = 0; j < parts.size(); ++j)
    scale = lcm(scale, divisors.emplace_back(weights[j].denominator() * parts[j]->denominator()));
  Homogeneous result(parts[0]->matrix_.r, parts[0]->matrix_.c);
  for (std::size_t j = 0; j < parts.size(); ++j)
    result.add_rows(0, *parts[j], weights[j].numerator() * divide_exactly(scale, divisors[j]));
  fmpz_set(result.corner(), as_integer(scale));
  return result;
}

Fraction Homogeneous::numerator(std::size_t output, std::size_t column) const {
  Fraction value;
  fmpz_set(fmpq_numref(value.raw()), entry(output, column));
  return value;
}

Homogeneous Homogeneous::after(const Homogeneous& inner) const {
  spend_ahead(100 +
              matrix_.r * matrix_.c * inner.matrix_.c * work_of_product(bits(), inner.bits()));
  Homogeneous result(matrix_.r, inner.matrix_.c);
  fmpz_mat_mul(&result.matrix_, &matrix_, &inner.matrix_);
  return result;
}

void Homogeneous::cancel() {
  count_work(100 + 20 * work_of_product(bits(), bits()));
  Fraction content;
  fmpz* common = fmpq_numref(content.raw());
  fmpz_mat_content(common, &matrix_);
  if (fmpz_is_one(common) == 0) fmpz_mat_scalar_divexact_fmpz(&matrix_, &matrix_, common);
}

// The denominator is positive, so the numerator has that sign.
std::optional<int> Homogeneous::sign_at(std::size_t output, const std::vector<Ball>& x) const {
  count_work(60 * static_cast<Work>(x.size()));
  Ball total;
  arb_set_fmpz(total.raw(), entry(output, inputs()));
  for (std::size_t j = 0; j < x.size(); ++j) {
    if (fmpz_is_zero(entry(output, j)) == 0)
      arb_addmul_fmpz(total.raw(), x[j].raw(), entry(output, j), 128);
  }
  if (!total.is_finite()) return std::nullopt;
  if (arb_is_zero(total.raw()) != 0) return 0;
  if (arb_contains_zero(total.raw()) != 0) return std::nullopt;
  return total.is_positive() ? 1 : -1;
}

}  // namespace ratecheck
