#include "claim/scope.hpp"

namespace ratecheck {

std::string name_of(Home home) {
  switch (home) {
    case Home::formula: return "formula";
    case Home::where: return "where";
    case Home::claims: return "claims";
    case Home::pin: return "pin";
    case Home::section: return "section";
    case Home::instance: return "instance";
    case Home::paper: return "paper";
    case Home::builtin: break;
  }
  return "builtin";
}

void Scope::define(const Definitions& definitions, Home home, const Scope* scope) {
  for (const auto& [name, definition] : definitions.constants) define(definition, home, scope);
  for (const auto& [name, definition] : definitions.functions) define(definition, home, scope);
}

void Scope::define(const Definition& definition, Home home, const Scope* scope) {
  bind(definition.name, definition.parameters.empty() ? Use::value : Use::function,
       {nullptr, &definition, scope != nullptr ? scope : this, home});
}

void Scope::bind(const std::string& name, Use use, const Entry& entry) {
  entries_[{name, use}] = entry;
}

const Scope::Entry* Scope::find(const std::string& name, Use use) const {
  const std::pair key(name, use);
  for (const Scope* scope = this; scope != nullptr; scope = scope->parent_) {
    if (const auto found = scope->entries_.find(key); found != scope->entries_.end())
      return &found->second;
  }
  return nullptr;
}

bool Scope::is_builtin(const std::string& name, Use use) const {
  const bool function = use == Use::function;
  return scheme_->find(name, function) != nullptr ||
         find_signature(signatures(), name, function) != nullptr;
}

std::vector<std::string> Scope::names() const {
  std::vector<std::string> all = parent_ != nullptr ? parent_->names() : std::vector<std::string>();
  for (const auto& [key, entry] : entries_) all.push_back(key.first);
  return all;
}

}  // namespace ratecheck
