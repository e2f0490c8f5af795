// The use of a definition becomes its body, with each argument bound by a `let`.
#include <algorithm>

#include "claim/elaborator.hpp"
#include "claim/glossary.hpp"
#include "claim/unfolding.hpp"

namespace ratecheck {
namespace {

std::string head_of(const Definition& definition) {
  return definition.name + "(" + join(definition.parameters, ", ") + ")";
}

// Whether a parameter that takes either kind was given this one. Any other symbol has its own.
template <class Bindings>
bool offers(const Symbol* symbol, const Environment& around, Bindings Environment::*bindings) {
  if (symbol == nullptr || symbol->kind != Symbol::Kind::either) return symbol != nullptr;
  for (const Environment* level = &around; level != nullptr; level = level->parent) {
    if ((level->*bindings).contains(symbol)) return true;
  }
  return false;
}

}  // namespace

Elaborator::Argument Elaborator::argument(const Syntax& syntax, const Environment& around) {
  Argument result{.spot = syntax.spot};
  const bool is_bare = syntax.kind == Syntax::Kind::name;
  if (!is_bare || offers(syntax.as_value, around, &Environment::values))
    result.value = term(syntax, around);
  if (is_bare && offers(syntax.as_function, around, &Environment::functions))
    result.function = function(*syntax.as_function, syntax.spot, around);
  return result;
}

TermPointer Elaborator::natural(const TermPointer& number) {
  if (number->type != Type::scalar)
    fail(number->spot, "this must be a natural number; write a scalar");
  return finish({.op = Op::natural, .arguments = {number}}, number->spot);
}

TermPointer Elaborator::expand(const Symbol& symbol, const std::vector<Argument>& arguments,
                               const Spot& spot) {
  const Definition& definition = *symbol.definition;
  require_arguments(symbol.name, arguments.size(), symbol.parameters.size(), head_of(definition),
                    spot);
  if (std::count(expanding_.begin(), expanding_.end(), &symbol) > 8) {
    fail(spot, in_quotes(definition.name) +
                   " is defined by itself; write a recurrence with \"v(0)\" and \"v(n+1)\"");
  }
  Environment inner{&outermost_};
  std::vector<std::pair<Slot, TermPointer>> bindings;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const Symbol* parameter = symbol.parameters[i];
    auto [value, function, place] = arguments[i];
    if (parameter->kind == Symbol::Kind::function
            ? !function
            : parameter->kind == Symbol::Kind::value && !value) {
      fail(place, head_of(definition) + " uses " + in_quotes(parameter->name) +
                      (value ? " as a function; pass the name of one"
                             : " as a value; give this function its arguments in brackets"));
    }
    if (function) inner.functions[parameter] = *function;
    if (!value) continue;
    if (definition.is_counterfunction && !value->sort.is_natural()) value = natural(value);
    const bool is_atom = value->op == Op::variable || value->op == Op::number;
    inner.values[parameter] = is_atom ? value : variable(value->type, value->sort, spot);
    if (!is_atom) bindings.emplace_back(inner.values[parameter]->slots[0], value);
  }

  expanding_.push_back(&symbol);
  TermPointer result;
  switch (definition.kind) {
    case Definition::Kind::formula: result = term(*symbol.body, inner); break;
    case Definition::Kind::recurrence: result = recurrence(symbol, inner, spot); break;
    case Definition::Kind::table: result = table(symbol, *symbol.entries, 0, inner); break;
  }
  expanding_.pop_back();

  if (definition.natural) result = natural(result);
  for (auto binding = bindings.rbegin(); binding != bindings.rend(); ++binding) {
    // Even a constant counterfunction has no value but at a natural number.
    const bool tests_it = definition.is_counterfunction && binding->second->op == Op::natural;
    if (!result->depends_on(binding->first) && !tests_it) continue;
    result = finish({Op::let, result->type, {binding->second, result}, {binding->first}}, spot);
  }
  return result;
}

TermPointer Elaborator::mention(const Function& function, const std::vector<Argument>& arguments,
                                const Spot& spot) {
  const auto name_of = [](const Function& own) -> std::string {
    return own.variable.empty() ? qualified_name(*own.symbol) : own.variable;
  };
  const int first_new = terms_;
  TermPointer result = expand(*function.symbol, arguments, spot);
  // An older term is shared with other places, where these arguments have no meaning.
  if (result->id < first_new || is_helper(*function.symbol, trusted_ != nullptr)) return result;
  Mention& noted = mentions_.emplace_back(Mention{name_of(function), {}, result});
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const auto& [value, passed, place] = arguments[i];
    const bool is_function =
        !value || function.symbol->parameters[i]->kind == Symbol::Kind::function;
    noted.arguments.push_back(is_function ? Mention::Argument{nullptr, name_of(*passed)}
                                          : Mention::Argument{value});
  }
  return result;
}

TermPointer Elaborator::recurrence(const Symbol& symbol, const Environment& around,
                                   const Spot& spot) {
  const Symbol* index = symbol.parameters.back();
  const TermPointer wanted = term({.spot = spot, .as_value = index}, around, Type::scalar);
  const TermPointer first = term(*symbol.first, around);
  Environment step{&around};
  const TermPointer n = step.values[index] = variable(Type::scalar, Sort::natural(), spot);
  Function& own = step.functions[symbol.previous] = {&symbol};
  for (const Symbol* parameter : symbol.parameters) {
    const auto bound = around.values.find(parameter);
    own.indices.push_back(bound != around.values.end() ? bound->second : nullptr);
  }
  own.indices.back() = n;
  const auto [previous, next] = loop(*first, [&](TermPointer held) -> TermPointer {
    own.previous = std::move(held);
    return term(*symbol.body, step, first->type);
  });
  return finish(
      {Op::recurrence, first->type, {wanted, first, next}, {n->slots[0], previous->slots[0]}},
      spot);
}

TermPointer Elaborator::previous_term(const Function& function,
                                      const std::vector<Argument>& arguments, const Spot& spot) {
  const std::string head = head_of(*function.symbol->definition);
  require_arguments(function.symbol->name, arguments.size(), function.indices.size(), head, spot);
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (arguments[i].value && arguments[i].value == function.indices[i]) continue;
    fail(arguments[i].spot, "a recurrence can only use its previous term; write " + head +
                                ", and keep more in a vector");
  }
  return function.previous;
}

TermPointer Elaborator::table(const Symbol& symbol, const Syntax& entries, std::size_t level,
                              const Environment& around) {
  if (level == symbol.parameters.size()) return term(entries, around);
  if (entries.kind != Syntax::Kind::list) {
    fail(entries.spot,
         head_of(*symbol.definition) + " needs a list here; nest one for each parameter");
  }
  Term result{.op = Op::table, .has_tail = symbol.body.has_value()};
  result.arguments.push_back(
      term({.spot = entries.spot, .as_value = symbol.parameters[level]}, around, Type::scalar));
  for (const Syntax& entry : entries.children) {
    result.arguments.push_back(table(symbol, entry, level + 1, around));
    if (result.arguments.back()->type != result[1].type) {
      fail(entry.spot,
           "this entry is not " + type_name(result[1].type) + "; make all entries alike");
    }
  }
  result.type = result[1].type;
  if (result.has_tail) result.arguments.push_back(term(*symbol.body, around, result.type));
  return finish(std::move(result), entries.spot);
}

}  // namespace ratecheck
