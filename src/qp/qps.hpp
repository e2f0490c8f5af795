// Quadratic programs in the MPS format and its extension QPS: docs/xu.md.
#pragma once

#include <map>

#include "number/fraction.hpp"
#include "text/document.hpp"

namespace ratecheck {

// Optimise constant + sum cost_j x_j + <Hx, x>/2, with each row and column within its limits.
struct QpsProgram {
  struct Limits {
    std::string name;
    int line = 0;
    std::optional<Fraction> lower;  // nothing: no limit
    std::optional<Fraction> upper;

    bool operator==(const Limits&) const = default;
  };
  using Sparse = std::map<std::size_t, Fraction>;  // by column

  std::string file;
  std::string name;
  bool maximise = false;
  Fraction constant;
  Sparse costs;
  std::vector<Sparse> hessian;  // both triangles
  int hessian_line = 0;
  std::vector<Limits> columns;
  std::vector<Limits> rows;
  std::vector<Sparse> coefficients;  // of each row
  std::vector<std::string> warnings;

  bool operator==(const QpsProgram&) const = default;
};

// By the file's extension, or else by the first word of the text.
bool is_qps(std::string_view bytes, const std::string& file);

// Free or fixed format. Throws an InputError.
QpsProgram read_qps(std::string_view bytes, const std::string& file);

// The instance file that says the same: a map for each side of a row, then one box.
Node to_document(const QpsProgram& program);

}  // namespace ratecheck
