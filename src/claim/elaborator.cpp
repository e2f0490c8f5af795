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
    if (signature.name != name) continue;
    std::vector<std::string> names;
    for (const Type type : signature.parameters) names.push_back(type_name(type));
    forms.push_back("(" + join(names, ", ") + ")");
  }
  return "it takes " + join(forms, " or ");
}

[[noreturn]] void unknown_name(const Syntax& syntax, const Scope& scope) {
  const std::string shown = in_quotes(syntax.text);
  const bool called = syntax.kind == Kind::call;
  if (called && (scope.value(syntax.text) != nullptr || is_builtin(syntax.text, false))) {
    fail(syntax.spot, shown + " is not a function; write * for a product");
  }
  if (!called && (scope.function(syntax.text) != nullptr || is_builtin(syntax.text, true))) {
    fail(syntax.spot, shown + " is a function; give its arguments in brackets");
  }
  std::vector<std::string> names = scope.names();
  for (const Signature& signature : signatures()) names.emplace_back(signature.name);
  names.insert(names.end(), {"sum", "prod", "all", "any", "iterate", "running_max"});
  fail(syntax.spot, "unknown name " + shown + ": no 'for' or [define] brings it in; " +
                        suggest(syntax.text, names));
}

}  // namespace

bool is_builtin(const std::string& name, bool function) {
  return std::any_of(signatures().begin(), signatures().end(), [&](const Signature& known) -> bool {
    return known.name == name && known.parameters.empty() != function;
  });
}

void require_arguments(const Syntax& call, std::size_t count, const std::string& example) {
  if (call.children.size() == count) return;
  fail(call.spot, in_quotes(call.text) + " takes " + std::to_string(count) + " argument" +
                      (count == 1 ? "" : "s") + ", not " + std::to_string(call.children.size()) +
                      "; write " + example);
}

TermPointer Elaborator::term(const Syntax& syntax, const Scope& scope) {
  if (++depth_ > limits::formula_depth) {
    fail(syntax.spot, "the definitions nest past the limit of 1000 levels; use a recurrence");
  }
  TermPointer result;
  switch (syntax.kind) {
    case Kind::number:
      result =
          finish({.numeral = read_numeral(syntax.text, syntax.spot.source->place)}, syntax.spot);
      break;
    case Kind::name: result = name(syntax, scope); break;
    case Kind::call: result = call(syntax, scope); break;
    case Kind::list: result = list(syntax, scope); break;
    default: result = operation(syntax, scope);
  }
  --depth_;
  return result;
}

TermPointer Elaborator::term(const Syntax& syntax, const Scope& scope, Type expected) {
  TermPointer result = term(syntax, scope);
  if (result->type == expected) return result;
  std::string remedy = "write " + type_name(expected) + " here";
  if (expected == Type::condition) remedy = "compare two values, as in a <= b";
  if (expected == Type::vector) remedy = "write a vector, such as [1] or x(0)";
  fail(syntax.spot,
       "this is " + type_name(result->type) + ", not " + type_name(expected) + "; " + remedy);
}

std::vector<TermPointer> Elaborator::terms(const std::vector<Syntax>& syntaxes,
                                           const Scope& scope) {
  std::vector<TermPointer> results;
  results.reserve(syntaxes.size());
  for (const Syntax& syntax : syntaxes) results.push_back(term(syntax, scope));
  return results;
}

TermPointer Elaborator::name(const Syntax& syntax, const Scope& scope) {
  if (const Meaning* meaning = scope.value(syntax.text)) {
    return meaning->term ? meaning->term : expand(*meaning, syntax, scope);
  }
  if (!is_builtin(syntax.text, false)) unknown_name(syntax, scope);
  return builtin(syntax.text, {}, syntax.spot);
}

TermPointer Elaborator::call(const Syntax& syntax, const Scope& scope) {
  const Meaning* meaning = scope.function(syntax.text);
  if (meaning != nullptr && meaning->term) return previous_term(*meaning, syntax, scope);
  if (meaning != nullptr && meaning->definition != nullptr) return expand(*meaning, syntax, scope);
  const std::string& function = meaning != nullptr ? meaning->builtin : syntax.text;
  if (!is_builtin(function, true)) {
    if (TermPointer form = binding_form(syntax, scope)) return form;
    unknown_name(syntax, scope);
  }
  std::vector<TermPointer> arguments = terms(syntax.children, scope);
  while ((function == "min" || function == "max") && arguments.size() > 2) {
    const TermPointer last = arguments.back();
    arguments.pop_back();
    arguments.back() = builtin(function, {arguments.back(), last}, syntax.spot);
  }
  return builtin(function, std::move(arguments), syntax.spot);
}

TermPointer Elaborator::operation(const Syntax& syntax, const Scope& scope) {
  const std::string& sign = syntax.text;
  if (sign == "^" && !(literal_bits(syntax) <= static_cast<double>(limits::integer_bits))) {
    fail(syntax.spot, "this power passes the limit of 2^28 bits; use a smaller exponent");
  }
  std::vector<TermPointer> operands = terms(syntax.children, scope);
  if (sign == "!=") return builtin("not", {builtin("==", operands, syntax.spot)}, syntax.spot);
  if (sign == "implies") {
    return builtin("or", {builtin("not", {operands[0]}, syntax.spot), operands[1]}, syntax.spot);
  }
  if (sign != ">" && sign != ">=") return builtin(sign, std::move(operands), syntax.spot);
  Term mirrored = *builtin(sign == ">" ? "<" : "<=", {operands[1], operands[0]}, syntax.spot);
  mirrored.flipped = true;
  return finish(std::move(mirrored), syntax.spot);
}

TermPointer Elaborator::list(const Syntax& syntax, const Scope& scope) {
  Term result{.op = Op::list, .type = Type::vector};
  result.arguments.push_back(term(syntax.children[0], scope));
  const Type entry = result[0].type == Type::vector ? Type::vector : Type::scalar;
  if (result[0].type != entry) {
    fail(syntax.children[0].spot,
         "this is " + type_name(result[0].type) + "; list scalars or rows");
  }
  if (entry == Type::vector) result.type = Type::matrix;
  for (std::size_t i = 1; i < syntax.children.size(); ++i) {
    result.arguments.push_back(term(syntax.children[i], scope, entry));
  }
  return finish(std::move(result), syntax.spot);
}

TermPointer Elaborator::builtin(const std::string& name, std::vector<TermPointer> arguments,
                                const Spot& spot) {
  std::vector<Type> types;
  types.reserve(arguments.size());
  for (const TermPointer& argument : arguments) types.push_back(argument->type);
  for (const Signature& known : signatures()) {
    if (known.name != name || known.parameters != types) continue;
    return finish({.op = known.op,
                   .type = known.result,
                   .arguments = std::move(arguments),
                   .datum = known.datum},
                  spot);
  }
  std::vector<std::string> given;
  given.reserve(types.size());
  for (const Type type : types) given.push_back(type_name(type));
  const bool is_order = name == "<" || name == "<=";
  fail(spot, "type error: " + (is_order ? "an inequality" : in_quotes(name)) + " cannot take " +
                 join(given, " and ") + "; " + type_hint(name, types));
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
