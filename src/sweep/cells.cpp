#include "sweep/cells.hpp"

namespace ratecheck {
namespace {

using Code = Instruction::Code;

bool is_exactly(const Cell& cell, long value) {
  return !cell.varies() && identical(cell.constant, value);
}

std::optional<std::int64_t> small_integer(const Cell& cell) {
  const Fraction* exact = cell.varies() ? nullptr : cell.constant.fraction();
  return exact != nullptr && exact->bits() < 24 ? exact->to_index() : std::nullopt;
}

Real folded(Code code, const Real& a, const Real& b) {
  switch (code) {
    case Code::add: return a + b;
    case Code::subtract: return a - b;
    case Code::multiply: return a * b;
    case Code::divide: return a / b;
    case Code::max: return max(a, b);
    default: return min(a, b);
  }
}

}  // namespace

Cells constant_cells(const RealVector& vector) {
  Cells cells;
  for (const Real& entry : vector) cells.push_back({entry});
  return cells;
}

Cell CellWriter::index(std::int64_t offset) {
  const Column n = tape_.emit({Code::index});
  return {0, offset == 0 ? n : tape_.emit({Code::add, n, tape_.constant(offset)}), offset};
}

Cell CellWriter::apply(Code code, const Cell& a, const Cell& b) {
  if (!a.varies() && !b.varies()) return {folded(code, a.constant, b.constant)};
  const bool commutes = code != Code::subtract && code != Code::divide;
  if (commutes && (!a.varies() || (b.varies() && b.column < a.column))) return apply(code, b, a);
  if (code == Code::add || code == Code::subtract) {
    const std::optional<std::int64_t> shift = small_integer(b);
    if (shift == 0) return a;
    if (a.offset && shift) return index(*a.offset + (code == Code::add ? *shift : -*shift));
    if (a.offset && b.offset && code == Code::subtract) return {*a.offset - *b.offset};
  }
  if ((code == Code::multiply || code == Code::divide) && is_exactly(b, 1)) return a;
  if (code == Code::multiply && is_exactly(b, 0) && !tape_.may_be_undefined(a.column)) return b;
  if (code == Code::divide && !b.varies()) return apply(Code::multiply, a, {1 / b.constant});
  return emit({code, column(a), column(b)});
}

Cell CellWriter::power(const Cell& base, std::int64_t exponent) {
  if (exponent < 0) return apply(Code::divide, {1}, power(base, -exponent));
  if (exponent == 0) return apply(Code::add, {1}, apply(Code::multiply, base, {0}));
  if (exponent == 1) return base;
  const Cell half = power(base, exponent / 2);
  const Cell square = apply(Code::multiply, half, half);
  return exponent % 2 == 0 ? square : apply(Code::multiply, square, base);
}

Cells CellWriter::apply(Code code, const Cells& a, const Cells& b) {
  Cells result;
  for (std::size_t i = 0; i < a.size(); ++i) result.push_back(apply(code, a[i], b[i]));
  return result;
}

Cells CellWriter::scaled(const Cell& factor, const Cells& a) {
  return apply(Code::multiply, Cells(a.size(), factor), a);
}

Cell CellWriter::dot(const Cells& a, const Cells& b) {
  Cell sum{0};
  for (std::size_t i = 0; i < a.size(); ++i)
    sum = apply(Code::add, sum, apply(Code::multiply, a[i], b[i]));
  return sum;
}

Cell CellWriter::norm(const Cells& a) {
  return a.size() == 1 ? apply(Code::abs, a[0]) : apply(Code::sqrt_of_nonnegative, dot(a, a));
}

Cells CellWriter::product(const RealMatrix& matrix, const Cells& x) {
  Cells result;
  for (const RealVector& row : matrix.rows) result.push_back(dot(constant_cells(row), x));
  return result;
}

// relax (x - P x)
Cells CellWriter::excess(const Map& map, const Cells& x) {
  if (const auto* set = map.as<Halfspace>()) {
    const Cell slack =
        apply(Code::subtract, dot(constant_cells(to_real(set->normal)), x), {set->offset});
    return scaled(set->is_hyperplane ? slack : apply(Code::max, slack, {0}),
                  constant_cells(to_real((map.relax / squared_norm(set->normal)) * set->normal)));
  }
  if (const auto* ball = map.as<Sphere>()) {
    const Cells offset = apply(Code::subtract, x, constant_cells(to_real(ball->center)));
    if (ball->radius == 0) return scaled({map.relax}, offset);
    const Cell inside =
        apply(Code::divide, {ball->radius}, apply(Code::max, norm(offset), {ball->radius}));
    return scaled(apply(Code::multiply, apply(Code::subtract, {1}, inside), {map.relax}), offset);
  }
  Cells nearest = x;
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (const std::optional<Fraction>& lower = map.as<Box>()->lower[i])
      nearest[i] = apply(Code::max, nearest[i], {*lower});
    if (const std::optional<Fraction>& upper = map.as<Box>()->upper[i])
      nearest[i] = apply(Code::min, nearest[i], {*upper});
  }
  return scaled({map.relax}, apply(Code::subtract, x, nearest));
}

Cells CellWriter::image(const Map& map, const Cells& x) {
  if (map.as<Identity>() != nullptr) return x;
  if (const auto* affine = map.as<Affine>()) {
    return apply(Code::add, product(to_real(affine->matrix), x),
                 constant_cells(to_real(affine->shift)));
  }
  return apply(Code::subtract, x, excess(map, x));
}

}  // namespace ratecheck
