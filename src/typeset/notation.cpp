#include "typeset/notation.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "claim/signatures.hpp"
#include "claim/symbol.hpp"
#include "ratecheck/error.hpp"

namespace ratecheck {
namespace {

using Kind = Syntax::Kind;
using math::Sign;

// Beyond these a formula is shown as text: TeX has 255 levels of groups.
constexpr int deepest_formula = 48;
constexpr std::size_t longest_formula = 4000;
constexpr std::size_t widest_fraction = 34;
constexpr std::size_t widest_coefficient = 6;  // it stays on the line of its factor
constexpr std::size_t most_entries = 12;

// How tightly a piece holds together. An operand that is looser than its place allows is bracketed.
enum class Hold {
  implication,
  disjunction,
  conjunction,
  relation,
  sum,
  negative,
  open_product,  // it would swallow a factor on its right, as a sum sign or a/b does
  product,
  fraction,
  power,
  atom,
};

struct Piece {
  Math math;
  Hold hold = Hold::atom;
  bool starts_with_number = false;  // so a factor before it needs a dot
};

const std::map<std::string, Sign>& relations() {
  static const std::map<std::string, Sign> signs{
      {"<", {"&lt;", "<"}},   {"<=", {"≤", "\\leq"}}, {"==", {"=", "="}},  {"=", {"=", "="}},
      {"!=", {"≠", "\\neq"}}, {">=", {"≥", "\\geq"}}, {">", {"&gt;", ">"}}};
  return signs;
}

Math equals() { return math::infix({"=", "="}); }
Math member() { return math::infix({"∈", "\\in"}); }
Math minus() { return math::infix({"−", "-"}); }
Math dots() { return math::symbol({"…", "\\ldots"}); }
Math braced(const Math& inside) { return math::fenced({"{", "\\{"}, inside, {"}", "\\}"}); }
Math bracketed(const Math& inside) { return math::fenced({"[", "["}, inside, {"]", "]"}); }

bool is_relation(const Syntax& syntax) {
  return syntax.kind == Kind::operation && relations().contains(syntax.text);
}

bool is_condition(const Syntax& syntax) {
  static const std::set<std::string> words{"and", "or", "not", "implies", "all", "any"};
  return is_relation(syntax) || (!syntax.children.empty() && words.contains(syntax.text));
}

bool mentions(const Syntax& syntax, const std::string& name) {
  return syntax.text == name ||
         std::any_of(syntax.children.begin(), syntax.children.end(),
                     [&](const Syntax& child) -> bool { return mentions(child, name); });
}

class Typesetter {
 public:
  // In `compact` places, such as subscripts and vectors, a quotient is written with a slash.
  Typesetter(const OwnFunctions& own, bool compact) : own_(own), compact_(compact) {}

  [[nodiscard]] Math at_least(Hold hold, const Syntax& syntax) const {
    return held(hold, piece(syntax)).math;
  }
  [[nodiscard]] Math free(const Syntax& syntax) const { return piece(syntax).math; }

 private:
  static Piece held(Hold hold, Piece piece) {
    if (piece.hold >= hold) return piece;
    return {math::parenthesised(piece.math)};
  }

  [[nodiscard]] Math small(const Syntax& syntax) const {
    return Typesetter(own_, true).free(syntax);
  }

  [[nodiscard]] std::vector<Math> each(const std::vector<Syntax>& items) const {
    std::vector<Math> all;
    for (const Syntax& item : items) all.push_back(free(item));
    return all;
  }

  [[nodiscard]] Piece piece(const Syntax& syntax) const {
    switch (syntax.kind) {
      case Kind::number: {
        const bool has_exponent = syntax.text.find_first_of("eE") != std::string::npos;
        return {math::digits(syntax.text), has_exponent ? Hold::product : Hold::atom, true};
      }
      case Kind::name: return {math::name(syntax.text)};
      case Kind::call: return call(syntax);
      case Kind::list: return {Typesetter(own_, true).list(syntax.children)};
      case Kind::binder: return {binder(syntax)};
      default: return syntax.children.size() == 1 ? unary(syntax) : binary(syntax);
    }
  }

  [[nodiscard]] Math list(const std::vector<Syntax>& items) const {
    const auto is_row = [&](const Syntax& item) -> bool {
      return item.kind == Kind::list && item.children.size() == items[0].children.size() &&
             item.children.size() <= most_entries;
    };
    if (items.size() > most_entries || !std::all_of(items.begin(), items.end(), is_row))
      return math::parenthesised(math::listed(each(items)));
    std::vector<std::vector<Math>> rows;
    for (const Syntax& row : items) rows.push_back(each(row.children));
    return math::matrix(rows);
  }

