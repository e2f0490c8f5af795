// A generated quadratic program with inequalities, for timing `check`.
#pragma once

#include <random>
#include <sstream>
#include <string>
#include <vector>

namespace ratecheck::bench {

// The Hessian is dense and diagonally dominant, a tenth of the rows' entries are not 0, and x >= 0.
// The point (1, ..., 1) is feasible, and the free minimiser is not. Entries have three decimals.
inline std::string generated_program(int columns, int rows) {
  std::mt19937 random(1);
  const auto draw = [&](int low, int high) -> int {
    return low + static_cast<int>(random() % static_cast<unsigned>(high - low + 1));
  };
  std::ostringstream text;
  text << "NAME generated\nROWS\n N cost\n";
  for (int i = 0; i < rows; ++i) text << " L r" << i << "\n";
  text << "COLUMNS\n";
  std::vector<int> sums(static_cast<std::size_t>(rows));
  for (int j = 0; j < columns; ++j) {
    text << " x" << j << " cost " << draw(-40'000, 10'000) << "e-3\n";
    for (int i = 0; i < rows; ++i) {
      if (draw(0, 9) != 0 && i % columns != j) continue;
      const int entry = draw(1, 1000) * (draw(0, 3) == 0 ? -1 : 1);
      sums[static_cast<std::size_t>(i)] += entry;
      text << " x" << j << " r" << i << " " << entry << "e-3\n";
    }
  }
  text << "RHS\n";
  for (int i = 0; i < rows; ++i)
    text << " rhs r" << i << " " << sums[static_cast<std::size_t>(i)] + draw(1, 2000) << "e-3\n";
  text << "QUADOBJ\n";
  for (int j = 0; j < columns; ++j) {
    for (int i = 0; i <= j; ++i)
      text << " x" << j << " x" << i << " "
           << (i == j ? 50 * columns + draw(0, 2000) : draw(-50, 50)) << "e-3\n";
  }
  return text.str() + "ENDATA\n";
}

}  // namespace ratecheck::bench
