// Instances of Xu's iteration that are valid by construction: everything is built around a point p.
#pragma once

#include "generate/parts.hpp"

namespace ratecheck {

class IterationGenerator {
 public:
  // `fixed` is a partial instance, perhaps with `l` and `dim`. Throws InputError if it is
  // malformed.
  explicit IterationGenerator(Node fixed);

  // The fixed keys with the rest filled in. A fixed constant may still make a hypothesis false.
  [[nodiscard]] Node generate(Chooser& choose) const;

  // Whether the instance could have been generated, as far as the fixed keys go.
  [[nodiscard]] bool agrees_with(const Node& instance) const;

  [[nodiscard]] const Node& fixed() const { return fixed_; }

 private:
  struct Operator {
    ExactMatrix A;
    Fraction gamma;
    Fraction bA;
  };

  void read_shape();
  Operator add_operator(Chooser& choose, std::size_t d, Node& instance) const;
  void add_maps(Chooser& choose, const ExactVector& p, Node& instance) const;

  Node fixed_;
  std::optional<std::size_t> dimension_;
  std::optional<std::size_t> l_;
  bool has_whole_map_ = false;  // one that is not just a type, so that p cannot be chosen freely
};

}  // namespace ratecheck
