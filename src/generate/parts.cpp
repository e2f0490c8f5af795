#include "generate/parts.hpp"

#include "number/reading.hpp"

namespace ratecheck {

Fraction small_number(Chooser& choose, const std::string& name) {
  using Ratio = std::pair<long, long>;
  const auto [top, bottom] = choose.among<Ratio>(name, {{0, 1},
                                                        {1, 1},
                                                        {-1, 1},
                                                        {2, 1},
                                                        {-2, 1},
                                                        {1, 2},
                                                        {-1, 2},
                                                        {3, 1},
                                                        {4, 1},
                                                        {-3, 1},
                                                        {1, 3},
                                                        {-3, 4},
                                                        {7, 1},
                                                        {1, 10}});
  return {top, bottom};
}

ExactVector small_vector(Chooser& choose, const std::string& name, std::size_t dimension) {
  ExactVector vector;
  for (std::size_t i = 0; i < dimension; ++i)
    vector.push_back(small_number(choose, name + "." + std::to_string(i)));
  return vector;
}

ExactVector nonzero_vector(Chooser& choose, const std::string& name, std::size_t dimension) {
  const ExactVector vector = small_vector(choose, name, dimension);
  return is_zero(vector) ? unit_vector(dimension, 0) : vector;
}

ExactMatrix reflection(const ExactVector& normal) {
  ExactMatrix matrix = ExactMatrix::scaled_identity(normal.size(), 1);
  for (std::size_t i = 0; i < normal.size(); ++i)
    matrix[i] = matrix[i] - (2 * normal[i] / squared_norm(normal)) * normal;
  return matrix;
}

Node entry(const std::string& key, const std::string& text) {
  return {Node::Kind::text, key, text};
}
Node entry(const std::string& key, const Fraction& number) {
  return entry(key, number.to_string());
}

Node entry(const std::string& key, const ExactVector& vector) {
  std::vector<Node> items;
  for (const Fraction& number : vector) items.push_back(entry(key, number));
  return list_of(key, std::move(items));
}

Node entry(const std::string& key, const ExactMatrix& matrix) {
  if (matrix.rows == ExactMatrix::scaled_identity(matrix.size(), matrix[0][0]).rows)
    return entry(key, matrix[0][0]);
  std::vector<Node> rows;
  for (const ExactVector& row : matrix.rows) rows.push_back(entry(key, row));
  return list_of(key, std::move(rows));
}

Node keyed(const std::string& key, Node node) {
  node.key = key;
  return node;
}

Node list_of(const std::string& key, std::vector<Node> items) {
  return {Node::Kind::list, key, "", std::move(items)};
}
Node table_of(const std::string& key, std::vector<Node> items) {
  return {Node::Kind::table, key, "", std::move(items)};
}

void offer(Node& table, Node item) {
  if (table.find(item.key) == nullptr) table.items.push_back(std::move(item));
}

Node& section(Node& document, const std::string& key) {
  for (Node& item : document.items) {
    if (item.key == key) return item;
  }
  return document.items.emplace_back(table_of(key, {}));
}

std::string linear_rate(const Fraction& slope, const Fraction& offset) {
  return (slope == 1 ? "k" : slope.to_string() + "*k") +
         (offset == 0 ? "" : " + " + offset.to_string());
}

std::size_t read_small_count(const Node& node) {
  const Fraction count = read_number(node);
  if (!count.is_integer() || count < 1)
    fail(node.place, in_quotes(node.key) + " is a positive integer; write one, or leave it out");
  if (count > 9)
    fail(node.place,
         in_quotes(node.key) + " is at most 9 in a search; lower it, or give the data in full");
  return static_cast<std::size_t>(count.to_index().value_or(1));
}

}  // namespace ratecheck
