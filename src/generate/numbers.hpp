// Numbers, vectors and symmetric matrices. Worst cases lie at the ends of a range or at one tuned
// value within it, so the ends are drawn often, and a fine gene moves the rest.
#pragma once

#include "generate/parts.hpp"

namespace ratecheck {

// An interval of the reals.
struct Leeway {
  struct End {
    Fraction at;
    bool is_open = false;
  };

  std::optional<End> low;
  std::optional<End> high;

  void raise_to(const End& end);
  void lower_to(const End& end);
};

// `simple` times a factor from 1/16 to 16, as the shortest fraction that the fine gene allows.
Fraction tuned(Chooser& choose, const std::string& name, const Fraction& simple);

Fraction draw_size(Chooser& choose, const std::string& name);  // positive
Fraction draw_number(Chooser& choose, const std::string& name, const Leeway& leeway);
ExactVector draw_vector(Chooser& choose, const std::string& name, std::size_t dimension);
ExactMatrix draw_symmetric(Chooser& choose, const std::string& name, std::size_t dimension,
                           const Leeway& spectrum);

}  // namespace ratecheck
