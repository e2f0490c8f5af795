#include <algorithm>

#include "claim/lexer.hpp"
#include "claim/spelling.hpp"
#include "claim/syntax.hpp"
#include "text/limits.hpp"

namespace ratecheck {
namespace {

using Kind = Syntax::Kind;
using Words = std::initializer_list<std::string_view>;

// Recursive descent, one function for each level of precedence, loosest first.
class Parser {
 public:
  Parser(const std::string& text, const Place& place)
      : source_(std::make_shared<const Source>(Source{std::string(trim(spelt_out(text))), place})),
        tokens_(tokenize(source_)) {}

  Syntax whole(Syntax (Parser::*rule)()) {
    Syntax result = (this->*rule)();
    if (next().kind == Token::Kind::end) return result;
    if (sees({"="})) fail(here(), "write == to compare two values");
    if (sees({","})) fail(here(), "unexpected comma; write decimals with a point, as in 0.5");
    fail(here(), "unexpected " + in_quotes(next().text) +
                     "; check the brackets, and write * for a product");
  }

  Syntax expression() {
    const Nesting nesting(*this);
    Syntax premise = chain({"or"}, &Parser::conjunction);
    if (!sees({"implies"})) return premise;
    const Token word = take();
    return binary(word, std::move(premise), expression());
  }

  Syntax binder() {
    if (next().kind != Token::Kind::word) malformed_binder();
    const Token variable = take();
    std::vector<Syntax> parts{domain()};
    if (sees({"at", "with"})) {
      Token word = take();
      std::vector<Syntax> values;
      if (word.text == "with" || sees({"{"})) {
        values = enclosed("{", "}");
      } else {
        values = range();
        word.text = "..";
      }
      parts.push_back(node(Kind::samples, word, std::move(values)));
    }
    return node(Kind::binder, variable, std::move(parts));
  }

  Syntax declaration() {
    if (next().kind == Token::Kind::word && tokens_[position_ + 1].text == ",")
      fail(here(), "an entry declares one name; write one entry for each");
    if (next().kind != Token::Kind::word || tokens_[position_ + 1].text != "in")
      return expression();
    const Token name = take();
    take();
    return node(Kind::binder, name, {primary()});
  }

 private:
  class Nesting {
   public:
    explicit Nesting(Parser& parser) : level_(parser.nesting_) {
      if (++level_ > 2 * limits::nesting) {
        fail(parser.here(), "the nesting passes the limit of 100 levels; name parts in [define]");
      }
    }
    Nesting(const Nesting&) = delete;
    Nesting& operator=(const Nesting&) = delete;
    ~Nesting() { --level_; }

   private:
    int& level_;  // a pair of brackets counts twice: in expression() and in signed_power()
  };

  Syntax conjunction() { return chain({"and"}, &Parser::negated); }

  Syntax negated() {
    if (!sees({"not"})) return comparison();
    const Nesting nesting(*this);
    const Token word = take();
    return unary(word, negated());
  }

  // a <= b <= c means a <= b and b <= c.
  Syntax comparison() {
    const Words signs{"<", "<=", "==", "!=", ">=", ">"};
    Syntax left = sum();
    if (!sees(signs)) return left;
    Token sign = take();
    Syntax result = binary(sign, std::move(left), sum());
    if (!sees(signs)) return result;
    sign = take();
    Syntax second = binary(sign, result.children[1], sum());
    sign.text = "and";
    return binary(sign, std::move(result), std::move(second));
  }

  Syntax sum() { return chain({"+", "-"}, &Parser::product); }
  Syntax product() { return chain({"*", "/"}, &Parser::signed_power); }

  // -a^b is -(a^b), and a^b^c is a^(b^c).
  Syntax signed_power() {
    const Nesting nesting(*this);
    if (sees({"+", "-"})) {
      const Token sign = take();
      return sign.text == "+" ? signed_power() : unary(sign, signed_power());
    }
    Syntax base = primary();
    while (sees({"["})) {
      Token bracket = take();
      bracket.text = "[]";
      base = binary(bracket, std::move(base), expression());
      expect("]");
    }
    if (!sees({"^"})) return base;
    const Token caret = take();
    return binary(caret, std::move(base), signed_power());
  }

  Syntax primary() {
    const Token first = next();
    if (first.kind == Token::Kind::number) return node(Kind::number, take(), {});
    if (sees({"["})) return node(Kind::list, first, enclosed("[", "]"));
    if (sees({"("})) {
      take();
      Syntax inner = expression();
      expect(")");
      return inner;
    }
    if (sees({"<"})) refuse_notation(here(), "< and > only compare, and are no inner product");
    if (sees({"{"})) refuse_notation(here(), "braces only hold a subscript or a set");
    if (first.kind != Token::Kind::word)
      fail(here(), "a value is missing; write a number or a name");
    take();
    if (!sees({"("})) return node(Kind::name, first, {});
    if (first.text != "all" && first.text != "any")
      return node(Kind::call, first, enclosed("(", ")"));
    take();
    std::vector<Syntax> parts{binder()};
    while (sees({","})) {
      take();
      parts.push_back(expression());
    }
    expect(")");
    return node(Kind::call, first, std::move(parts));
  }

