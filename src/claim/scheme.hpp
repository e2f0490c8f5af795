// A scheme: what claims are about. `let` declares the objects, and [iteration] the recurrence.
#pragma once

#include <set>

#include "claim/definition.hpp"
#include "claim/let.hpp"

namespace ratecheck {

struct Sequence {
  std::string name;
  Type type = Type::vector;
  std::vector<Syntax> first_terms;

  // Every later term m is `rule` at index = m - shift.
  Syntax rule;
  std::string index;
  long shift = 0;

  // As in "x(n+1)".
  [[nodiscard]] std::string head() const;
};

struct Scheme {
  std::string title;
  std::string source;  // where its statement was read
  Place place;
  bool is_normed = false;
  bool is_builtin = false;
  std::vector<Declaration> declarations;
  std::vector<Sequence> sequences;
  std::shared_ptr<const Definitions> definitions;

  // Terms point into it. The id of a declared name is the position of its declaration.
  std::vector<Signature> symbols;

  [[nodiscard]] const Signature* find(const std::string& name, bool function) const {
    return find_signature(symbols, name, function);
  }

  // Its own, and every word of its class or condition and of the definitions behind those.
  [[nodiscard]] std::set<std::string> names_in(const Declaration& entry) const;
};

// Whether the file has `let` or [iteration].
bool is_scheme(const Node& document);

// Every formula of `let` and [iteration] is then known to be well typed. The claims are not read.
std::shared_ptr<Scheme> read_scheme(const Node& document);

}  // namespace ratecheck
