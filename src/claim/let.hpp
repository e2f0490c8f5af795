// One entry of a scheme's `let`: a name with its class, or a condition.
#pragma once

#include "claim/signatures.hpp"

namespace ratecheck {

// No formula can spell it, so it hides none of the user's names.
inline const std::string hidden_index = "n'";

struct Declaration {
  enum class Kind {
    condition,
    vector,
    real,     // in `reals` or an `interval`
    natural,  // `set` is the comparison that bounds it
    matrix,
    sequence,
    vector_sequence,
    map,
    family,  // `set` has the class of its maps as its argument
    monotone,
    function,
    fixed_point,
    zero,
    minimiser,
    convergence_rate,
    cauchy_modulus,
    divergence_rate,
  };

  Kind kind = Kind::condition;
  std::string name;  // empty for a condition
  Syntax set;        // the class with its arguments, or the condition

  [[nodiscard]] std::string text() const { return on_one_line(set.formula()); }
  [[nodiscard]] const Place& place() const { return set.spot.source->place; }
  [[nodiscard]] bool is_point() const {
    return kind >= Kind::fixed_point && kind <= Kind::minimiser;
  }
  [[nodiscard]] bool is_rate() const { return kind >= Kind::convergence_rate; }

  // Of a real its name, and of a sequence or a rate its term at `index`.
  [[nodiscard]] Syntax use(const std::string& index = hidden_index) const;
};

// `known` are the names that mean something already. Any other before >= is declared by it.
Declaration read_declaration(const std::string& text, const Place& place,
                             const std::vector<std::string>& known, bool is_normed);

// Whether this end of `interval` or `sequences` is -inf, or for the upper end inf.
bool is_missing_end(const Syntax& end, bool is_upper);

// The row for the name that it declares.
Signature signature_of(const Declaration& declaration, std::size_t id);

}  // namespace ratecheck
