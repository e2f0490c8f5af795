// A straight-line program of scalar operations on balls, to be run for many n at once. Equal
// operations are stored once, so claims share what they have in common.
#pragma once

#include <map>
#include <tuple>
#include <vector>

#include "number/hardware.hpp"

namespace ratecheck {

// The result of an instruction, by its position on the tape.
using Column = int;
constexpr Column no_column = -1;

struct Instruction {
  enum class Code {
    constant,  // constants()[a]
    index,     // n
    orbit,     // coordinate a of x(n + b)
    alpha,     // alpha(n + b)
    // From here on a, b and c are columns.
    negate,
    abs,
    sqrt,
    sqrt_of_nonnegative,
    add,
    subtract,
    multiply,
    divide,
    max,
    min,
    select,  // b where a > 0, and c where a < 0
  };

  Code code = Code::constant;
  int a = no_column;
  int b = no_column;
  int c = no_column;

  [[nodiscard]] bool reads_columns() const { return code >= Code::negate; }
  std::strong_ordering operator<=>(const Instruction&) const = default;
};

class Tape {
 public:
  Column emit(const Instruction& instruction);
  Column constant(const Real& value);

  [[nodiscard]] const std::vector<Instruction>& instructions() const { return instructions_; }
  [[nodiscard]] const std::vector<HardwareBall<DoubleDouble>>& constants() const {
    return constants_;
  }

  // Whether a division or a square root feeds it. Then 0 times it need not be 0.
  [[nodiscard]] bool may_be_undefined(Column column) const {
    return partial_[static_cast<std::size_t>(column)];
  }

 private:
  std::vector<Instruction> instructions_;
  std::vector<bool> partial_;
  std::map<Instruction, Column> known_;
  std::vector<HardwareBall<DoubleDouble>> constants_;
  std::map<std::tuple<double, double, double>, Column> known_constants_;
  std::map<Fraction, Column> known_fractions_;
};

}  // namespace ratecheck
