// Random schemes, each with a plain loop in Boost's rationals.
#pragma once

#include "support/random_maps.hpp"
#include "support/schemes.hpp"

namespace ratecheck::test {

struct Terms {
  std::vector<Point> x;
  std::vector<Point> y;
};

struct RandomFormula {
  std::string text;
  std::function<Point(const Terms&, std::size_t n)> at;
};

// x(n+2) reads x(n), x(n+1), y(n) and y(n+1). y(n) reads x(n).
class RandomScheme {
 public:
  [[nodiscard]] std::string text(const std::string& norm) const {
    return SchemeText{
        "'S in lipschitz(10^9)', 'T in families(lipschitz(10^9))', 'u in space', 'v in space'",
        "S = " + S_.text + "\nT = [" + T_[0].text + ", " + T_[1].text + "]\nu = " + as_toml(u_) +
            "\nv = " + as_toml(v_),
        "'x(0)' = 'u'\n'x(1)' = 'v'\n'x(n+2)' = '" + x_.text + "'\n'y(n)' = '" + y_.text + "'",
        "for = ['n >= 0']\nshow = 'norm(x(n)) >= 0'", norm}
        .text();
  }

  [[nodiscard]] Terms to(std::size_t last) const {
    Terms terms{{u_, v_}, {}};
    for (std::size_t n = 0; n <= last; ++n) {
      if (n >= 2) terms.x.push_back(x_.at(terms, n - 2));
      terms.y.push_back(y_.at(terms, n));
    }
    return terms;
  }

 private:
  RandomFormula any_term(bool has_memory) const {
    const int which = any_of(0, has_memory ? 5 : 1);
    if (which == 0) return {"u", [this](const Terms&, std::size_t) { return u_; }};
    const bool is_y = which > 3;
    const std::size_t offset = which == 2 || which == 3 || which == 4 ? 1 : 0;
    return {std::string(is_y ? "y" : "x") + (offset == 1 ? "(n+1)" : "(n)"),
            [=](const Terms& terms, std::size_t n) {
              return (is_y ? terms.y : terms.x).at(n + offset);
            }};
  }

  RandomFormula any_formula(int depth, bool has_memory) const {
    if (depth == 0) return any_term(has_memory);
    const RandomFormula a = any_formula(depth - 1, has_memory);
    const int which = any_of(0, 4);
    if (which == 0)
      return {"S(" + a.text + ")",
              [=, this](const Terms& terms, std::size_t n) { return S_.at(a.at(terms, n)); }};
    if (which == 1)
      return {"T(n + 1, " + a.text + ")", [=, this](const Terms& terms, std::size_t n) {
                return T_[(n + 1) % 2].at(a.at(terms, n));
              }};
    const RandomFormula b = any_formula(any_of(0, depth - 1), has_memory);
    const Rational c = any_fraction(2);
    const Rational e = any_fraction(2);
    const std::string weight = "(" + c.str() + " + (" + e.str() + ")/(n + 3))";
    return {"((1 - " + weight + ")*" + a.text + " + " + weight + "*" + b.text + ")",
            [=](const Terms& terms, std::size_t n) {
              const Rational t = c + e / (n + 3);
              return combination(1 - t, a.at(terms, n), t, b.at(terms, n));
            }};
  }

  std::size_t d_ = static_cast<std::size_t>(any_of(1, 4));
  RandomMap S_ = any_map(d_, 1);
  std::array<RandomMap, 2> T_{any_map(d_, 1), any_map(d_, 1)};
  Point u_ = any_point(d_);
  Point v_ = any_point(d_);
  RandomFormula y_ = any_formula(any_of(0, 2), false);
  RandomFormula x_ = any_formula(any_of(1, 3), true);
};

}  // namespace ratecheck::test
