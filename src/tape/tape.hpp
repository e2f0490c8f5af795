// A straight-line program of scalar operations on balls, to be run for many n at once. Equal
// operations are stored once, so claims share what they have in common.
#pragma once

#include <map>
#include <tuple>
#include <vector>

#include "number/hardware.hpp"
#include "tape/source.hpp"

namespace ratecheck {

// The result of an instruction, by its position on the tape.
using Column = int;
constexpr Column no_column = -1;

struct Instruction {
  enum class Code {
    constant,  // constants()[a]
    index,     // n
    read,      // term n + b of channels()[a]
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

// The columns of a claim. A margin is positive where its condition holds, and negative where it
// fails.
struct Roots {
  Column guard = no_column;  // the margin of the assumptions, if any depends on n
  Column margin = no_column;
  Column smaller = no_column;  // the sides, if the conclusion is an inequality of scalars
  Column larger = no_column;
};

class Tape {
 public:
  Column emit(const Instruction& instruction);
  Column constant(const Real& value);
  Column read(const Channel& channel, int offset);

  [[nodiscard]] const std::vector<Channel>& channels() const { return channels_; }

  // Then a column of one holds the same numbers as that column of the other.
  [[nodiscard]] bool is_exactly(const Tape& other) const;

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
  std::vector<Channel> channels_;
  std::vector<bool> partial_;
  std::map<Instruction, Column> known_;
  std::vector<HardwareBall<DoubleDouble>> constants_;
  std::map<std::tuple<double, double, double>, Column> known_constants_;
  std::map<Fraction, Column> known_fractions_;
};

}  // namespace ratecheck
