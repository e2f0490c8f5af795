// The claim language as it is written: a tree without types. docs/schemes.md has the grammar.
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

struct Symbol;

struct Syntax {
  enum class Kind {
    number,     // text: its digits
    name,       // text: the name
    call,       // text: the function; children: the arguments
    operation,  // text: + - * / ^ < <= == != >= > and or not implies, or [] for an entry
    list,       // children: the entries
    binder,     // text: the variable; children: a domain, and perhaps its samples
    domain,     // text: >= > = .. {} interval reals ball space counterfunctions; children: its data
    samples,    // text: at, with, or .. for `at a..b`; children: the values
  };

  Kind kind = Kind::name;
  std::string text;
  std::vector<Syntax> children;
  Spot spot;
  int depth = 1;
  // What `text` means, once it is resolved. A bare name that is an argument may have both.
  const Symbol* as_value = nullptr;
  const Symbol* as_function = nullptr;

  [[nodiscard]] const std::string& formula() const { return spot.source->text; }
};

Syntax parse_expression(const std::string& text, const Place& place);
Syntax parse_binder(const std::string& text, const Place& place);
// An entry of `let`: a condition, or a binder whose one child is a class such as lipschitz(L).
Syntax parse_declaration(const std::string& text, const Place& place);

std::string on_one_line(const std::string& formula);
// Whether two formulas differ at most in the spaces between their words and signs.
bool reads_alike(const std::string& a, const std::string& b);

}  // namespace ratecheck
