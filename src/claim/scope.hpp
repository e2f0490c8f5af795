// The names that are visible at one place. Values and functions have separate names, as x and x(n)
// do in the paper. Only the resolver looks anything up here.
#pragma once

#include <map>

#include "claim/scheme.hpp"
#include "claim/symbol.hpp"

namespace ratecheck {

enum class Use { value, function };

// It borrows its parent and its definitions, which must outlive it.
class Scope {
 public:
  struct Entry {
    Symbol* symbol = nullptr;                // a variable or a parameter,
    const Definition* definition = nullptr;  // or a definition,
    const Scope* scope = nullptr;            //   with the scope in which its body is read
    Home home = Home::formula;
  };

  explicit Scope(const Scope* parent) : parent_(parent), scheme_(parent->scheme_) {}
  explicit Scope(const Scheme& scheme) : scheme_(&scheme) {}
  Scope(const Scope&) = delete;
  Scope& operator=(const Scope&) = delete;

  // The bodies are read in `scope`, by default this one.
  void define(const Definitions& definitions, Home home, const Scope* scope = nullptr);
  void define(const Definition& definition, Home home, const Scope* scope = nullptr);
  void bind(const std::string& name, Use use, const Entry& entry);

  [[nodiscard]] const Entry* find(const std::string& name, Use use) const;
  [[nodiscard]] std::vector<std::string> names() const;

  // Its symbols and the operations lie behind every scope.
  [[nodiscard]] const Scheme& scheme() const { return *scheme_; }
  [[nodiscard]] bool is_builtin(const std::string& name, Use use) const;

 private:
  const Scope* parent_ = nullptr;
  const Scheme* scheme_;
  std::map<std::pair<std::string, Use>, Entry> entries_;
};

}  // namespace ratecheck
