#include "smtlib/script.hpp"

#include <algorithm>

#include "text/document.hpp"
#include "text/limits.hpp"

namespace ratecheck::smtlib {
namespace {

using verifier::Fraction;
using verifier::Integer;
using verifier::Real;

Expression literal(const Fraction& value) {
  if (value.sign() < 0) return call("-", {literal(-value)});
  const Expression top = value.top().str();
  return value.bottom() == 1 ? top : call("/", {top, value.bottom().str()});
}

}  // namespace

Expression call(const std::string& function, const Expressions& arguments) {
  static const std::map<std::string, Expression> neutral{
      {"+", "0"}, {"*", "1"}, {"and", "true"}, {"or", "false"}};
  if (arguments.size() < 2 && neutral.contains(function))
    return arguments.empty() ? neutral.at(function) : arguments[0];
  Expression text = "(" + function + " " + join(arguments, " ") + ")";
  verifier::spend(100 * std::ssize(text));
  return text;
}

Expression larger(const Expression& a, const Expression& b) {
  return call("ite", {call("<", {a, b}), b, a});
}

Expressions each(const std::string& function, const Expressions& a, const Expressions& b) {
  verifier::require(a.size() == b.size(), "a formula combines vectors of different sizes");
  Expressions result;
  for (std::size_t i = 0; i < a.size(); ++i) result.push_back(call(function, {a[i], b[i]}));
  return result;
}

Expression dot(const Expressions& a, const Expressions& b) { return call("+", each("*", a, b)); }

Expressions scaled(const Expression& c, const Expressions& a) {
  return each("*", Expressions(a.size(), c), a);
}

void Script::add(const std::string& line) {
  if (text_.size() > limits::file_bytes)
    throw verifier::Underivable("the script would pass 64 MiB");
  text_ += line + "\n";
}

void Script::comment(const std::string& text) { add(text.empty() ? "" : "; " + printable(text)); }

void Script::assume(const Expression& condition) {
  if (condition != "true" && assumed_.insert(condition).second) add(call("assert", {condition}));
}

// No reserved word of SMT-LIB ends in a dot and a number.
Expression Script::symbol(const std::string& hint) {
  const auto is_other = [](char c) -> bool {
    return !((c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') ||
             c == '_');
  };
  std::string name(hint.begin(), std::find_if(hint.begin(), hint.end(), is_other));
  if (name.empty() || name[0] <= '9') name.insert(0, "v");
  return name + "." + std::to_string(uses_of_name_[name]++);
}

Expression Script::declare(const std::string& hint, const Expression& value) {
  Expression name = symbol(hint);
  add("(declare-const " + name + " Real)");
  if (!value.empty()) add(call("assert", {call("=", {name, value})}));
  return name;
}

Expressions Script::share(Expressions values, bool are_conditions) {
  for (Expression& value : values) {
    if (value.size() <= 40) continue;
    const Expression name = symbol("t");
    add("(define-fun " + name + (are_conditions ? " () Bool " : " () Real ") + value + ")");
    value = name;
  }
  return values;
}

Expression Script::number(const Real& value) {
  if (value.fraction() != nullptr) return literal(*value.fraction());
  if (value.is_exact()) {
    Expressions terms;
    for (const auto& [factor, radicand] : value.roots())
      terms.push_back(radicand == 1 ? literal(factor)
                                    : call("*", {literal(factor), root(radicand.str())}));
    return call("+", terms);
  }
  // A wide enclosure would let the solver choose a value that suits it.
  const auto& [low, high, open, bits] = *value.interval();
  const bool is_narrow =
      !open && verifier::length(high - low) + 64 < std::max(bits, verifier::length(low));
  if (!is_narrow && (low < 0 || verifier::length(low) < bits + 64)) throw verifier::Imprecise();
  const Integer unit = Integer(1) << bits;
  Expression name = declare("enclosed");
  assume(call("<=", {literal(Fraction(low, unit)), name}));
  if (!open) assume(call("<=", {name, literal(Fraction(high, unit))}));
  return name;
}

Expressions Script::numbers(const verifier::Vector& values) {
  Expressions result;
  for (const Real& value : values) result.push_back(number(value));
  return result;
}

Expression Script::root(const Expression& square) {
  if (roots_.contains(square)) return roots_.at(square);
  const Expression name = declare("root");
  assume(call("and", {call(">=", {name, "0"}), call("=", {call("*", {name, name}), square})}));
  return roots_[square] = name;
}

Expression Script::norm(const Expressions& x, Norm kind) {
  const Expressions own = share(x);
  if (kind == Norm::l2 && own.size() > 1) return root(dot(own, own));
  Expressions sizes;
  for (const Expression& entry : own) sizes.push_back(larger(entry, call("-", {entry})));
  if (kind != Norm::linf) return call("+", sizes);
  Expression largest = "0";
  for (const Expression& size : share(sizes)) largest = share({larger(largest, size)})[0];
  return largest;
}

Expression Script::exceeds(const Expressions& x, const Expression& bound, Norm kind) {
  const Expressions own = share(x);
  if (kind != Norm::l2) return call(">", {norm(own, kind), bound});
  return call(">", {dot(own, own), call("*", {bound, bound})});
}

Expression Script::constant(const std::string& key, const std::function<Expression()>& value) {
  if (constants_.contains(key)) return constants_[key];
  std::string hint = key;
  std::replace(hint.begin(), hint.end(), '(', '_');
  return constants_[key] = declare(hint, value());
}

Expressions Script::times(const verifier::Matrix& matrix, const Expressions& x) {
  const Expressions own = share(x);
  Expressions result;
  for (const verifier::Vector& row : matrix) result.push_back(dot(numbers(row), own));
  return result;
}

}  // namespace ratecheck::smtlib
