#include "claim/unfolding.hpp"

#include "claim/glossary.hpp"

namespace ratecheck {
namespace {

using Substitution = std::map<const Symbol*, const Syntax*>;

Syntax unfold(const Syntax& formula, const Substitution& arguments) {
  const bool is_call = formula.kind == Syntax::Kind::call;
  auto argument = arguments.find(formula.as_value);
  if (argument == arguments.end()) argument = arguments.find(formula.as_function);
  if (argument != arguments.end() && !is_call) return *argument->second;
  Syntax result = formula;
  for (Syntax& child : result.children) child = unfold(child, arguments);
  if (argument != arguments.end()) {
    result.text = argument->second->text;
    result.as_function = argument->second->as_function;
  }
  const Symbol* symbol = is_call ? result.as_function : result.as_value;
  if (symbol == nullptr || !is_helper(*symbol, true) ||
      symbol->parameters.size() != result.children.size())
    return result;
  Substitution inner;
  for (std::size_t i = 0; i < result.children.size(); ++i)
    inner[symbol->parameters[i]] = &result.children[i];
  Syntax body = unfold(*symbol->body, inner);
  body.spot = formula.spot;
  return body;
}

// How tightly a formula holds together, as in the parser.
int precedence(const Syntax& formula) {
  static const std::map<std::string, int> levels{{"implies", 1}, {"or", 2}, {"and", 3}, {"not", 4},
                                                 {"<", 5},       {"<=", 5}, {"==", 5},  {"!=", 5},
                                                 {">=", 5},      {">", 5},  {"+", 6},   {"-", 6},
                                                 {"*", 7},       {"/", 7},  {"^", 9},   {"[]", 10}};
  if (formula.kind != Syntax::Kind::operation) return 10;
  return formula.text == "-" && formula.children.size() == 1 ? 8 : levels.at(formula.text);
}

std::string operand_text(const Syntax& formula, int least) {
  return precedence(formula) >= least ? printed(formula) : "(" + printed(formula) + ")";
}

std::string list_text(const std::vector<Syntax>& formulas, std::string_view separator) {
  std::vector<std::string> texts;
  for (const Syntax& formula : formulas) texts.push_back(printed(formula));
  return join(texts, separator);
}

std::string operation_text(const Syntax& formula) {
  const std::string& sign = formula.text;
  const std::vector<Syntax>& parts = formula.children;
  const int level = precedence(formula);
  if (parts.size() == 1) return (sign == "not" ? "not " : sign) + operand_text(parts[0], 9);
  if (sign == "[]") return operand_text(parts[0], level) + "[" + printed(parts[1]) + "]";
  const bool groups_left = level != 1 && level != 5 && level != 9;
  return operand_text(parts[0], level + (groups_left ? 0 : 1)) +
         (level < 7 ? " " + sign + " " : sign) + operand_text(parts[1], level + 1);
}

std::string domain_text(const Syntax& domain) {
  const std::string& kind = domain.text;
  if (kind == ">=" || kind == ">" || kind == "=")
    return kind + " " + list_text(domain.children, "");
  if (kind == "..") return "in " + list_text(domain.children, "..");
  if (kind == "{}") return "in {" + list_text(domain.children, ", ") + "}";
  return "in " + kind +
         (domain.children.empty() ? "" : "(" + list_text(domain.children, ", ") + ")");
}

}  // namespace

bool is_helper(const Symbol& symbol, bool in_builtin) {
  if (symbol.kind != Symbol::Kind::definition || symbol.first || symbol.entries) return false;
  if (symbol.home == Home::paper) {
    return symbol.name.ends_with("_with") || symbol.name.ends_with("_at") ||
           (in_builtin && symbol.name == "residual");
  }
  return in_builtin && symbol.home == Home::where && symbol.body->kind == Syntax::Kind::call &&
         symbol.body->as_function->kind != Symbol::Kind::form;
}

Syntax unfolded(const Syntax& formula) { return unfold(formula, {}); }

// Samples and proofs are left out: they say how a statement is checked, and not what it states.
std::string printed(const Syntax& formula) {
  const std::vector<Syntax>& parts = formula.children;
  const Symbol* symbol = formula.as_value != nullptr ? formula.as_value : formula.as_function;
  std::string name =
      symbol != nullptr && symbol->is_hidden ? qualified_name(*symbol) : formula.text;
  switch (formula.kind) {
    case Syntax::Kind::operation: return operation_text(formula);
    case Syntax::Kind::list: return "[" + list_text(parts, ", ") + "]";
    case Syntax::Kind::binder: return name + " " + domain_text(parts[0]);
    case Syntax::Kind::call:
      if (parts.size() == 3 && parts[0].kind == Syntax::Kind::binder)
        return name + "(" + list_text({parts[0], parts[1]}, ", ") + ")";
      return name + "(" + list_text(parts, ", ") + ")";
    default: return name;
  }
}

}  // namespace ratecheck
