// The instance in dimension 64: a dense, diagonally dominant A and two half-spaces.
#pragma once

namespace ratecheck::bench::dense {

constexpr int dimension = 64;

// In thousandths. Each row's other entries sum to less than 1/2 in size, so A lies in [I, 2I].
constexpr int A(int i, int j) {
  return i == j ? 1500 : ((i + 1) * (j + 1)) % 7 - (((i + j) % 2) * 8);
}
constexpr int u(int i) { return i % 5 - 1; }
constexpr int normal(int map, int i) { return map == 0 ? 1 : i % 3 - 1 + (i % 5 == 4 ? 2 : 0); }

}  // namespace ratecheck::bench::dense
