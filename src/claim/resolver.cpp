#include "claim/resolver.hpp"

#include <algorithm>
#include <tuple>

#include "claim/signatures.hpp"
#include "claim/spelling.hpp"
#include "claim/unfolding.hpp"
#include "claim/variables.hpp"
#include "text/limits.hpp"

namespace ratecheck {
namespace {

bool is_visible(const std::string& name, Use use, const Scope& scope) {
  return scope.find(name, use) != nullptr || scope.is_builtin(name, use);
}

std::string complaint_about(const Syntax& syntax, Use use, const Scope& scope) {
  const std::string& name = syntax.text;
  const std::string shown = in_quotes(name);
  if (use == Use::function && name == "log")
    return "'log' does not say its base; write log2, or " + guess_at(syntax.formula());
  if (use == Use::function && (name == "log_2" || name == "log_10"))
    return "the base is part of the name; write log" + name.substr(4);
  if (use == Use::function && is_visible(name, Use::value, scope))
    return shown + " is not a function; write * for a product";
  if (use == Use::value && is_visible(name, Use::function, scope))
    return shown + " is a function; give its arguments in brackets";
  if (use == Use::value && name.size() == 1 &&
      std::string_view("ijkmnN").find(name) != std::string_view::npos) {
    const std::string in_scheme =
        scope.scheme().is_builtin
            ? ""
            : "; in 'let' write all(" + name +
                  " >= 0, ...), and in [values] a sequence has the index n and a rate k";
    return "unknown name " + shown + ": no 'for' or [define] brings it in; for every natural " +
           name + ", write for = [\"" + name + " >= 0\"] beside " +
           in_quotes(on_one_line(syntax.formula())) + ", or give eval --at " + name + "=0" +
           in_scheme;
  }
  if (use == Use::value && sounds_real(name))
    return "unknown name " + shown + ": no 'for' or [define] brings it in; for every real " + name +
           ", write for = [\"" + name + " in reals\"] beside " +
           in_quotes(on_one_line(syntax.formula())) + ", with any bound on it in 'assume'" +
           (scope.scheme().is_builtin ? "" : "; or declare it in 'let'");
  std::vector<std::string> names = scope.names();
  for (const Signature& signature : signatures()) names.emplace_back(signature.name);
  names.insert(names.end(), form_names.begin(), form_names.end());
  for (const Signature& signature : scope.scheme().symbols) names.push_back(signature.name);
  if (scope.scheme().is_builtin)
    return "unknown name " + shown + ": no 'for' or [define] brings it in; " + suggest(name, names);
  names.insert(names.end(), derived_names.begin(), derived_names.end());
  return "unknown name " + shown + ": no 'let', [iteration], 'for' or [define] brings it in; " +
         suggest(name, names);
}

bool is_users(const std::string& name, Use use, const Scope& scope) {
  const Scope::Entry* entry = scope.find(name, use);
  if (!scope.scheme().is_builtin && scope.scheme().find(name, use == Use::function) != nullptr)
    return true;
  return entry != nullptr && (entry->symbol != nullptr || entry->home != Home::paper);
}

// A subscript on max or mod is no argument. Nor is it one where the user has a vector x, or a name
// such as x_n of their own.
bool takes_subscript(const std::string& stem, const Scope& scope) {
  const std::vector<std::string> names = scope.names();
  const auto is_subscripted = [&](const std::string& name) -> bool {
    return name.size() == stem.size() + 2 && name.starts_with(stem + "_");
  };
  if (std::any_of(names.begin(), names.end(), is_subscripted)) return false;
  if (is_users(stem, Use::function, scope)) return true;
  return !is_users(stem, Use::value, scope) &&
         (scope.find(stem, Use::function) != nullptr || scope.scheme().find(stem, true) != nullptr);
}

// Where a scheme says x(0) = x0, the two readings of x_0 agree.
bool starts_at_namesake(const std::string& stem, const Scope& scope) {
  const auto is_hidden = [&](const std::string& name, Use use) -> bool {
    const Scope::Entry* entry = scope.find(name, use);
    return entry != nullptr && entry->home != Home::instance;
  };
  if (is_hidden(stem, Use::function) || is_hidden(stem + "0", Use::value)) return false;
  const std::vector<Sequence>& sequences = scope.scheme().sequences;
  return std::any_of(sequences.begin(), sequences.end(), [&](const Sequence& own) -> bool {
    if (own.name != stem || own.first_terms.empty() ||
        own.first_terms[0].kind != Syntax::Kind::name)
      return false;
    return own.first_terms[0].text == stem + "0" || own.first_terms[0].text == stem + "_0";
  });
}

// Only a name that means nothing as it stands is read so, which keeps the meaning of every file.
// x_n is x(n), and T_i(y) is T(i, y). But b_A is bA, and sigma_1(k) is sigma1(k). Where a name of
// the user's allows both readings, it stays unknown.
void read_subscript(Syntax& syntax, const Scope& scope) {
  const bool is_call = syntax.kind == Syntax::Kind::call;
  const Use use = is_call ? Use::function : Use::value;
  const std::size_t cut = syntax.text.rfind('_');
  if ((!is_call && syntax.kind != Syntax::Kind::name) || cut == std::string::npos ||
      is_visible(syntax.text, use, scope))
    return;
  const std::string stem = syntax.text.substr(0, cut);
  const std::string index = syntax.text.substr(cut + 1);
  if (index.empty()) {  // it was written in braces, and is the first argument already
    if (is_call && takes_subscript(stem, scope)) syntax.text = stem;
    return;
  }
  const bool is_number = index.find_first_not_of("0123456789") == std::string::npos;
  const bool looks_like_call =
      is_visible(stem, Use::function, scope) &&
      (is_number || index.size() == 1 || is_visible(index, Use::value, scope));
  const bool may_be_call = looks_like_call && takes_subscript(stem, scope);
  // What makes the call doubtful is no reason to join the parts. Nor is p_i ever pi.
  if (looks_like_call && !may_be_call && (!is_call || is_users(stem, use, scope))) return;
  const bool may_be_joined = is_visible(stem + index, use, scope) && (!is_call || is_number) &&
                             !is_of_language(stem + index, is_call) &&
                             (is_users(stem + index, use, scope) || !is_users(stem, use, scope));
  if (may_be_call && is_users(stem + index, use, scope)) {
    if (!is_call && index == "0" && starts_at_namesake(stem, scope)) syntax.text = stem + index;
    return;
  }
  if (may_be_joined && (is_call || !may_be_call)) {
    syntax.text = stem + index;
  } else if (may_be_call) {
    syntax.children.insert(syntax.children.begin(),
                           {is_number ? Syntax::Kind::number : Syntax::Kind::name,
                            index,
                            {},
                            {syntax.spot.source, syntax.spot.offset + cut + 1}});
    syntax.kind = Syntax::Kind::call;
    syntax.text = stem;
  }
}

void bind_symbol(Symbol* symbol, Scope& scope) {
  const Symbol::Kind kind = symbol->kind;
  if (kind == Symbol::Kind::value || kind == Symbol::Kind::either)
    scope.bind(symbol->name, Use::value, {symbol});
  if (kind != Symbol::Kind::value) scope.bind(symbol->name, Use::function, {symbol});
}

// An index is a value, whatever the formulas do with its name.
bool is_always_value(const Definition& definition, std::size_t i) {
  const std::vector<std::string>& values = definition.value_parameters;
  return definition.kind == Definition::Kind::table ||
         (definition.kind == Definition::Kind::recurrence &&
          i + 1 == definition.parameters.size()) ||
         std::count(values.begin(), values.end(), definition.parameters[i]) > 0;
}

// min(i, 0, n, e), written as a sum would be.
void require_no_range(const Syntax& call, const Scope& scope) {
  if ((call.text != "min" && call.text != "max") || call.children.size() != 4) return;
  const Syntax& index = call.children[0];
  if (index.kind != Syntax::Kind::name || index.text.size() > 1 ||
      is_visible(index.text, Use::value, scope))
    return;
  fail(call.spot, in_quotes(call.text) +
                      " takes values, and no range; to bound it from above write " +
                      (call.text == "min" ? "any(" : "all(") + index.text + " in " +
                      printed(call.children[1]) + ".." + printed(call.children[2]) + ", " +
                      printed(call.children[3]) + " <= ...)");
}

}  // namespace

// Released files about Xu's iteration keep such a variable, with a warning.
void require_no_term(const Syntax& binder, const Scope& scope) {
  if (binder.kind != Syntax::Kind::binder || scope.scheme().is_builtin) return;
  const std::string& sign = binder.children[0].text;
  Syntax term{Syntax::Kind::name, binder.text, {}, binder.spot};
  read_subscript(term, scope);
  if (term.kind == Syntax::Kind::call && (sign.starts_with('>') || sign == "="))
    fail(binder.spot, "this would bring in a new variable, but it reads like a term of " +
                          in_quotes(term.text) +
                          "; put a condition in 'assume', or choose another name");
}

Symbol* Resolver::declare(const std::string& name, Symbol::Kind kind, Scope& scope) {
  Symbol* symbol = &symbols_.emplace_back(Symbol{kind, name});
  bind_symbol(symbol, scope);
  return symbol;
}

Symbol* Resolver::find(const std::string& name, Use use, const Scope& scope) {
  if (const Scope::Entry* entry = scope.find(name, use))
    return entry->symbol != nullptr ? entry->symbol : symbol_of(*entry);
  return builtin(name, use, scope.scheme());
}

Symbol* Resolver::builtin(const std::string& name, Use use, const Scheme& scheme) {
  Symbol*& known = builtins_[{name, use}];
  if (known != nullptr) return known;
  const bool function = use == Use::function;
  const Signature* row = scheme.find(name, function);
  if (row != nullptr || find_signature(signatures(), name, function) != nullptr) {
    known = &symbols_.emplace_back(Symbol{
        .kind = Symbol::Kind::builtin, .name = name, .home = Home::builtin, .signature = row});
  } else if (function && (is_form(name) || (!scheme.is_builtin && is_derived_name(name)))) {
    known = &symbols_.emplace_back(Symbol{.kind = Symbol::Kind::form,
                                          .name = name,
                                          .home = Home::builtin,
                                          .signature = scheme.find("x", true)});
  }
  return known;
}

Symbol* Resolver::require(const Syntax& syntax, Use use, const Scope& scope) {
  Symbol* symbol = find(syntax.text, use, scope);
  if (const auto open = uses_.find(symbol); open != uses_.end())
    (use == Use::value ? open->second.as_value : open->second.as_function) = true;
  if (symbol != nullptr) return symbol;
  return &symbols_.emplace_back(
      Symbol{.name = syntax.text, .complaint = complaint_about(syntax, use, scope)});
}

// Its functions are those of the language, whatever the scope calls so.
void Resolver::fill_in(Syntax& formula, Syntax& call, const Scope& scope) {
  if (formula.kind == Syntax::Kind::name) {
    formula = std::move(call.children[0]);
    return;
  }
  formula.spot = call.spot;
  if (formula.kind == Syntax::Kind::call) {
    formula.as_function =
        scope.scheme().is_builtin
            ? builtin(formula.text, Use::function, scope.scheme())
            : &symbols_.emplace_back(Symbol{Symbol::Kind::builtin, formula.text, Home::builtin});
  }
  for (Syntax& child : formula.children) {
    fill_in(child, call, scope);
    formula.depth = std::max(formula.depth, child.depth + 1);
  }
}

void Resolver::resolve(Syntax& syntax, const Scope& scope) {
  if (++depth_ > limits::formula_depth + 2)  // a binder and its domain count here too
    fail(syntax.spot, "the definitions nest past the limit of 1000 levels; use a recurrence");
  read_subscript(syntax, scope);
  const bool is_unary = syntax.kind == Syntax::Kind::call && syntax.children.size() == 1;
  const Abbreviation* short_for = is_unary ? find_abbreviation(syntax.text) : nullptr;
  if (short_for != nullptr && !is_visible(syntax.text, Use::function, scope)) {
    resolve(syntax.children[0], scope);
    Syntax formula = parse_expression(std::string(short_for->formula), {});
    fill_in(formula, syntax, scope);
    syntax = std::move(formula);
  } else if (syntax.kind == Syntax::Kind::name) {
    syntax.as_value = require(syntax, Use::value, scope);
  } else if (syntax.kind == Syntax::Kind::call) {
    call(syntax, scope);
  } else {
    for (Syntax& child : syntax.children) resolve(child, scope);
  }
  --depth_;
}

void Resolver::call(Syntax& syntax, const Scope& scope) {
  const Symbol& callee = *(syntax.as_function = require(syntax, Use::function, scope));
  if (callee.home == Home::builtin) require_no_range(syntax, scope);
  if (callee.kind == Symbol::Kind::form && form(syntax, scope)) return;
  for (std::size_t i = 0; i < syntax.children.size(); ++i) {
    Symbol::Kind parameter =
        callee.home == Home::builtin ? Symbol::Kind::value : Symbol::Kind::either;
    if (i < callee.parameters.size()) parameter = callee.parameters[i]->kind;
    argument(syntax.children[i], parameter, scope);
  }
}

// False for one that is malformed. The elaborator says how.
bool Resolver::form(Syntax& syntax, const Scope& scope) {
  std::vector<Syntax>& parts = syntax.children;
  const std::string& name = syntax.text;
  if (parts.size() < (name == "length" ? 1 : 2)) return false;
  Syntax& head = parts[0];
  if (head.kind != Syntax::Kind::name && head.kind != Syntax::Kind::binder) return false;
  if (name == "running_max" || name == "metastable" || is_derived_name(name)) {
    for (std::size_t i = 0; i < parts.size(); ++i) {
      if (parts[i].kind == Syntax::Kind::name && (i == 0 || (i == 2 && name == "metastable"))) {
        parts[i].as_function = require(parts[i], Use::function, scope);
      } else {
        resolve(parts[i], scope);
      }
    }
    return true;
  }
  const bool is_fold = name == "sum" || name == "prod" || name == "iterate";
  require_no_term(head, scope);
  Scope inner(&scope);
  head.as_value = declare(head.text, Symbol::Kind::value, inner);
  for (Syntax& part : head.children) resolve(part, scope);
  for (std::size_t i = 1; i < parts.size(); ++i)
    resolve(parts[i], i == (is_fold ? 3 : 1) ? inner : scope);
  return true;
}

// A bare name is read as the parameter needs it. Where that is not known, it keeps both meanings.
void Resolver::argument(Syntax& syntax, Symbol::Kind parameter, const Scope& scope) {
  if (syntax.kind != Syntax::Kind::name || parameter == Symbol::Kind::value)
    return resolve(syntax, scope);
  if (parameter == Symbol::Kind::function) {
    syntax.as_function = require(syntax, Use::function, scope);
    return;
  }
  syntax.as_value = find(syntax.text, Use::value, scope);
  syntax.as_function = find(syntax.text, Use::function, scope);
  if (syntax.as_value == nullptr && syntax.as_function == nullptr) resolve(syntax, scope);
  if (const auto open = uses_.find(syntax.as_value); open != uses_.end())
    open->second.passed_on = true;
}

Symbol* Resolver::symbol_of(const Scope::Entry& entry) {
  const Definition& definition = *entry.definition;
  if (const auto known = definitions_.find(&definition); known != definitions_.end())
    return known->second;
  Symbol& symbol =
      symbols_.emplace_back(Symbol{Symbol::Kind::definition, definition.name, entry.home});
  definitions_[symbol.definition = &definition] = &symbol;
  for (std::size_t i = 0; i < definition.parameters.size(); ++i) {
    const bool is_value = is_always_value(definition, i);
    symbol.parameters.push_back(&symbols_.emplace_back(
        Symbol{is_value ? Symbol::Kind::value : Symbol::Kind::either, definition.parameters[i]}));
    if (!is_value) uses_[symbol.parameters.back()] = {};
  }
  if (definition.kind == Definition::Kind::recurrence)
    symbol.previous = &symbols_.emplace_back(Symbol{Symbol::Kind::previous, definition.name});
  read_formulas(symbol, *entry.scope);
  if (settle_parameters(symbol, *entry.scope)) read_formulas(symbol, *entry.scope);
  return &symbol;
}

// "v(0)" has no index, so the first term of a recurrence does not see the n of "v(n+1)".
void Resolver::read_formulas(Symbol& symbol, const Scope& home) {
  const Definition& definition = *symbol.definition;
  Scope scope(&home);
  for (Symbol* parameter : symbol.parameters) {
    if (symbol.previous == nullptr || parameter != symbol.parameters.back())
      bind_symbol(parameter, scope);
  }
  std::tie(symbol.first, symbol.entries, symbol.body) =
      std::tie(definition.first, definition.entries, definition.body);
  if (symbol.first) resolve(*symbol.first, scope);
  if (symbol.previous != nullptr) {
    bind_symbol(symbol.parameters.back(), scope);
    bind_symbol(symbol.previous, scope);
  }
  if (symbol.entries) resolve(*symbol.entries, scope);
  if (symbol.body) resolve(*symbol.body, scope);
}

// A parameter is what its definition uses it as. In x(n) - x it is the value, because the call has
// a meaning without it. Returns whether some use must be read again.
bool Resolver::settle_parameters(Symbol& symbol, const Scope& home) {
  bool is_misread = false;
  for (Symbol* parameter : symbol.parameters) {
    const auto open = uses_.extract(parameter);
    if (open.empty()) continue;
    const Uses& uses = open.mapped();
    if (uses.as_function) parameter->kind = Symbol::Kind::function;
    if (uses.as_value && (!uses.as_function || is_visible(parameter->name, Use::function, home)))
      parameter->kind = Symbol::Kind::value;
    is_misread = is_misread || int{uses.as_value} + int{uses.as_function} + int{uses.passed_on} > 1;
  }
  return is_misread;
}

void Resolver::mark_hidden(const Scope& scope) {
  for (const auto& [definition, symbol] : definitions_) {
    const Scope::Entry* seen =
        scope.find(symbol->name, symbol->parameters.empty() ? Use::value : Use::function);
    symbol->is_hidden = seen == nullptr || seen->definition != definition;
  }
  for (const auto& [key, symbol] : builtins_) {
    if (symbol != nullptr) symbol->is_hidden = scope.find(key.first, key.second) != nullptr;
  }
}

}  // namespace ratecheck
