#include "claim/glossary.hpp"

#include <algorithm>
#include <array>

#include "claim/catalog.hpp"

namespace ratecheck {
namespace {

class Glossary {
 public:
  Glossary(const Claim& claim, const GlossaryOptions& options)
      : scopes_{&claim.local, claim.definitions.get(), &paper_definitions()}, options_(options) {
    for (const Syntax& variable : claim.variables) bound_.insert(variable.text);
    if (claim.given.empty()) return;
    for (const std::string& key : keys_of_section(claim.given)) bound_.insert(key);
  }

  // `depth` is the scope in which the syntax stands. It cannot see the scopes inside that one.
  void visit(const Syntax& syntax, std::size_t depth,
             const std::vector<std::string>& parameters = {}) {
    if (syntax.kind == Syntax::Kind::samples && !options_.with_method) return;
    const bool named = syntax.kind == Syntax::Kind::name || syntax.kind == Syntax::Kind::call;
    const bool is_bound = std::count(parameters.begin(), parameters.end(), syntax.text) > 0 ||
                          (depth == 0 && bound_.contains(syntax.text));
    for (std::size_t i = depth; named && !is_bound && i <= paper; ++i) {
      if (i == paper && depth < paper && options_.supplied.contains(syntax.text)) break;
      const Definition* found = find(*scopes_.at(i), syntax);
      if (found == nullptr) continue;
      if (!seen_.insert(found).second) break;
      glosses_.push_back({found, i == paper, depth == paper});
      for (const std::optional<Syntax>* formula : {&found->first, &found->entries, &found->body}) {
        if (*formula) visit(**formula, i, found->parameters);
      }
      break;
    }
    const bool skips_proof =
        !options_.with_method && syntax.text == "all" && syntax.children.size() == 3;
    for (std::size_t i = 0; i < (skips_proof ? 2 : syntax.children.size()); ++i)
      visit(syntax.children[i], depth, parameters);
  }

  std::vector<Gloss> take() { return std::move(glosses_); }

 private:
  static constexpr std::size_t paper = 2;

  static const Definition* find(const Definitions& scope, const Syntax& use) {
    const auto constant = scope.constants.find(use.text);
    if (use.kind == Syntax::Kind::name && constant != scope.constants.end())
      return &constant->second;
    const auto function = scope.functions.find(use.text);
    return function != scope.functions.end() ? &function->second : nullptr;
  }

  std::array<const Definitions*, paper + 1> scopes_;
  const GlossaryOptions& options_;
  std::set<std::string> bound_;
  std::set<const Definition*> seen_;
  std::vector<Gloss> glosses_;
};

}  // namespace

std::set<std::string> supplied_names(const Claim& claim, const Given& given) {
  std::set<std::string> names;
  const auto add = [&](const Definitions& definitions) -> void {
    for (const auto& [name, definition] : definitions.functions) names.insert(name);
    for (const auto& [name, definition] : definitions.constants) names.insert(name);
  };
  if (claim.builtin) return names;
  const auto sequences = given.sections.find("sequences");
  if (claim.given.empty() && sequences != given.sections.end()) add(sequences->second);
  if (given.has_iteration) names.erase("psi");
  add(given.definitions);
  return names;
}

std::vector<Gloss> glossary(const Claim& claim, const GlossaryOptions& options) {
  Glossary found(claim, options);
  for (const Syntax& variable : claim.variables) found.visit(variable, 0);
  for (const Assumption& assumption : claim.assumptions) found.visit(assumption.condition, 0);
  found.visit(claim.conclusion, 0);
  return found.take();
}

}  // namespace ratecheck