  [[nodiscard]] Math binder(const Syntax& syntax) const {
    const Math variable = math::name(syntax.text);
    const std::string& kind = syntax.children[0].text;
    const std::vector<Math> data = each(syntax.children[0].children);
    if (kind == "=") return variable + equals() + data[0];
    if (relations().contains(kind))
      return math::words("integer ") + variable + math::infix(relations().at(kind)) + data[0];
    if (kind == "counterfunctions") {
      const Math naturals = math::symbol({"ℕ", "\\mathbf{N}"});
      return variable + math::infix({"∶", ":"}) + naturals + math::infix({"→", "\\to"}) + naturals;
    }
    Math set = math::name("H");
    if (kind == "..") set = braced(math::listed({data[0], dots(), data[1]}));
    if (kind == "{}") set = braced(math::listed(data));
    if (kind == "interval") set = bracketed(math::listed(data));
    if (kind == "reals") set = math::symbol({"ℝ", "\\mathbf{R}"});
    if (kind == "ball") set = math::name("Bbar") + math::parenthesised(math::listed(data));
    return variable + member() + set;
  }

  [[nodiscard]] Piece unary(const Syntax& syntax) const {
    const Syntax& operand = syntax.children[0];
    if (syntax.text == "not")
      return {math::symbol({"¬", "\\neg"}) + at_least(Hold::atom, operand), Hold::relation};
    return {math::symbol({"−", "-"}) + at_least(Hold::open_product, operand), Hold::negative};
  }

  [[nodiscard]] Piece binary(const Syntax& syntax) const {
    const std::string& sign = syntax.text;
    const Syntax& a = syntax.children[0];
    const Syntax& b = syntax.children[1];
    if (sign == "*") return product(piece(a), piece(b));
    if (sign == "/") return quotient(piece(a), piece(b));
    if (sign == "[]") return {at_least(Hold::atom, a) + bracketed(small(b))};
    if (sign == "^") {
      const Piece base = held(Hold::atom, piece(a));
      return {math::scripts(base.math, {}, small(b)), Hold::power, base.starts_with_number};
    }
    if (sign == "+" || sign == "-") {
      return {at_least(Hold::sum, a) + (sign == "+" ? math::infix({"+", "+"}) : minus()) +
                  at_least(Hold::open_product, b),
              Hold::sum};
    }
    if (is_relation(syntax)) return {at_least(Hold::sum, a) + rest_of(syntax), Hold::relation};
    // The parser writes a <= b <= c as two comparisons that share b.
    if (sign == "and" && is_relation(a) && is_relation(b) &&
        a.children[1].spot.offset == b.children[0].spot.offset)
      return {free(a) + rest_of(b), Hold::relation};
    if (sign == "implies") {
      return {at_least(Hold::disjunction, a) + math::infix({"⇒", "\\Rightarrow"}) +
                  at_least(Hold::disjunction, b),
              Hold::implication};
    }
    const Hold hold = sign == "and" ? Hold::conjunction : Hold::disjunction;
    return {at_least(a.text == sign ? hold : Hold::relation, a) + math::words(" " + sign + " ") +
                at_least(Hold::relation, b),
            hold};
  }

  [[nodiscard]] Math rest_of(const Syntax& comparison) const {
    return math::infix(relations().at(comparison.text)) +
           at_least(Hold::sum, comparison.children[1]);
  }

  static Piece product(Piece a, Piece b) {
    a = held(Hold::product, std::move(a));
    b = held(Hold::open_product, std::move(b));
    const Math gap =
        math::times() + (a.math.width > widest_coefficient ? math::line_break() : Math());
    return {a.math + (b.starts_with_number ? math::infix({"⋅", "\\cdot"}) : gap) + b.math,
            std::min(b.hold, Hold::product), a.starts_with_number};
  }

  [[nodiscard]] Piece quotient(Piece a, Piece b) const {
    if (!compact_ && std::max(a.math.width, b.math.width) <= widest_fraction) {
      // 2 before 1/3 must not read as a mixed number.
      return {math::fraction(a.math, b.math), Hold::fraction, a.starts_with_number};
    }
    const bool is_signed_number = a.hold == Hold::negative && a.math.runs.size() == 1;
    if (!is_signed_number) a = held(Hold::product, std::move(a));
    return {a.math + math::symbol({"/", "/"}) + held(Hold::power, std::move(b)).math,
            is_signed_number ? Hold::negative : Hold::open_product, a.starts_with_number};
  }

