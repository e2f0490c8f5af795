#include "verify/reading.hpp"

#include "text/encoding.hpp"

namespace ratecheck::verifier {

Real read_number(const Node& node) {
  const Numeral numeral = read_numeral(node.as_text(), node.place);
  const auto digits = static_cast<std::int64_t>((numeral.numerator + numeral.denominator).size());
  spend(1000 + digits * digits / 20);
  return Real(numeral);
}

Vector read_vector(const Node& node) {
  Vector entries;
  for (const Node& entry : node.as_list()) entries.push_back(read_number(entry));
  return entries;
}

std::string read_word(const Node& node) {
  std::string word;
  for (const char letter : lower_case(trim(plain_symbols(node.as_text())))) {
    if (std::string_view(" -_").find(letter) == std::string_view::npos) word += letter;
  }
  return word;
}

Vector read_point(const Node& node, std::size_t dimension) {
  Vector point = read_vector(node);
  require(point.size() == dimension, in_quotes(node.key) + " has the wrong number of entries");
  return point;
}

Matrix read_matrix(const Node& node, std::size_t dimension) {
  if (node.kind == Node::Kind::text) return read_number(node) * identity(dimension);
  Matrix rows;
  for (const Node& row : node.as_list()) rows.push_back(read_point(row, dimension));
  require(rows.size() == dimension, in_quotes(node.key) + " has the wrong number of rows");
  return rows;
}

}  // namespace ratecheck::verifier
