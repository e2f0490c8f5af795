#include "smtlib/script.hpp"

#include <algorithm>

namespace ratecheck::smtlib {
namespace {

using verifier::Fraction;
using verifier::Integer;
using verifier::Map;
using verifier::Real;

Expression literal(const Fraction& value) {
  if (value.sign() < 0) return call("-", {literal(-value)});
  const Expression top = value.top().str();
  return value.bottom() == 1 ? top : call("/", {top, value.bottom().str()});
}

Expression larger(const Expression& a, const Expression& b) {
  return call("ite", {call("<", {a, b}), b, a});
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

Expressions Script::share(Expressions values) {
  for (Expression& value : values) {
    if (value.size() <= 40) continue;
    const Expression name = symbol("t");
    add("(define-fun " + name + " () Real " + value + ")");
    value = name;
  }
  return values;
}

Expression Script::number(const Real& value) {
  if (value.fraction() != nullptr) return literal(*value.fraction());
  if (value.interval() == nullptr) {
    Expressions terms;
    for (const auto& [factor, radicand] : value.roots())
      terms.push_back(radicand == 1 ? literal(factor)
                                    : call("*", {literal(factor), root(radicand.str())}));
    return call("+", terms);
  }
  // A wide enclosure would let the solver choose a value that suits it.
  const auto& [low, high, open] = *value.interval();
  const unsigned bits = verifier::tier().bits;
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

Expression Script::norm(const Expressions& x) {
  const Expressions own = share(x);
  return own.size() == 1 ? larger(own[0], call("-", own)) : root(dot(own, own));
}

Expression Script::squared_distance(const Expressions& x, const Expressions& y) {
  const Expressions offset = share(each("-", x, y));
  return dot(offset, offset);
}

Expressions Script::times(const verifier::Matrix& matrix, const Expressions& x) {
  const Expressions own = share(x);
  Expressions result;
  for (const verifier::Vector& row : matrix) result.push_back(dot(numbers(row), own));
  return result;
}

Expressions Script::unrelaxed(const Map& map, const Expressions& x) {
  const Expressions vector = numbers(map.vector);
  const Expression scalar = number(map.scalar);
  Expressions image = x;
  if (map.kind == Map::Kind::affine) return each("+", times(map.matrix, x), vector);
  if (map.kind == Map::Kind::halfspace || map.kind == Map::Kind::hyperplane) {
    Expression excess = share({call("-", {dot(vector, x), scalar})})[0];
    if (map.kind == Map::Kind::halfspace) excess = larger(excess, "0");
    const Expression length = number(verifier::dot(map.vector, map.vector));
    return each("-", x, scaled(share({call("/", {excess, length})})[0], vector));
  }
  if (map.kind == Map::Kind::ball) {
    const Expressions offset = share(each("-", x, vector));
    const Expression distance = share({norm(offset)})[0];
    const Expression factor =
        call("ite", {call("<=", {distance, scalar}), "1", call("/", {scalar, distance})});
    return each("+", vector, scaled(share({factor})[0], offset));
  }
  for (std::size_t i = 0; i < map.lower.size(); ++i) {
    if (map.lower[i]) image[i] = larger(x[i], number(*map.lower[i]));
    if (!map.upper[i]) continue;
    const Expression upper = number(*map.upper[i]);
    image[i] = call("ite", {call(">", {x[i], upper}), upper, image[i]});
  }
  return image;
}

Expressions Script::T(const Integer& n, const Expressions& x) {
  verifier::require(x.size() == world_.problem().u.size(),
                    "a map is applied to a vector of another dimension");
  const Map& map = world_.problem().T(n);
  const Expressions own = share(x);
  const Expressions image = unrelaxed(map, own);
  if (map.relax == 1) return share(image);
  return share(each("+", scaled(number(1 - map.relax), own), scaled(number(map.relax), image)));
}

Expressions Script::x(std::int64_t n) {
  const verifier::Problem& problem = world_.problem();
  for (std::int64_t i = std::ssize(orbit_); i <= n; ++i) {
    const std::string index = std::to_string(i);
    Expressions next = numbers(problem.x0);
    comment(i == 0 ? "x(0)"
                   : "x(" + index + ") = z + alpha(" + index + ") (u - A z), for z = T(" + index +
                         ", x(" + std::to_string(i - 1) + "))");
    if (i > 0) {
      const Expressions z = T(i, orbit_.back());
      const Expression alpha = number(world_.steps().alpha(i));
      next = each("+", z, scaled(alpha, each("-", numbers(problem.u), times(problem.A, z))));
    }
    for (Expression& entry : next) entry = declare("x" + index, entry);
    orbit_.push_back(std::move(next));
  }
  return orbit_[static_cast<std::size_t>(n)];
}

}  // namespace ratecheck::smtlib