  [[nodiscard]] Piece call(const Syntax& syntax) const {
    std::optional<Piece> special;
    const Signature* row =
        syntax.as_function != nullptr && syntax.as_function->kind == Symbol::Kind::builtin
            ? syntax.as_function->signature
            : nullptr;
    if (row != nullptr && row->role == Role::term && syntax.children.size() == 1)
      return {math::name(syntax.text, small(syntax.children[0]))};
    const bool hides_operation =
        row != nullptr &&
        (is_form(syntax.text) || find_signature(signatures(), syntax.text, true) != nullptr);
    const bool is_own = syntax.as_function != nullptr && !hides_operation
                            ? syntax.as_function->home < Home::paper &&
                                  syntax.as_function->kind != Symbol::Kind::unknown
                            : hides_operation || own_.contains(syntax.text);
    if (!is_own) special = function(syntax);
    if (!is_own && !special) special = binding_form(syntax);
    if (special) return *special;
    return {math::name(syntax.text) + math::parenthesised(math::listed(each(syntax.children)))};
  }

  // A claim that was never compiled may have any number of arguments.
  [[nodiscard]] std::optional<Piece> function(const Syntax& syntax) const {
    static const std::map<std::string, std::pair<Sign, Sign>> fences{
        {"norm", {{"‖", "\\|"}, {"‖", "\\|"}}},
        {"abs", {{"|", "|"}, {"|", "|"}}},
        {"ceil", {{"⌈", "\\lceil"}, {"⌉", "\\rceil"}}},
        {"floor", {{"⌊", "\\lfloor"}, {"⌋", "\\rfloor"}}},
        {"dot", {{"⟨", "\\langle"}, {"⟩", "\\rangle"}}}};
    const std::string& name = syntax.text;
    const std::vector<Syntax>& parts = syntax.children;
    if (const auto fence = fences.find(name); fence != fences.end())
      return {{math::fenced(fence->second.first, math::listed(each(parts)), fence->second.second)}};
    if (name == "min" || name == "max")
      return {{math::name(name) + braced(math::listed(each(parts)))}};
    if (parts.size() == 1 && name == "sqrt") return {{math::root(free(parts[0])), Hold::power}};
    if (parts.size() == 1 && (name == "x" || name == "alpha"))
      return {{math::name(name, small(parts[0]))}};
    if (parts.size() == 2 && (name == "T" || name == "Ttilde"))
      return {
          {math::name(name, small(parts[0])) + at_least(Hold::atom, parts[1]), Hold::open_product}};
    if (parts.size() == 2 && name == "mod") {
      return {{math::parenthesised(at_least(Hold::power, parts[0]) + math::words(" mod ") +
                                   at_least(Hold::power, parts[1]))}};
    }
    if (parts.size() != 3 || name != "if") return std::nullopt;
    return {{math::parenthesised(free(parts[1]) + math::words(" if ") + free(parts[0]) +
                                 math::words(", else ") + free(parts[2]))}};
  }

  [[nodiscard]] Piece fold(bool adds, const Math& index, const Syntax& first, const Syntax& last,
                           const Math& term) const {
    return {math::limits(adds ? Sign{"∑", "\\sum"} : Sign{"∏", "\\prod"},
                         index + equals() + small(first), small(last)) +
                term,
            Hold::open_product};
  }

  [[nodiscard]] std::optional<Piece> binding_form(const Syntax& syntax) const {
    const std::string& name = syntax.text;
    const std::vector<Syntax>& parts = syntax.children;
    if (parts.size() >= 2 && (name == "all" || name == "any")) {
      return {{math::symbol(name == "all" ? Sign{"∀", "\\forall"} : Sign{"∃", "\\exists"}) +
                   free(parts[0]) + math::words(" ") + math::parenthesised(free(parts[1])),
               Hold::relation}};
    }
    if (parts.size() == 4 && (name == "sum" || name == "prod")) {
      return fold(name == "sum", free(parts[0]), parts[1], parts[2],
                  at_least(Hold::open_product, parts[3]));
    }
    if (parts.size() == 4 && name == "iterate") {
      const Math map = free(parts[0]) + math::infix({"↦", "\\mapsto"}) + free(parts[3]);
      return {{math::scripts(math::parenthesised(map), {}, math::parenthesised(small(parts[2]))) +
                   math::line_break() + math::parenthesised(free(parts[1])),
               Hold::product}};
    }
    if (parts.size() == 2 && name == "running_max") {
      const Math f = free(parts[0]);
      return {{math::name("max") +
               braced(math::listed({f + math::parenthesised(math::digits("0")), dots(),
                                    f + math::parenthesised(free(parts[1]))}))}};
    }
    if (parts.size() != 2 || (name != "step_sum" && name != "step_product") ||
        mentions(syntax, "i") || own_.contains("alpha"))
      return std::nullopt;
    const Math step = math::name("alpha", math::name("i"));
    const Math factor =
        math::parenthesised(math::digits("1") + minus() + math::name("gamma") + step);
    return fold(name == "step_sum", math::name("i"), parts[0], parts[1],
                name == "step_sum" ? step : factor);
  }

