#include "claim/resolved.hpp"

#include "claim/catalog.hpp"
#include "claim/signatures.hpp"

namespace ratecheck {
namespace {

// A growing, a shifted and a constant window.
const std::vector<Definition>& default_definitions() {
  static const std::vector<Definition> defaults = []() -> std::vector<Definition> {
    std::vector<Definition> all;
    for (const char* formula : {"2*j + 1", "j + 10", "100"}) {
      all.push_back(
          read_counterfunction("f(j)", {Node::Kind::text, "f", formula, {}, {"default"}}));
    }
    return all;
  }();
  return defaults;
}

// The scopes that an instance file contributes. A built-in claim sees only the section that it
// names, so that no file can change what the paper's symbols mean.
class FileScopes {
 public:
  // `scheme` is null for Xu's iteration, which comes with the paper's definitions.
  FileScopes(const Scheme* scheme, const Given& given, const std::string& section, bool for_user,
             Resolver& resolver)
      : root_(scheme != nullptr ? *scheme : paper_scope().scheme()),
        file_(scheme != nullptr ? &root_ : &paper_scope()),
        section_(&file_),
        exported_(for_user || scheme != nullptr ? &file_ : &paper_scope()) {
    if (scheme != nullptr) file_.define(*scheme->definitions, Home::claims);
    file_.define(given.definitions, Home::instance);
    const bool implied = section.empty() && for_user;
    const auto found = given.sections.find(implied ? "sequences" : section);
    if (!section.empty() && (!for_user || found == given.sections.end())) {
      for (const auto& [name, is_function] : keys_of_section(section)) {
        Scope unused(&root_);
        exported_.bind(name, is_function ? Use::function : Use::value,
                       {resolver.declare(name, Symbol::Kind::missing, unused)});
      }
    }
    if (found != given.sections.end()) {
      section_.define(found->second, Home::section);
      // Unless the claim asks for the section, psi stays the paper's where there is an iteration.
      const Scope::Entry psi = *file_.find("psi", Use::function);
      exported_.define(found->second, Home::section, &section_);
      if (implied && given.has_iteration) exported_.bind("psi", Use::function, psi);
    }
  }

  // Pinned functions that are no variables become definitions.
  void export_pins(const Given& given) {
    for (const auto& [name, pin] : given.pins) {
      const bool is_free =
          exported_.find(name, Use::function) == nullptr && !root_.is_builtin(name, Use::function);
      if (is_free && !pin.definition.parameters.empty())
        exported_.define(pin.definition, Home::pin, &file_);
    }
  }

  [[nodiscard]] const Scope& file() const { return file_; }
  [[nodiscard]] const Scope& exported() const { return exported_; }

 private:
  Scope root_;
  Scope file_;
  Scope section_;
  Scope exported_;
};

const Definition* pin_of(const Syntax& variable, const Given& given) {
  const auto found = given.pins.find(variable.text);
  if (found == given.pins.end()) return nullptr;
  const Definition& pin = found->second.definition;
  if (pin.parameters.empty() == is_counterfunction(variable)) {
    fail(pin.place, is_counterfunction(variable)
                        ? in_quotes(pin.name) + " is a function; pin it as \"" + pin.name + "(j)\""
                        : in_quotes(pin.name) + " is not a function; pin it without a parameter");
  }
  return &pin;
}

}  // namespace

bool is_counterfunction(const Syntax& binder) {
  return binder.children[0].text == "counterfunctions";
}

// A range sees the variables before it. The definitions of `where` see them all.
ResolvedClaim::ResolvedClaim(const Claim& claim, const Given& given)
    : conclusion(claim.conclusion),
      proved_if(claim.proved_if),
      size_of(claim.size_of),
      tail(claim.tail) {
  FileScopes scopes(claim.scheme.get(), given, claim.given, !claim.builtin, resolver_);
  // A scheme says all that its claims mean, so no instance may bring a name into them.
  if (!claim.builtin && !claim.scheme) scopes.export_pins(given);
  Scope file(&scopes.exported());
  file.define(*claim.definitions, Home::claims);
  Scope where(&file);
  Scope whole(&where);
  where.define(claim.local, Home::where, &whole);
  std::vector<Symbol*> symbols;
  for (const Syntax& binder : claim.variables) {
    symbols.push_back(resolver_.declare(
        binder.text, is_counterfunction(binder) ? Symbol::Kind::function : Symbol::Kind::value,
        whole));
  }
  const auto of_file = [&](const Definition& definition) -> const Symbol* {
    return resolver_.symbol_of({nullptr, &definition, &scopes.file(), Home::pin});
  };
  Scope so_far(&where);
  for (std::size_t i = 0; i < symbols.size(); ++i) {
    auto& [binder, pin] = variables.emplace_back(Variable{claim.variables[i]});
    require_no_term(binder, so_far);
    if (claim.scheme && (is_counterfunction(binder) ? claim.local.functions : claim.local.constants)
                            .contains(binder.text))
      fail(claim.place, in_quotes(binder.text) + " is both a variable and in 'where'; rename one");
    resolver_.resolve(binder, so_far);
    const bool is_function = is_counterfunction(binder);
    (is_function ? binder.as_function : binder.as_value) = symbols[i];
    so_far.bind(binder.text, is_function ? Use::function : Use::value, {symbols[i]});
    if (const Definition* pinned = pin_of(binder, given)) pin = of_file(*pinned);
    if (!is_function || pin != nullptr || !default_counterfunctions.empty()) continue;
    for (const Definition& function : default_definitions())
      default_counterfunctions.push_back(of_file(function));
  }
  for (const Assumption& assumption : claim.assumptions)
    resolver_.resolve(assumptions.emplace_back(assumption.condition), whole);
  resolver_.resolve(conclusion, whole);
  if (proved_if) resolver_.resolve(*proved_if, whole);
  if (size_of) resolver_.resolve(*size_of, whole);
  if (tail) {
    Scope with_start(&whole);
    tail_start = resolver_.declare("N", Symbol::Kind::value, with_start);
    resolver_.resolve(*tail, with_start);
  }
  resolver_.mark_hidden(whole);
}

ResolvedFormula::ResolvedFormula(Syntax formula, const std::vector<std::string>& names,
                                 const Given& given)
    : syntax(std::move(formula)) {
  const FileScopes scopes(given.scheme.get(), given, "", false, resolver_);
  Scope scope(&scopes.file());
  for (const std::string& name : names)
    parameters.push_back(resolver_.declare(name, Symbol::Kind::value, scope));
  resolver_.resolve(syntax, scope);
}

ResolvedFormula::ResolvedFormula(Syntax formula, const Given& given, const Definitions& definitions)
    : syntax(std::move(formula)) {
  FileScopes scopes(given.scheme.get(), given, "", true, resolver_);
  scopes.export_pins(given);
  Scope file(&scopes.exported());
  file.define(definitions, Home::claims);
  Scope scope(&file);
  for (const auto& [name, pin] : given.pins) {
    if (pin.definition.parameters.empty()) scope.define(pin.definition, Home::pin, &scopes.file());
  }
  resolver_.resolve(syntax, scope);
}

}  // namespace ratecheck
