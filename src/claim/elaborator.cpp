#include "claim/elaborator.hpp"

#include <algorithm>
#include <cmath>

#include "claim/signatures.hpp"
#include "text/limits.hpp"

namespace ratecheck {
namespace {

using Kind = Syntax::Kind;

// An estimate of log2 of the size of a formula of literals, as in 9^9^9, and 0 for any other.
double literal_bits(const Syntax& syntax) {
  if (syntax.kind == Kind::number) {
    const Numeral numeral = read_numeral(syntax.text, syntax.spot.source->place);
    const std::string& digits = numeral.numerator.size() >= numeral.denominator.size()
                                    ? numeral.numerator
                                    : numeral.denominator;
    if (digits.size() > 15) return 3.32 * static_cast<double>(digits.size() - 1);
    return std::log2(std::max(std::stod(digits), 1.0));
  }
  if (syntax.kind != Kind::operation) return 0;
  if (syntax.text == "-" && syntax.children.size() == 1) return literal_bits(syntax.children[0]);
  if (syntax.text != "^") return 0;
  const double base = literal_bits(syntax.children[0]);
  return base == 0 ? 0 : base * std::exp2(literal_bits(syntax.children[1]));
}

std::string types_text(const std::vector<Type>& types, std::string_view separator) {
  std::vector<std::string> names;
  for (const Type type : types) names.push_back(type_name(type));
  return join(names, separator);
}

std::vector<Type> types_of(const std::vector<TermPointer>& terms) {
  std::vector<Type> types;
  for (const TermPointer& term : terms) types.push_back(term->type);
  return types;
}

std::string type_hint(const std::string& name, const std::vector<Type>& given) {
  const bool has_vector = std::count(given.begin(), given.end(), Type::vector) > 0;
  const bool has_matrix = std::count(given.begin(), given.end(), Type::matrix) > 0;
  if (name == "*" && given == std::vector{Type::vector, Type::vector}) return "use dot(a, b)";
  if (has_vector && (name == "<" || name == "<=" || name == "abs" || name == "^")) {
    return "take norm(...) of the vector, or an entry such as v[0]";
  }
  if (has_matrix && !has_vector && (name == "+" || name == "-"))
    return "write c * I for a scalar c";
  std::vector<std::string> forms;
  for (const Signature& signature : signatures()) {
    if (signature.name == name) forms.push_back("(" + types_text(signature.parameters, ", ") + ")");
  }
  return "it takes " + join(forms, " or ");
}

// The innermost binding of a variable or a parameter.
template <class Bindings>
const typename Bindings::mapped_type& bound_to(const Symbol& symbol,
                                               Bindings Environment::*bindings,
                                               const Environment& around, const Spot& spot) {
  if (symbol.kind == Symbol::Kind::unknown) fail(spot, symbol.complaint);
  if (symbol.kind == Symbol::Kind::missing)
    fail(spot, "the instance does not give " + in_quotes(symbol.name) + "; add it to the section");
  for (const Environment* level = &around; level != nullptr; level = level->parent) {
    const auto found = (level->*bindings).find(&symbol);
    if (found != (level->*bindings).end()) return found->second;
  }
  fail(spot, "a range uses the variable " + in_quotes(symbol.name) +
                 " before 'for' binds it; bind it earlier, or give it another name");
}

}  // namespace

void require_arguments(const std::string& function, std::size_t given, std::size_t count,
                       const std::string& example, const Spot& spot) {
  if (given == count) return;
  fail(spot, in_quotes(function) + " takes " + std::to_string(count) + " argument" +
                 (count == 1 ? "" : "s") + ", not " + std::to_string(given) + "; write " + example);
}

Slot Elaborator::add_natural(const Symbol* symbol, const Spot& spot) {
  return (outermost_.values[symbol] = variable(Type::scalar, Sort::natural(), spot))->slots[0];
}

void Elaborator::add_function(const Symbol* variable, const Symbol* definition) {
  outermost_.functions[variable] = {.symbol = definition, .variable = variable->name};
}

TermPointer Elaborator::is_small(const Syntax& quantity, const Symbol* k) {
  const Spot& spot = quantity.spot;
  const TermPointer one = finish({.numeral = read_numeral("1", {})}, spot);
  const TermPointer size = builtin("norm", {term(quantity)}, spot);
  const TermPointer accuracy = builtin("+", {outermost_.values.at(k), one}, spot);
  return builtin("<=", {size, builtin("/", {one, accuracy}, spot)}, spot);
}

TermPointer Elaborator::term(const Syntax& syntax, const Environment& around) {
  if (++depth_ > limits::formula_depth) {
    fail(syntax.spot, "the definitions nest past the limit of 1000 levels; use a recurrence");
  }
  TermPointer result;
  switch (syntax.kind) {
    case Kind::number:
      result =
          finish({.numeral = read_numeral(syntax.text, syntax.spot.source->place)}, syntax.spot);
      break;
    case Kind::name: result = value(*syntax.as_value, syntax.spot, around); break;
    case Kind::call: result = call(syntax, around); break;
    case Kind::list: result = list(syntax, around); break;
    default: result = operation(syntax, around);
  }
  --depth_;
  return result;
}

TermPointer Elaborator::term(const Syntax& syntax, const Environment& around, Type expected) {
  TermPointer result = term(syntax, around);
  if (result->type == expected) return result;
  std::string remedy = "write " + type_name(expected) + " here";
  if (expected == Type::condition) remedy = "compare two values, as in a <= b";
  if (expected == Type::vector) remedy = "write a vector, such as [1] or x(0)";
  fail(syntax.spot,
       "this is " + type_name(result->type) + ", not " + type_name(expected) + "; " + remedy);
}

TermPointer Elaborator::value(const Symbol& symbol, const Spot& spot, const Environment& around) {
  if (symbol.kind == Symbol::Kind::definition) return mention({&symbol}, {}, spot);
  if (symbol.signature != nullptr) return declared(*symbol.signature, {}, spot);
  if (symbol.kind == Symbol::Kind::builtin) return builtin(symbol.name, {}, spot);
  return bound_to(symbol, &Environment::values, around, spot);
}

Elaborator::Function Elaborator::function(const Symbol& symbol, const Spot& spot,
                                          const Environment& around) {
  if (symbol.kind == Symbol::Kind::definition || symbol.home == Home::builtin) return {&symbol};
  return bound_to(symbol, &Environment::functions, around, spot);
}

TermPointer Elaborator::call(const Syntax& syntax, const Environment& around) {
  if (syntax.as_function->kind == Symbol::Kind::form) return binding_form(syntax, around);
  const Function callee = function(*syntax.as_function, syntax.spot, around);
  std::vector<Argument> arguments;
  for (const Syntax& child : syntax.children) arguments.push_back(argument(child, around));
  return apply(callee, arguments, syntax.spot);
}

TermPointer Elaborator::apply(const Function& function, const std::vector<Argument>& arguments,
                              const Spot& spot) {
  const Symbol& symbol = *function.symbol;
  if (function.previous) return previous_term(function, arguments, spot);
  if (symbol.kind == Symbol::Kind::definition) return mention(function, arguments, spot);
  if (symbol.kind == Symbol::Kind::form)
    fail(spot, in_quotes(symbol.name) + " cannot be passed as a function; define one that uses it");
  std::vector<TermPointer> values;
  for (const Argument& argument : arguments) {
    if (!argument.value) fail(argument.spot, "this is a function; give its arguments in brackets");
    values.push_back(argument.value);
  }
  if (const Signature* row = symbol.signature) {
    if (row->role == Role::other && !row->derived.empty())
      fail(spot, in_quotes(row->name) + " may have several values at a point; write resolvent(" +
                     row->name + ", t, y), or declare it in lipschitz_monotone(L)");
    const Signature* only = find_signature(row->derived, std::string(only_member), false);
    if (only != nullptr && types_of(values) == std::vector{Type::vector})
      values.insert(values.begin(), declared(*only, {}, spot));
    return declared(*row, std::move(values), spot);
  }
  while ((symbol.name == "min" || symbol.name == "max") && values.size() > 2) {
    const TermPointer last = values.back();
    values.pop_back();
    values.back() = builtin(symbol.name, {values.back(), last}, spot);
  }
  return builtin(symbol.name, std::move(values), spot);
}

TermPointer Elaborator::operation(const Syntax& syntax, const Environment& around) {
  const std::string& sign = syntax.text;
  if (sign == "^" && !(literal_bits(syntax) <= static_cast<double>(limits::integer_bits))) {
    fail(syntax.spot, "this power passes the limit of 2^28 bits; use a smaller exponent");
  }
  if (syntax.kind != Kind::operation)
    fail(syntax.spot, "a variable can only be bound by the built-in 'all' and 'any'; rename yours");
  std::vector<TermPointer> operands;
  for (const Syntax& child : syntax.children) operands.push_back(term(child, around));
  if (sign == "!=") return builtin("not", {builtin("==", operands, syntax.spot)}, syntax.spot);
  if (sign == "implies") {
    return builtin("or", {builtin("not", {operands[0]}, syntax.spot), operands[1]}, syntax.spot);
  }
  if (sign != ">" && sign != ">=") return builtin(sign, std::move(operands), syntax.spot);
  Term mirrored = *builtin(sign == ">" ? "<" : "<=", {operands[1], operands[0]}, syntax.spot);
  mirrored.flipped = true;
  return finish(std::move(mirrored), syntax.spot);
}

TermPointer Elaborator::list(const Syntax& syntax, const Environment& around) {
  Term result{.op = Op::list, .type = Type::vector};
  result.arguments.push_back(term(syntax.children[0], around));
  const Type entry = result[0].type == Type::vector ? Type::vector : Type::scalar;
  if (result[0].type != entry) {
    fail(syntax.children[0].spot,
         "this is " + type_name(result[0].type) + "; list scalars or rows");
  }
  if (entry == Type::vector) result.type = Type::matrix;
  for (std::size_t i = 1; i < syntax.children.size(); ++i) {
    result.arguments.push_back(term(syntax.children[i], around, entry));
  }
  return finish(std::move(result), syntax.spot);
}

TermPointer Elaborator::builtin(const std::string& name, std::vector<TermPointer> arguments,
                                const Spot& spot) {
  const std::vector<Type> types = types_of(arguments);
  for (const Signature& known : signatures()) {
    if (known.name != name || known.parameters != types) continue;
    if (is_normed_ &&
        (known.op == Op::dot || (known.op == Op::less_equal && types[0] == Type::matrix))) {
      fail(spot, std::string(known.op == Op::dot ? "'dot'" : "the order of matrices") +
                     " needs an inner product, which a normed space lacks; use norm(...), or write "
                     "space = \"hilbert\"");
    }
    return finish({.op = known.op, .type = known.result, .arguments = std::move(arguments)}, spot);
  }
  const bool is_order = name == "<" || name == "<=";
  fail(spot, "type error: " + (is_order ? "an inequality" : in_quotes(name)) + " cannot take " +
                 types_text(types, " and ") + "; " + type_hint(name, types));
}

TermPointer Elaborator::declared(const Signature& row, std::vector<TermPointer> arguments,
                                 const Spot& spot) {
  if (types_of(arguments) != row.parameters) {
    fail(spot, "type error: " + in_quotes(row.name) + " cannot take " +
                   types_text(types_of(arguments), " and ") + "; it takes (" +
                   types_text(row.parameters, ", ") + ")");
  }
  return finish(
      {.op = Op::datum, .type = row.result, .arguments = std::move(arguments), .datum = &row},
      spot);
}

TermPointer Elaborator::variable(Type type, Sort sort, const Spot& spot) {
  return finish({.op = Op::variable, .type = type, .slots = {slots_++}, .sort = sort}, spot);
}

TermPointer Elaborator::finish(Term term, const Spot& spot) {
  term.spot = spot;
  term.id = terms_++;
  derive_properties(term);
  if (terms_ > limits::formula_size || term.depth > limits::formula_depth) {
    fail(spot,
         "with its definitions expanded, the formula passes the limit of 200000 operations "
         "or 1000 levels; use a recurrence or sum(...)");
  }
  return std::make_shared<const Term>(std::move(term));
}

}  // namespace ratecheck
