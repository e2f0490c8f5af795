// Scalar and vector arithmetic that writes a tape instead of computing. What does not depend on n
// is folded on the spot.
#pragma once

#include "problem/map.hpp"
#include "sweep/tape.hpp"

namespace ratecheck {

// A scalar: a constant, or a column.
struct Cell {
  Real constant;
  Column column = no_column;
  std::optional<std::int64_t> offset;  // set if the value is exactly n + offset

  [[nodiscard]] bool varies() const { return column != no_column; }
};

using Cells = std::vector<Cell>;

Cells constant_cells(const RealVector& vector);

class CellWriter {
 public:
  using Code = Instruction::Code;

  explicit CellWriter(Tape& tape) : tape_(tape) {}

  Column column(const Cell& cell) {
    return cell.varies() ? cell.column : tape_.constant(cell.constant);
  }
  Cell emit(const Instruction& instruction) { return {0, tape_.emit(instruction)}; }
  Cell index(std::int64_t offset);

  Cell apply(Code code, const Cell& a) { return emit({code, column(a)}); }
  Cell apply(Code code, const Cell& a, const Cell& b);
  Cell power(const Cell& base, std::int64_t exponent);

  Cells apply(Code code, const Cells& a, const Cells& b);  // entry by entry
  Cells scaled(const Cell& factor, const Cells& a);
  Cell dot(const Cells& a, const Cells& b);
  Cell norm(const Cells& a);
  Cells product(const RealMatrix& matrix, const Cells& x);
  Cells image(const Map& map, const Cells& x);

 private:
  Cells excess(const Map& map, const Cells& x);

  Tape& tape_;
};

}  // namespace ratecheck
