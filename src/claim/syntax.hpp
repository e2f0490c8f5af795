// The claim language as it is written: a tree without meanings or types. docs/claims.md has the
// grammar.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "text/place.hpp"

namespace ratecheck {

struct Source {
  std::string text;
  Place place;
};

// A position within a formula.
struct Spot {
  std::shared_ptr<const Source> source;
  std::size_t offset = 0;
};

// Throws an InputError that shows the formula with a caret under the spot.
[[noreturn]] void fail(const Spot& spot, const std::string& message);

struct Syntax {
  enum class Kind {
    number,     // text: its digits
    name,       // text: the name
    call,       // text: the function; children: the arguments
    operation,  // text: + - * / ^ < <= == != >= > and or not implies, or [] for an entry
    list,       // children: the entries
    binder,     // text: the variable; children: a domain, and perhaps its samples
    domain,     // text: >= > = .. {} interval ball space counterfunctions; children: its data
    samples,    // text: at, with, or .. for `at a..b`; children: the values
  };

  Kind kind = Kind::name;
  std::string text;
  std::vector<Syntax> children;
  Spot spot;
  int depth = 1;

  [[nodiscard]] const std::string& formula() const { return spot.source->text; }
};

Syntax parse_expression(const std::string& text, const Place& place);
Syntax parse_binder(const std::string& text, const Place& place);

}  // namespace ratecheck
