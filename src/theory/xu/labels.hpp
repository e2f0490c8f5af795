// The table [program]: the names, the constant and the sense that a problem had where it came from.
// They change how a solution is reported, and never a verdict.
#pragma once

#include "qp/solution.hpp"
#include "text/document.hpp"

namespace ratecheck {

struct Labels {
  // The user's objective is constant + (<Ax, x>/2 - <x, u>), or constant - (...) if it is
  // maximised.
  bool maximise = false;
  Fraction constant;
  std::vector<std::string> columns;  // by default x[0], x[1], ...
  std::vector<std::string> rows;     // one for each map; by default T_0, T_1, ...
  std::vector<bool> negated;         // whether a map's normal is minus its row
  bool has_rows = false;
  Fraction penalty;  // the factor of problem/penalty.hpp that A and u already include, or 0
};

Labels read_labels(const Node& instance, const Problem& problem);

// A face in the user's terms: it is the row or column `name`, times -1 if `negated`.
struct FaceLabel {
  std::string name;
  bool negated = false;
  bool is_equation = false;
};

FaceLabel label_of(const Multiplier& part, const Problem& problem, const Labels& labels);

// The error for an empty F, with Farkas' proof in full.
[[noreturn]] void refuse_infeasible(const std::vector<Multiplier>& proof, const Problem& problem,
                                    const Labels& labels);

}  // namespace ratecheck
