// What names mean. An inner scope hides an outer one, and every scope hides the built-in names, so
// a later release can add names without changing the meaning of a stored claim.
#pragma once

#include <map>

#include "claim/definition.hpp"
#include "claim/term.hpp"

namespace ratecheck {

class Scope;

struct Meaning {
  TermPointer term;                        // a variable, or term n of a recurrence under way
  const Definition* definition = nullptr;  // or a definition,
  const Scope* home = nullptr;             //   with the scope in which its body is read
  std::string builtin;                     // or a built-in function that was passed as an argument
};

// It borrows its parent and its definitions, which must outlive it.
class Scope {
 public:
  explicit Scope(const Scope* parent) : parent_(parent) {}
  Scope(const Scope&) = delete;
  Scope& operator=(const Scope&) = delete;

  // The bodies are read in `home`, by default this scope.
  void define(const Definitions& definitions, const Scope* home = nullptr);
  void define(const Definition& definition, const Scope* home = nullptr);
  void bind_value(const std::string& name, Meaning meaning) { values_[name] = std::move(meaning); }
  void bind_function(const std::string& name, Meaning meaning) {
    functions_[name] = std::move(meaning);
  }

  [[nodiscard]] const Meaning* value(const std::string& name) const;
  [[nodiscard]] const Meaning* function(const std::string& name) const;
  [[nodiscard]] std::vector<std::string> names() const;

 private:
  const Scope* parent_;
  std::map<std::string, Meaning> values_;
  std::map<std::string, Meaning> functions_;
};

}  // namespace ratecheck
