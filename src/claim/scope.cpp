#include "claim/scope.hpp"

namespace ratecheck {

void Scope::define(const Definitions& definitions, const Scope* home) {
  for (const auto& [name, definition] : definitions.constants) define(definition, home);
  for (const auto& [name, definition] : definitions.functions) define(definition, home);
}

void Scope::define(const Definition& definition, const Scope* home) {
  (definition.parameters.empty() ? values_ : functions_)[definition.name] = {
      nullptr, &definition, home != nullptr ? home : this};
}

const Meaning* Scope::value(const std::string& name) const {
  const auto found = values_.find(name);
  if (found != values_.end()) return &found->second;
  return parent_ != nullptr ? parent_->value(name) : nullptr;
}

const Meaning* Scope::function(const std::string& name) const {
  const auto found = functions_.find(name);
  if (found != functions_.end()) return &found->second;
  return parent_ != nullptr ? parent_->function(name) : nullptr;
}

std::vector<std::string> Scope::names() const {
  std::vector<std::string> all = parent_ != nullptr ? parent_->names() : std::vector<std::string>();
  for (const auto& [name, meaning] : values_) all.push_back(name);
  for (const auto& [name, meaning] : functions_) all.push_back(name);
  return all;
}

}  // namespace ratecheck
