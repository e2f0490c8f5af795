// The small pieces from which generated instances are made.
#pragma once

#include "generate/genes.hpp"
#include "number/linear.hpp"
#include "number/obstacles.hpp"
#include "text/document.hpp"

namespace ratecheck {

// Small integers first, since ties need them.
Fraction small_number(Chooser& choose, const std::string& name);
ExactVector small_vector(Chooser& choose, const std::string& name, std::size_t dimension);
ExactVector nonzero_vector(Chooser& choose, const std::string& name, std::size_t dimension);

// The reflection in the hyperplane through 0 with this normal: a rational orthogonal matrix.
ExactMatrix reflection(const ExactVector& normal);

Node entry(const std::string& key, const std::string& text);
Node entry(const std::string& key, const Fraction& number);
Node entry(const std::string& key, const ExactVector& vector);
Node entry(const std::string& key, const ExactMatrix& matrix);  // cI is written as c
Node keyed(const std::string& key, Node node);
Node list_of(const std::string& key, std::vector<Node> items);
Node table_of(const std::string& key, std::vector<Node> items);

std::string linear_rate(const Fraction& slope, const Fraction& offset);

// Adds the item unless the table has its key already. So a fixed key always wins.
void offer(Node& table, Node item);
// The table under this key, which is added if there is none.
Node& section(Node& document, const std::string& key);

// The key `dim` or `l` of a partial instance.
std::size_t read_small_count(const Node& node);

// A case for which the generator found no values that meet a hypothesis.
class Unmet : public Obstacle {
 public:
  Unmet(std::string hypothesis, const std::string& cause)
      : Obstacle(cause), hypothesis_(std::move(hypothesis)) {}

  [[nodiscard]] const std::string& hypothesis() const { return hypothesis_; }

 private:
  std::string hypothesis_;
};

}  // namespace ratecheck
