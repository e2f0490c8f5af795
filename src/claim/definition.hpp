// Named formulas, recurrences and tables, as [define] and its kin write them.
#pragma once

#include <map>
#include <optional>

#include "claim/syntax.hpp"
#include "text/document.hpp"

namespace ratecheck {

struct Definition {
  enum class Kind {
    formula,     // body
    recurrence,  // in the last parameter: `first` is term 0, and `body` is term n + 1
    table,       // `entries`, nested once for each parameter, and then `body` if there is one
  };

  Kind kind = Kind::formula;
  std::string name;
  std::vector<std::string> parameters;
  std::optional<Syntax> body;
  std::optional<Syntax> first;
  std::optional<Syntax> entries;
  Place place;
  bool natural = false;             // its values must be natural numbers
  bool is_counterfunction = false;  // and so must its argument
  // Parameters that the file did not name, and that are values even where a formula calls the name.
  std::vector<std::string> value_parameters;
};

// By name. A function and a constant may share a name, as x(n) and x do in the paper.
struct Definitions {
  std::map<std::string, Definition> constants;
  std::map<std::string, Definition> functions;

  void add(Definition definition);
};

// A formula, from text or from a (nested) list of formulas.
Syntax read_formula(const Node& node);

// Reads a table whose keys are heads: "c", "f(j)", or the pair "v(0)" and "v(n+1)".
Definitions read_definitions(const Node& table);

// Reads a formula, a list, {head, formula} or {first, next} as the function `head`.
Definition read_definition(const std::string& head, const Node& value);

// As read_definition, but natural-valued, and a list goes on with its last value.
Definition read_counterfunction(const std::string& head, const Node& value);

}  // namespace ratecheck
