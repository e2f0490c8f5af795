// The ids of the built-in statements, and how the paper numbers them.
#pragma once

#include <optional>
#include <string>

namespace ratecheck {

// prop8-fixed.theta is {"Proposition", 8, true, "theta"}.
struct Citation {
  std::string kind;
  int number = 0;
  bool is_repair = false;
  std::string part;

  [[nodiscard]] std::string text() const;  // of the whole statement, as in "repaired Proposition 8"
};

// Nothing for a statement that the paper does not have.
std::optional<Citation> citation_of(const std::string& id);

// "Proposition 8", "prop 8" and "Prop. 8" are prop8. Any other text is returned as it is.
std::string id_of_citation(const std::string& text);

}  // namespace ratecheck
