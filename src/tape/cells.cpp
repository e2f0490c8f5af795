#include "tape/cells.hpp"

namespace ratecheck {
namespace {

std::optional<std::int64_t> small_integer(const Cell& cell) {
  const Fraction* exact = cell.varies() ? nullptr : cell.constant().fraction();
  return exact != nullptr && exact->bits() < 24 ? exact->to_index() : std::nullopt;
}

Real folded(Cell::Code code, const Real& a, const Real& b) {
  switch (code) {
    case Cell::Code::add: return a + b;
    case Cell::Code::subtract: return a - b;
    case Cell::Code::multiply: return a * b;
    case Cell::Code::divide: return a / b;
    case Cell::Code::max: return max(a, b);
    default: return min(a, b);
  }
}

}  // namespace

Cell Cell::index(Tape& tape, std::int64_t offset) {
  const Column n = tape.emit({Code::index});
  Cell shifted(tape, offset == 0 ? n : tape.emit({Code::add, n, tape.constant(offset)}));
  shifted.offset_ = offset;
  return shifted;
}

Cell Cell::binary(Code code, const Cell& a, const Cell& b) {
  if (!a.varies() && !b.varies()) return folded(code, a.constant_, b.constant_);
  Tape& tape = a.varies() ? *a.tape_ : *b.tape_;
  const bool commutes = code != Code::subtract && code != Code::divide;
  if (commutes && (!a.varies() || (b.varies() && b.column_ < a.column_))) return binary(code, b, a);
  const std::optional<std::int64_t> whole = small_integer(b);
  if (code == Code::add || code == Code::subtract) {
    if (whole == 0) return a;
    if (a.offset_ && whole) return index(tape, *a.offset_ + (code == Code::add ? *whole : -*whole));
    if (a.offset_ && b.offset_ && code == Code::subtract) return Real(*a.offset_ - *b.offset_);
  }
  if ((code == Code::multiply || code == Code::divide) && whole == 1) return a;
  if (code == Code::multiply && whole == -1) return -a;
  if (code == Code::multiply && whole == 0 && !tape.may_be_undefined(a.column_)) return b;
  if (code == Code::divide && !b.varies()) return a * Cell(1 / b.constant_);
  const Column left = a.column(tape);
  return {tape, tape.emit({code, left, b.column(tape)})};
}

Cell Cell::to_the(std::int64_t exponent) const {
  if (exponent < 0) return 1 / to_the(-exponent);
  if (exponent == 0) return 1 + *this * 0;
  if (exponent == 1) return *this;
  const Cell half = to_the(exponent / 2);
  return exponent % 2 == 0 ? half * half : half * half * *this;
}

Cell Cell::select(const Cell& a, const Cell& b) const {
  const Column first = a.column(*tape_);
  return {*tape_, tape_->emit({Code::select, column_, first, b.column(*tape_)})};
}

Cells entrywise(Cell::Code code, const Cells& a, const Cells& b) {
  Cells result;
  for (std::size_t i = 0; i < a.size(); ++i) result.push_back(Cell::binary(code, a[i], b[i]));
  return result;
}

Cell dot(const Cells& a, const Cells& b) {
  Cell sum = 0;
  for (std::size_t i = 0; i < a.size(); ++i) sum = sum + a[i] * b[i];
  return sum;
}

Cell norm(const Cells& a, Norm kind) {
  if (kind == Norm::l2 && a.size() > 1) return sqrt_of_nonnegative(dot(a, a));
  Cell size = abs(a[0]);
  for (std::size_t i = 1; i < a.size(); ++i)
    size = kind == Norm::l1 ? size + abs(a[i]) : max(size, abs(a[i]));
  return size;
}

}  // namespace ratecheck
