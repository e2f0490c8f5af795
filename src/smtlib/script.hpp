// An SMT-LIB script over the reals. Every symbol is made here, so a
// user's text reaches only comments.
#pragma once

#include <map>
#include <set>

#include "verify/linear.hpp"

namespace ratecheck::smtlib {

using Expression = std::string;
using Expressions = std::vector<Expression>;  // a vector, or one scalar or condition

// (function arguments...). Of one argument, `+`, `*`, `and` and `or` are that argument.
Expression call(const std::string& function, const Expressions& arguments);
Expression dot(const Expressions& a, const Expressions& b);
Expression larger(const Expression& a, const Expression& b);
Expressions each(const std::string& function, const Expressions& a, const Expressions& b);
Expressions scaled(const Expression& c, const Expressions& a);

class Script {
 public:
  void comment(const std::string& text);
  void assume(const Expression& condition);
  // A new symbol that equals `value`. Its name starts with the plain letters of `hint`.
  Expression declare(const std::string& hint, const Expression& value = "");
  // Symbols for those that are long. A solver drops an assertion that has one of the wrong sort.
  Expressions share(Expressions values, bool are_conditions = false);

  Expression number(const verifier::Real& value);  // an enclosure becomes a symbol between its ends
  Expressions numbers(const verifier::Vector& values);
  Expression root(const Expression& square);
  Expression norm(const Expressions& x, Norm kind);
  Expression exceeds(const Expressions& x, const Expression& bound, Norm kind);  // |x| > bound >= 0
  Expressions times(const verifier::Matrix& matrix, const Expressions& x);

  // Declared once for each `key`. That is a name, with "(" before each argument.
  Expression constant(const std::string& key, const std::function<Expression()>& value);

  [[nodiscard]] bool has_enclosures() const { return uses_of_name_.contains("enclosed"); }
  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  void add(const std::string& line);
  Expression symbol(const std::string& hint);

  std::string text_;
  std::set<Expression> assumed_;
  std::map<std::string, int> uses_of_name_;
  std::map<Expression, Expression> roots_;
  std::map<std::string, Expression> constants_;
};

}  // namespace ratecheck::smtlib
