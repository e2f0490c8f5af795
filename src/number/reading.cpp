#include "number/reading.hpp"

#include <algorithm>

#include "number/budget.hpp"
#include "number/format.hpp"
#include "text/encoding.hpp"

namespace ratecheck {

Fraction read_number(const Node& node) {
  return Fraction(read_numeral(node.as_text(), node.place));
}

const std::vector<Node>& read_entries(const Node& node, const Dimension& dimension,
                                      const std::string& what) {
  const std::vector<Node>& entries = node.as_list();
  if (entries.size() != dimension.size) {
    fail(node.place, in_quotes(node.key) + " has " + std::to_string(entries.size()) + " " + what +
                         ", but " + in_quotes(dimension.origin) + " makes the dimension " +
                         std::to_string(dimension.size) +
                         "; give that many, and write decimals with a point");
  }
  return entries;
}

ExactVector read_vector(const Node& node, const Dimension& dimension) {
  ExactVector vector;
  for (const Node& entry : read_entries(node, dimension, "entries"))
    vector.push_back(read_number(entry));
  return vector;
}

ExactMatrix read_matrix(const Node& node, const Dimension& dimension) {
  if (node.kind == Node::Kind::text)
    return ExactMatrix::scaled_identity(dimension.size, read_number(node));
  ExactMatrix matrix;
  for (const Node& row : read_entries(node, dimension, "rows")) {
    if (row.kind != Node::Kind::list) {
      fail(row.place,
           in_quotes(node.key) +
               " must be a list of rows; write [[1, 0], [0, 1]], or one number c for cI");
    }
    spend(0);
    matrix.rows.push_back(read_vector(row, dimension));
  }
  return matrix;
}

void require_symmetric(const ExactMatrix& A, const std::string& name, const Place& place) {
  const auto entry = [&](std::size_t row, std::size_t column) -> std::string {
    return name + "[" + std::to_string(row) + "][" + std::to_string(column) +
           "] = " + brief(A[row][column]);
  };
  for (std::size_t i = 0; i < A.size(); ++i) {
    for (std::size_t j = i + 1; j < A.size(); ++j) {
      if (A[i][j] == A[j][i]) continue;
      refuse(place, name + " is symmetric", entry(i, j) + " but " + entry(j, i),
             "their mean " + brief((A[i][j] + A[j][i]) / 2) +
                 " in both places keeps its quadratic form");
    }
  }
}

Node vector_node(const std::string& key, const ExactVector& vector) {
  Node list{Node::Kind::list, key};
  for (const Fraction& entry : vector)
    list.items.push_back({Node::Kind::text, key, entry.to_string()});
  return list;
}

std::string in_full(const ExactVector& vector) {
  std::vector<std::string> entries;
  for (const Fraction& entry : vector) entries.push_back(entry.to_string());
  return "[" + join(entries, ", ") + "]";
}

std::string in_full(const ExactMatrix& matrix) {
  std::vector<std::string> rows;
  for (const ExactVector& row : matrix.rows) rows.push_back(in_full(row));
  return "[" + join(rows, ", ") + "]";
}

void refuse(const Place& place, const std::string& hypothesis, const std::string& witness,
            const std::string& remedy) {
  fail(place, "hypothesis '" + hypothesis + "' fails: " + witness + "; " + remedy);
}

void give_up_on(const Place& place, const std::string& hypothesis, const std::string& doubt,
                const std::string& remedy) {
  fail(place, "hypothesis '" + hypothesis + "' could not be decided: " + doubt + "; " + remedy);
}

}  // namespace ratecheck
