#include "claim/glossary.hpp"

#include <set>

namespace ratecheck {
namespace {

class Glossary {
 public:
  explicit Glossary(bool with_method) : with_method_(with_method) {}

  void visit(const Syntax& syntax, bool in_paper) {
    if (syntax.kind == Syntax::Kind::samples && !with_method_) return;
    visit(syntax.as_value, in_paper);
    visit(syntax.as_function, in_paper);
    const bool skips_proof = !with_method_ && syntax.children.size() == 3 &&
                             syntax.children[0].kind == Syntax::Kind::binder;
    for (std::size_t i = 0; i < (skips_proof ? 2 : syntax.children.size()); ++i)
      visit(syntax.children[i], in_paper);
  }

  void visit(const Symbol* symbol, bool in_paper) {
    if (symbol == nullptr ||
        (symbol->kind != Symbol::Kind::definition && symbol->kind != Symbol::Kind::missing) ||
        !seen_.insert(symbol).second)
      return;
    glosses_.push_back({symbol, in_paper});
    for (const std::optional<Syntax>* formula : {&symbol->first, &symbol->entries, &symbol->body}) {
      if (*formula) visit(**formula, symbol->home == Home::paper);
    }
  }

  std::vector<Gloss> take() { return std::move(glosses_); }

 private:
  bool with_method_;
  std::set<const Symbol*> seen_;
  std::vector<Gloss> glosses_;
};

// By their place in the text. A bare argument that keeps both meanings shows the nearer one.
void collect_hidden(const Syntax& syntax, std::map<std::size_t, const Symbol*>& hidden) {
  const Symbol* symbol = syntax.as_value != nullptr ? syntax.as_value : syntax.as_function;
  if (syntax.as_function != nullptr && syntax.as_function->home < symbol->home)
    symbol = syntax.as_function;
  if (symbol != nullptr && symbol->is_hidden) hidden[syntax.spot.offset] = symbol;
  for (const Syntax& child : syntax.children) collect_hidden(child, hidden);
}

}  // namespace

std::vector<Gloss> glossary(const ResolvedClaim& claim, bool with_method) {
  Glossary found(with_method);
  for (const ResolvedClaim::Variable& variable : claim.variables)
    found.visit(variable.binder, false);
  for (const Syntax& assumption : claim.assumptions) found.visit(assumption, false);
  found.visit(claim.conclusion, false);
  for (const ResolvedClaim::Variable& variable : claim.variables) found.visit(variable.pin, false);
  return found.take();
}

std::string qualified_name(const Symbol& symbol) {
  return symbol.is_hidden ? name_of(symbol.home) + "." + symbol.name : symbol.name;
}

std::string text_of(const Syntax& resolved) {
  std::map<std::size_t, const Symbol*> hidden;
  collect_hidden(resolved, hidden);
  std::string text = resolved.formula();
  for (auto name = hidden.rbegin(); name != hidden.rend(); ++name)
    text.insert(name->first, name_of(name->second->home) + ".");
  return on_one_line(text);
}

}  // namespace ratecheck
