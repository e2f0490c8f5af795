// What the readers accept. docs/schemes.md lists the same figures.
#pragma once

#include <cstddef>

namespace ratecheck::limits {

constexpr std::size_t file_bytes = std::size_t{64} << 20;
constexpr std::size_t digits = 100'000;
constexpr long exponent = 10'000;
constexpr std::size_t dimension = 1'000;
constexpr std::size_t maps = 10'000;
constexpr int nesting = 100;
// Of a scheme. Its memory bounds each offset from n, each constant index and the first terms.
constexpr std::size_t declarations = 200;
constexpr std::size_t sequences = 16;
constexpr long memory = 64;
// Of a formula's tree, once its definitions are expanded. A chain a + b + ... counts its length.
constexpr int formula_depth = 1'000;
constexpr int formula_size = 200'000;
// The largest exact number that is ever built.
constexpr long integer_bits = 1L << 28;

}  // namespace ratecheck::limits