  const OwnFunctions& own_;
  bool compact_;
};

Math signed_digits(const std::string& text) {
  const bool negative = text.starts_with('-');
  const std::string size = text.substr(negative ? 1 : 0);
  return (negative ? math::symbol({"−", "-"}) : Math()) +
         (size == "inf" ? math::symbol({"∞", "\\infty"}) : math::digits(size));
}

std::optional<Math> exactly(const Number& number, std::size_t most) {
  const std::string& exact = number.value.empty() ? number.radicals : number.value;
  if (exact.empty() || exact.size() > most) return std::nullopt;
  if (number.value.empty()) return typeset_text(exact);
  const std::size_t slash = exact.find('/');
  if (slash == std::string::npos) return signed_digits(exact);
  return signed_digits(exact.substr(0, slash)) + math::symbol({"/", "/"}) +
         math::digits(exact.substr(slash + 1));
}

Math enclosure(const Number& number) {
  return bracketed(math::listed({signed_digits(number.lower), signed_digits(number.upper)}));
}

}  // namespace

Math typeset(const Syntax& syntax, const OwnFunctions& own) {
  if (syntax.depth > deepest_formula || syntax.formula().size() > longest_formula)
    return math::code(syntax.formula());
  return Typesetter(own, false).free(syntax);
}

std::vector<Math> typeset(const Definition& definition, OwnFunctions own) {
  own.insert(definition.parameters.begin(), definition.parameters.end());
  if (!definition.parameters.empty()) own.insert(definition.name);
  std::vector<Math> parameters;
  for (const std::string& parameter : definition.parameters)
    parameters.push_back(math::name(parameter));
  const auto head = [&]() -> Math {
    const Math name = math::name(definition.name);
    return parameters.empty() ? name : name + math::parenthesised(math::listed(parameters));
  };
  std::vector<Math> lines;
  if (definition.first) {
    const Math index = std::exchange(parameters.back(), math::digits("0"));
    lines.push_back(head() + equals() + typeset(*definition.first, own));
    parameters.back() = index + math::infix({"+", "+"}) + math::digits("1");
  }
  if (definition.entries) {
    lines.push_back(head() + math::words(" starts as ") + typeset(*definition.entries, own));
    // A list that goes on with its last value has that value for its body.
    if (definition.body && definition.body->spot.source == definition.entries->spot.source)
      return {lines.back() + math::words(" and repeats its last value")};
  }
  if (definition.body) {
    lines.push_back((definition.entries ? math::words("and then ") : Math()) + head() +
                    (is_condition(*definition.body) ? math::words(" means ") : equals()) +
                    typeset(*definition.body, own));
  }
  return lines;
}

Math typeset_text(const std::string& formula) {
  try {
    return typeset(parse_expression(formula, {}));
  } catch (const InputError&) {
    return math::code(formula);
  }
}

Math typeset_value(const Quantity& quantity, std::size_t most) {
  if (quantity.shape == Quantity::Shape::function) return equals() + typeset_text(quantity.formula);
  std::vector<Math> entries;
  bool is_exact = true;
  for (const Number& entry : quantity.entries) {
    const std::optional<Math> exact = exactly(entry, most);
    is_exact = is_exact && exact;
    entries.push_back(exact ? *exact : enclosure(entry));
  }
  const Math all = math::listed(entries);
  return (is_exact ? equals() : member()) +
         (quantity.shape == Quantity::Shape::scalar ? all : math::parenthesised(all));
}

Math typeset(const Quantity& quantity, std::size_t most) {
  const bool is_function = quantity.shape == Quantity::Shape::function;
  return math::name(quantity.name) +
         (is_function ? math::parenthesised(math::name(quantity.parameter)) : Math()) +
         typeset_value(quantity, most);
}

}  // namespace ratecheck
