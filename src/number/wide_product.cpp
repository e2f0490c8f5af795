#include "number/wide_product.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

#include "number/arithmetic.hpp"
#include "number/budget.hpp"

namespace ratecheck {
namespace {

// A row times the common denominator of its entries.
struct ShortRow {
  std::vector<slong> numerators;
  std::uint32_t denominator = 1;

  // False unless all parts of it are below 2^31.
  bool read(const RealVector& row) {
    constexpr slong longest = slong{1} << 31;
    denominator = 1;
    for (const Real& entry : row) {
      if (entry.fraction() == nullptr || !entry.fraction()->is_small()) return false;
      const fmpq& parts = *entry.fraction()->raw();
      if (std::abs(parts.num) >= longest || parts.den >= longest) return false;
      if (denominator % static_cast<std::uint32_t>(parts.den) == 0) continue;
      const slong common = std::lcm(slong{denominator}, parts.den);
      if (common >= longest) return false;
      denominator = static_cast<std::uint32_t>(common);
    }
    numerators.clear();
    for (const Real& entry : row) {
      const fmpq& parts = *entry.fraction()->raw();
      numerators.push_back(parts.num * (denominator / static_cast<std::uint32_t>(parts.den)));
    }
    return true;
  }
};

// Only the columns in `support` count, where the others are surely finite.
RealVector sparse_product(const RealMatrix& a, const RealVector& x,
                          const std::vector<std::size_t>& support) {
  RealVector image;
  for (const RealVector& row : a.rows) {
    count_work(std::ssize(row));
    if (!std::all_of(row.begin(), row.end(),
                     [](const Real& entry) -> bool { return entry.is_exact(); })) {
      image.push_back(dot(row, x));
      continue;
    }
    Real total = 0;
    for (const std::size_t j : support) total = total + row[j] * x[j];
    image.push_back(std::move(total));
  }
  return image;
}

// Over one denominator of x, a short row takes products of a long and a short integer, and one gcd.
// Nothing unless the entries of x share most of that denominator.
std::optional<RealVector> exact_product(const RealMatrix& a, const RealVector& x) {
  const ExactVector exact = to_exact(x).value();
  Fraction denominator = 1;
  long longest = 0;
  for (const Fraction& entry : exact) {
    denominator = lcm(denominator, entry.denominator());
    longest = std::max(longest, entry.bits());
    if (denominator.bits() > longest + 256) return std::nullopt;
  }
  ExactVector numerators;
  for (const Fraction& entry : exact)
    numerators.push_back(entry.numerator() * divide_exactly(denominator, entry.denominator()));
  RealVector image;
  ShortRow whole;
  for (const RealVector& row : a.rows) {
    if (!whole.read(row)) {
      image.push_back(dot(row, x));
      continue;
    }
    spend(std::ssize(row) * (15 + denominator.bits() / 64));
    Fraction sum;
    // Not fmpz_addmul_si: in FLINT 2.9 it leaves a sum that has become short in the long form, and
    // then 0 is not equal to 0. A numerator is below 2^62, so it is an fmpz as it stands.
    for (std::size_t j = 0; j < row.size(); ++j)
      fmpz_addmul(fmpq_numref(sum.raw()), fmpq_numref(numerators[j].raw()), &whole.numerators[j]);
    image.emplace_back(sum / (denominator * slong{whole.denominator}));
  }
  return image;
}

// A short row takes one rounding and one division, unless it meets only exact entries of x.
RealVector rounded_product(const RealMatrix& a, const RealVector& x,
                           const std::vector<std::size_t>& inexact) {
  static_assert(sizeof(Ball) == sizeof(arb_struct));
  std::vector<Ball> balls;
  for (const Real& entry : x) balls.push_back(entry.ball());
  const bool is_finite = std::all_of(balls.begin(), balls.end(), std::mem_fn(&Ball::is_finite));
  RealVector image;
  ShortRow whole;
  const auto is_used = [&](std::size_t j) -> bool { return whole.numerators[j] != 0; };
  for (const RealVector& row : a.rows) {
    if (!is_finite || !whole.read(row) || std::none_of(inexact.begin(), inexact.end(), is_used)) {
      image.push_back(dot(row, x));
      continue;
    }
    count_work(std::ssize(row) * (30 + arithmetic().bits / 32));
    Ball sum;
    arb_dot_si(sum.raw(), nullptr, 0, balls[0].raw(), 1, whole.numerators.data(), 1,
               std::ssize(row), arithmetic().bits);
    image.emplace_back(sum / Ball(slong{whole.denominator}));
  }
  return image;
}

}  // namespace

RealVector wide_product(const RealMatrix& a, const RealVector& x) {
  std::vector<std::size_t> support;
  std::vector<std::size_t> inexact;
  for (std::size_t j = 0; j < x.size(); ++j) {
    const Fraction* exact = x[j].fraction();
    if (exact == nullptr || exact->sign() != 0) support.push_back(j);
    if (exact == nullptr || exact->bits() > arithmetic().integer_bits / 2) inexact.push_back(j);
  }
  if (support.size() <= 2) return sparse_product(a, x, support);
  if (std::optional<RealVector> image = inexact.empty() ? exact_product(a, x) : std::nullopt)
    return std::move(*image);
  // In exact arithmetic a ball may keep its closed form.
  if (!inexact.empty() && !arithmetic().exact) return rounded_product(a, x, inexact);
  RealVector image;
  for (const RealVector& row : a.rows) image.push_back(dot(row, x));
  return image;
}

}  // namespace ratecheck
