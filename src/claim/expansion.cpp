// The use of a definition becomes its body, with each argument bound by a `let`.
#include <algorithm>

#include "claim/elaborator.hpp"

namespace ratecheck {
namespace {

// A bare name that is no value but a function is passed as that function.
std::optional<Meaning> function_argument(const Syntax& argument, const Scope& scope) {
  const std::string& name = argument.text;
  if (argument.kind != Syntax::Kind::name || scope.value(name) != nullptr ||
      is_builtin(name, false)) {
    return std::nullopt;
  }
  if (const Meaning* meaning = scope.function(name)) return *meaning;
  if (is_builtin(name, true)) return Meaning{.builtin = name};
  return std::nullopt;
}

std::string head_of(const Definition& definition) {
  return definition.name + "(" + join(definition.parameters, ", ") + ")";
}

}  // namespace

TermPointer Elaborator::expand(const Meaning& meaning, const Syntax& use, const Scope& scope) {
  const Definition& definition = *meaning.definition;
  require_arguments(use, definition.parameters.size(), head_of(definition));
  if (std::count(expanding_.begin(), expanding_.end(), &definition) > 8) {
    fail(use.spot, in_quotes(definition.name) +
                       " is defined by itself; write a recurrence with \"v(0)\" and \"v(n+1)\"");
  }
  Scope inner(meaning.home);
  std::vector<std::pair<Slot, TermPointer>> bindings;
  for (std::size_t i = 0; i < use.children.size(); ++i) {
    const std::string& parameter = definition.parameters[i];
    if (std::optional<Meaning> function = function_argument(use.children[i], scope)) {
      inner.bind_function(parameter, std::move(*function));
      continue;
    }
    TermPointer argument = term(use.children[i], scope);
    if (argument->op == Op::variable || argument->op == Op::number) {
      inner.bind_value(parameter, {argument});
    } else {
      bindings.emplace_back(variable(parameter, argument->type, use.spot, inner), argument);
    }
  }

  expanding_.push_back(&definition);
  TermPointer result;
  switch (definition.kind) {
    case Definition::Kind::formula: result = term(*definition.body, inner); break;
    case Definition::Kind::recurrence: result = recurrence(definition, inner, use.spot); break;
    case Definition::Kind::table: result = table(definition, *definition.entries, 0, inner); break;
  }
  expanding_.pop_back();

  if (definition.natural) {
    const Spot spot = result->spot;
    if (result->type != Type::scalar) fail(spot, "this must be a natural number; write a scalar");
    result = finish({.op = Op::natural, .arguments = {result}}, spot);
  }
  for (auto binding = bindings.rbegin(); binding != bindings.rend(); ++binding) {
    if (!result->depends_on(binding->first)) continue;
    result = finish({Op::let, result->type, {binding->second, result}, {binding->first}}, use.spot);
  }
  return result;
}

TermPointer Elaborator::recurrence(const Definition& definition, const Scope& scope,
                                   const Spot& spot) {
  const std::string& index = definition.parameters.back();
  const TermPointer wanted = term({.text = index, .spot = spot}, scope, Type::scalar);
  const TermPointer first = term(*definition.first, scope);
  Scope step(&scope);
  const Slot n = variable(index, Type::scalar, spot, step);
  const Slot previous = slots_++;
  step.bind_function(definition.name, {finish({Op::variable, first->type, {}, {previous}}, spot),
                                       &definition, &step});
  const TermPointer next = term(*definition.body, step, first->type);
  return finish({Op::recurrence, first->type, {wanted, first, next}, {n, previous}}, spot);
}

TermPointer Elaborator::previous_term(const Meaning& meaning, const Syntax& use,
                                      const Scope& scope) {
  const std::vector<std::string>& parameters = meaning.definition->parameters;
  require_arguments(use, parameters.size(), head_of(*meaning.definition));
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    const Meaning* own = meaning.home->value(parameters[i]);
    if (own == nullptr || term(use.children[i], scope) != own->term) {
      fail(use.children[i].spot, "a recurrence can only use its previous term; write " +
                                     head_of(*meaning.definition) + ", and keep more in a vector");
    }
  }
  return meaning.term;
}

TermPointer Elaborator::table(const Definition& definition, const Syntax& entries,
                              std::size_t level, const Scope& scope) {
  if (level == definition.parameters.size()) return term(entries, scope);
  if (entries.kind != Syntax::Kind::list) {
    fail(entries.spot, head_of(definition) + " needs a list here; nest one for each parameter");
  }
  Term result{.op = Op::table, .has_tail = definition.body.has_value()};
  result.arguments.push_back(
      term({.text = definition.parameters[level], .spot = entries.spot}, scope, Type::scalar));
  for (const Syntax& entry : entries.children) {
    result.arguments.push_back(table(definition, entry, level + 1, scope));
    if (result.arguments.back()->type != result[1].type) {
      fail(entry.spot,
           "this entry is not " + type_name(result[1].type) + "; make all entries alike");
    }
  }
  result.type = result[1].type;
  if (result.has_tail) result.arguments.push_back(term(*definition.body, scope, result.type));
  return finish(std::move(result), entries.spot);
}

}  // namespace ratecheck
