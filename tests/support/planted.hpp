// A quadratic program with a singular Hessian, built around a solution that is chosen first.
#pragma once

#include <cstdint>
#include <random>
#include <sstream>
#include <string>
#include <vector>

namespace ratecheck::test {

// The KKT conditions hold at x by construction, with independent active constraints.
struct PlantedProgram {
  std::string qps;
  std::vector<std::int64_t> x;
  std::vector<std::int64_t> row_multipliers;    // in millionths, as are the next two
  std::vector<std::int64_t> bound_multipliers;  // of x >= 0
  std::int64_t optimum = 0;
};

// The rows are dense equations with six decimals. The Hessian is diagonally dominant on the first
// `columns - rows` columns, and 0 on the others, on which the rows are dominant.
inline PlantedProgram plant_program(std::size_t columns, std::size_t rows, unsigned seed) {
  using Row = std::vector<std::int64_t>;
  constexpr std::int64_t unit = 1'000'000;
  std::mt19937 random(seed);
  const auto draw = [&](std::int64_t low, std::int64_t high) -> std::int64_t {
    return low + static_cast<std::int64_t>(random()) % (high - low + 1);
  };
  const std::size_t curved = columns - rows;
  std::vector<Row> H(columns, Row(columns));
  for (std::size_t i = 0; i < curved; ++i) {
    for (std::size_t j = 0; j < i; ++j) H[i][j] = H[j][i] = 2 * draw(-unit / 2, unit / 2);
    H[i][i] = 2 * unit * static_cast<std::int64_t>(curved);
  }
  PlantedProgram planted;
  for (std::size_t j = 0; j < columns; ++j) {
    const bool is_at_bound = j < curved && j % 3 == 0;
    planted.x.push_back(is_at_bound ? 0 : draw(1, 9));
    planted.bound_multipliers.push_back(is_at_bound ? draw(1, unit) : 0);
  }
  std::vector<Row> E(rows);
  std::ostringstream text;
  std::ostringstream sides;
  text << "NAME planted\nROWS\n N cost\n";
  for (std::size_t i = 0; i < rows; ++i) {
    std::int64_t side = 0;
    for (std::size_t j = 0; j < columns; ++j) {
      E[i].push_back(j == curved + i ? unit * static_cast<std::int64_t>(rows) : draw(-unit, unit));
      side += E[i][j] * planted.x[j];
    }
    planted.row_multipliers.push_back(draw(1, 5) * (i % 2 == 0 ? unit : -unit));
    text << " E r" << i << "\n";
    sides << " rhs r" << i << " " << side << "e-6\n";
  }
  std::ostringstream hessian;
  text << "COLUMNS\n";
  for (std::size_t j = 0; j < columns; ++j) {
    std::int64_t curvature = 0;
    for (std::size_t i = 0; i < columns; ++i) {
      curvature += H[j][i] * planted.x[i];
      if (i <= j && H[j][i] != 0) hessian << " x" << j << " x" << i << " " << H[j][i] << "e-6\n";
    }
    std::int64_t cost = planted.bound_multipliers[j] - curvature;
    for (std::size_t i = 0; i < rows; ++i) {
      cost -= planted.row_multipliers[i] / unit * E[i][j];
      text << " x" << j << " r" << i << " " << E[i][j] << "e-6\n";
    }
    text << " x" << j << " cost " << cost << "e-6\n";
    planted.optimum += (cost + curvature / 2) * planted.x[j];
  }
  planted.qps = text.str() + "RHS\n" + sides.str() + "QUADOBJ\n" + hessian.str() + "ENDATA\n";
  return planted;
}

}  // namespace ratecheck::test
