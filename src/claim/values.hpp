// The file of a scheme's instance: `norm`, and in [values] one key for each name of `let`.
#pragma once

#include "claim/given.hpp"
#include "text/space.hpp"

namespace ratecheck {

class Values {
 public:
  // `document` may be a scheme with its own example. Only the keys and the sizes are looked at.
  Values(const Node& document, const Scheme& scheme);

  Values(Norm norm, std::size_t dimension) : norm_(norm), dimension_{dimension, "the search"} {}

  [[nodiscard]] Norm norm() const { return norm_; }
  [[nodiscard]] const Dimension& dimension() const { return dimension_; }
  [[nodiscard]] bool has_dimension() const { return dimension_.origin != no_vector; }

  // Null if the file leaves it out.
  [[nodiscard]] const Node* find(const std::string& name) const;
  [[nodiscard]] const Node& require(const Declaration& declaration) const;

  // Adds to `given` the value of a real, a sequence or a rate, which `let` has at this position.
  const Definition& define(std::size_t position, Given& given) const;

  // Whether this rate is to be the least one.
  [[nodiscard]] bool asks_for_least(const Declaration& rate, const Scheme& scheme) const;

  void set(const std::string& name, Node value);
  void erase(const std::string& name);
  void copy(const std::string& name, const Values& other);  // if that has it

  // An instance file with these values, in the order of `let`.
  [[nodiscard]] Node document(const Scheme& scheme) const;

 private:
  static constexpr const char* no_vector = "the lack of any vector";

  [[nodiscard]] Definition formula_for(const Declaration& declaration) const;
  void find_dimension(const Scheme& scheme);

  Norm norm_ = Norm::l2;
  Node table_;                                // its keys are the bare names
  std::map<std::string, std::string> heads_;  // as the file wrote them, where they have an index
  Dimension dimension_{1, no_vector};
};

// The first list inside a map or a function that has one entry for each coordinate, or null.
const Node* sized_list_in(const Node& value);

// Whether the file has values for a scheme, and so is not about Xu's iteration.
bool is_for_a_scheme(const Node& instance);

}  // namespace ratecheck
