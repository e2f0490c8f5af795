// Arithmetic that writes a tape instead of computing, so that a formula written for Real serves
// for a tape as it is. What does not depend on n is folded on the spot.
#pragma once

#include "number/norm.hpp"
#include "tape/tape.hpp"

namespace ratecheck {

// A scalar: a constant, or a column. Its operations are friends, so that no call on other numbers
// finds them.
class Cell {
 public:
  using Code = Instruction::Code;

  Cell() = default;
  Cell(Real constant) : constant_(std::move(constant)) {}
  Cell(Fraction constant) : constant_(std::move(constant)) {}
  Cell(int constant) : constant_(constant) {}
  Cell(Tape& tape, Column column) : tape_(&tape), column_(column) {}
  static Cell index(Tape& tape, std::int64_t offset);

  [[nodiscard]] bool varies() const { return tape_ != nullptr; }
  [[nodiscard]] const Real& constant() const { return constant_; }
  [[nodiscard]] std::optional<std::int64_t> offset() const {
    return offset_;
  }  // if it is exactly n + offset
  Column column(Tape& tape) const { return varies() ? column_ : tape.constant(constant_); }

  friend Cell operator-(const Cell& a) {
    return a.varies() ? a.unary(Code::negate) : Cell(-a.constant_);
  }
  friend Cell operator+(const Cell& a, const Cell& b) { return binary(Code::add, a, b); }
  friend Cell operator-(const Cell& a, const Cell& b) { return binary(Code::subtract, a, b); }
  friend Cell operator*(const Cell& a, const Cell& b) { return binary(Code::multiply, a, b); }
  friend Cell operator/(const Cell& a, const Cell& b) { return binary(Code::divide, a, b); }
  friend Cell max(const Cell& a, const Cell& b) { return binary(Code::max, a, b); }
  friend Cell min(const Cell& a, const Cell& b) { return binary(Code::min, a, b); }
  friend Cell abs(const Cell& a) {
    return a.varies() ? a.unary(Code::abs) : Cell(abs(a.constant_));
  }
  friend Cell sqrt(const Cell& a) {
    return a.varies() ? a.unary(Code::sqrt) : Cell(sqrt(a.constant_));
  }
  friend Cell sqrt_of_nonnegative(const Cell& a) {
    return a.varies() ? a.unary(Code::sqrt_of_nonnegative) : Cell(sqrt_of_nonnegative(a.constant_));
  }

  // Nothing is known of a column.
  friend bool identical(const Cell& a, const Cell& b) {
    return !a.varies() && !b.varies() && identical(a.constant_, b.constant_);
  }
  friend Truth less_equal(const Cell& a, const Cell& b) {
    return a.varies() || b.varies() ? Truth::unknown : less_equal(a.constant_, b.constant_);
  }

  static Cell binary(Code code, const Cell& a, const Cell& b);
  [[nodiscard]] Cell to_the(std::int64_t exponent) const;

  // This cell is a margin: `a` where it is positive, and `b` where it is negative.
  [[nodiscard]] Cell select(const Cell& a, const Cell& b) const;

 private:
  [[nodiscard]] Cell unary(Code code) const { return {*tape_, tape_->emit({code, column_})}; }

  Real constant_;
  Tape* tape_ = nullptr;
  Column column_ = no_column;
  std::optional<std::int64_t> offset_;
};

using Cells = std::vector<Cell>;

Cells entrywise(Cell::Code code, const Cells& a, const Cells& b);
inline Cells operator+(const Cells& a, const Cells& b) { return entrywise(Cell::Code::add, a, b); }
inline Cells operator-(const Cells& a, const Cells& b) {
  return entrywise(Cell::Code::subtract, a, b);
}
inline Cells operator*(const Cell& factor, const Cells& a) {
  return entrywise(Cell::Code::multiply, Cells(a.size(), factor), a);
}
Cell dot(const Cells& a, const Cells& b);
Cell norm(const Cells& a, Norm kind = Norm::l2);

}  // namespace ratecheck
