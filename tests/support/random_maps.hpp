// Random maps, each as a file has it and as a plain function of Boost's rationals.
#pragma once

#include <functional>
#include <numeric>

#include "ratecheck/rational.hpp"
#include "support/seeded.hpp"
#include "support/support.hpp"

namespace ratecheck::test {

using Point = std::vector<Rational>;

struct RandomMap {
  std::string text;
  std::function<Point(const Point&)> at;
};

inline int any_of(int first, int last) {
  return *rc::gen::resize(100, rc::gen::inRange(first, last + 1));
}
inline Rational any_fraction(int size = 4) { return Rational(any_of(-size, size)) / any_of(1, 5); }
inline std::string as_toml(const Rational& number) { return "'" + number.str() + "'"; }

inline std::string as_toml(const Point& point) {
  std::string text = "[";
  for (const Rational& entry : point) text += as_toml(entry) + ", ";
  return text + "]";
}

inline Point any_point(std::size_t d) {
  Point point;
  while (point.size() < d) point.push_back(any_fraction());
  return point;
}

inline Point combination(const Rational& a, Point x, const Rational& b, const Point& y) {
  for (std::size_t i = 0; i < x.size(); ++i) x[i] = a * x[i] + b * y[i];
  return x;
}

inline Rational inner(const Point& x, const Point& y) {
  return std::inner_product(x.begin(), x.end(), y.begin(), Rational(0));
}

inline RandomMap any_affine(std::size_t d) {
  std::vector<Point> rows;
  std::string text = "type = 'affine', matrix = [";
  while (rows.size() < d) text += as_toml(rows.emplace_back(any_point(d))) + ", ";
  const Point shift = any_point(d);
  return {text + "], shift = " + as_toml(shift), [=](const Point& y) {
            Point image = shift;
            for (std::size_t i = 0; i < d; ++i) image[i] += inner(rows[i], y);
            return image;
          }};
}

inline RandomMap any_halfspace(std::size_t d) {
  Point normal = any_point(d);
  if (normal[0] == 0) normal[0] = 1;
  const Rational offset = any_fraction();
  return {"type = 'halfspace', normal = " + as_toml(normal) + ", offset = " + as_toml(offset),
          [=](const Point& y) {
            const Rational excess = inner(normal, y) - offset;
            return excess > 0 ? combination(1, y, -excess / inner(normal, normal), normal) : y;
          }};
}

inline RandomMap any_box(std::size_t d) {
  const Point lower = any_point(d);
  const Point upper = combination(1, lower, any_of(0, 2), Point(d, 1));
  return {"type = 'box', lower = " + as_toml(lower) + ", upper = " + as_toml(upper), [=](Point y) {
            for (std::size_t i = 0; i < d; ++i) y[i] = std::clamp(y[i], lower[i], upper[i]);
            return y;
          }};
}

inline RandomMap any_piecewise() {
  std::vector<Point> knots{any_point(2)};
  for (int i = any_of(1, 4); i > 0; --i)
    knots.push_back({knots.back()[0] + Rational(any_of(2, 6)) / 3, any_fraction(2)});
  std::string text = "type = 'piecewise', points = [";
  for (const Point& knot : knots) text += as_toml(knot) + ", ";
  return {text + "]", [=](Point y) {
            for (Rational& s : y) {
              std::size_t i = 1;
              while (i + 1 < knots.size() && s > knots[i][0]) ++i;
              const Point& left = knots[i - 1];
              s = left[1] + (s - left[0]) * (knots[i][1] - left[1]) / (knots[i][0] - left[0]);
            }
            return y;
          }};
}

inline RandomMap any_map(std::size_t d, int depth = 2) {
  RandomMap map;
  switch (any_of(0, depth > 0 ? 5 : 3)) {
    case 0: map = any_affine(d); break;
    case 1: map = any_halfspace(d); break;
    case 2: map = any_box(d); break;
    case 3: map = any_piecewise(); break;
    case 4: {
      const RandomMap a = any_map(d, depth - 1);
      const RandomMap b = any_map(d, depth - 1);
      map = {"type = 'average', maps = [" + a.text + ", " + b.text + "]", [=](const Point& y) {
               return combination(Rational(1, 2), a.at(y), Rational(1, 2), b.at(y));
             }};
      break;
    }
    default: {
      const RandomMap outer = any_map(d, depth - 1);
      const RandomMap first = any_map(d, depth - 1);
      map = {"type = 'composition', maps = [" + outer.text + ", " + first.text + "]",
             [=](const Point& y) { return outer.at(first.at(y)); }};
    }
  }
  if (any_of(0, 2) > 0) return {"{" + map.text + "}", map.at};
  const Rational t = Rational(any_of(1, 6)) / 3;
  return {"{" + map.text + ", relax = " + as_toml(t) + "}",
          [=](const Point& y) { return combination(1 - t, y, t, map.at(y)); }};
}

// The norm, or for l2 its square.
template <class Number>
Number size_in(const std::string& norm, const std::vector<Number>& y) {
  Number size = 0;
  for (const Number& entry : y) {
    const Number part = norm == "l2" ? Number(entry * entry) : Number(abs(entry));
    size = norm == "linf" ? std::max(size, part) : Number(size + part);
  }
  return size;
}

}  // namespace ratecheck::test