  Syntax domain() {
    if (sees({">=", ">", "="})) {
      const Token sign = take();
      return node(Kind::domain, sign, {sum()});
    }
    if (!sees({"in"})) malformed_binder();
    take();
    Token first = next();
    if (sees({"space", "counterfunctions"}) || sees_reals()) return node(Kind::domain, take(), {});
    if (sees({"interval", "ball"})) {
      take();
      return node(Kind::domain, first, enclosed("(", ")"));
    }
    const bool listed = sees({"{"});
    first.text = listed ? "{}" : "..";
    return node(Kind::domain, first, listed ? enclosed("{", "}") : range());
  }

  // `reals` may also be a user's constant, at the start of a range.
  [[nodiscard]] bool sees_reals() const {
    if (!sees({"reals"})) return false;
    const std::string_view after = tokens_[position_ + 1].text;
    return after.empty() || after == "," || after == ")" || after == "at" || after == "with";
  }

  std::vector<Syntax> range() {
    std::vector<Syntax> ends{sum()};
    expect("..");
    ends.push_back(sum());
    return ends;
  }

  std::vector<Syntax> enclosed(std::string_view opening, std::string_view closing) {
    expect(opening);
    std::vector<Syntax> items;
    items.push_back(expression());
    while (sees({","})) {
      take();
      items.push_back(expression());
    }
    expect(closing);
    return items;
  }

  Syntax chain(Words operators, Syntax (Parser::*operand)()) {
    Syntax left = (this->*operand)();
    while (sees(operators)) {
      const Token sign = take();
      left = binary(sign, std::move(left), (this->*operand)());
    }
    return left;
  }

  Syntax unary(const Token& sign, Syntax operand) {
    std::vector<Syntax> operands;
    operands.push_back(std::move(operand));
    return node(Kind::operation, sign, std::move(operands));
  }

  Syntax binary(const Token& sign, Syntax left, Syntax right) {
    std::vector<Syntax> operands;
    operands.push_back(std::move(left));
    operands.push_back(std::move(right));
    return node(Kind::operation, sign, std::move(operands));
  }

  Syntax node(Kind kind, const Token& token, std::vector<Syntax> children) {
    Syntax result{kind, std::string(token.text), std::move(children), {source_, token.offset}};
    for (const Syntax& child : result.children)
      result.depth = std::max(result.depth, child.depth + 1);
    if (result.depth > limits::formula_depth) {
      fail(result.spot, "the formula passes the limit of 1000 operations in a row; use sum(...)");
    }
    return result;
  }

  [[noreturn]] void malformed_binder() const {
    fail(here(),
         "a variable needs a range; write it as 'n >= 0', 'i in 0..5', 't in reals' or 'y in "
         "space'");
  }

  // As in "t in [0, 1]" or "h in (0, 1]".
  [[nodiscard]] bool is_within_interval() const {
    for (std::size_t i = position_; i-- > 0;) {
      if (tokens_[i].text == "..") return false;
      if (tokens_[i].text != "in") continue;
      const std::string_view start = tokens_[i + 1].text;
      return start == "[" || start == "(" || start == "interval";
    }
    return false;
  }

  void expect(std::string_view symbol) {
    if (!sees({symbol}) && (symbol == ".." || sees({",", "]", ")"})) && is_within_interval())
      fail(here(),
           "for the reals from a to b write interval(a, b), and for the integers a..b; an open end "
           "takes a condition of its own, such as t > a");
    if (!sees({symbol})) {
      fail(here(),
           in_quotes(symbol) + " is missing; check the brackets, and write * for a product");
    }
    take();
  }

  [[nodiscard]] bool sees(Words words) const {
    return std::find(words.begin(), words.end(), next().text) != words.end();
  }
  [[nodiscard]] const Token& next() const { return tokens_[position_]; }
  [[nodiscard]] Spot here() const { return {source_, next().offset}; }
  Token take() { return tokens_[position_++]; }

  std::shared_ptr<const Source> source_;
  std::vector<Token> tokens_;
  std::size_t position_ = 0;
  int nesting_ = -2;  // the outermost level has no brackets
};

}  // namespace

Syntax parse_expression(const std::string& text, const Place& place) {
  return Parser(text, place).whole(&Parser::expression);
}

Syntax parse_binder(const std::string& text, const Place& place) {
  return Parser(text, place).whole(&Parser::binder);
}

Syntax parse_declaration(const std::string& text, const Place& place) {
  return Parser(text, place).whole(&Parser::declaration);
}

}  // namespace ratecheck
