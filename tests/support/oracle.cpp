#include "support/oracle.hpp"

namespace ratecheck::test {
namespace {

using Point = Oracle::Point;

Rational number(const Node* node, const Rational& otherwise = 0) {
  return node != nullptr ? parse_rational(node->text) : otherwise;
}

Rational coordinate(const Node* vector, std::size_t i) {
  return vector != nullptr ? number(&vector->items[i]) : 0;
}

Rational row_times(const Node& matrix, std::size_t i, const Point& x) {
  if (matrix.kind == Node::Kind::text) return number(&matrix) * x[i];
  Rational sum = 0;
  for (std::size_t j = 0; j < x.size(); ++j) sum += coordinate(&matrix.items[i], j) * x[j];
  return sum;
}

Rational on_graph(const std::vector<Node>& points, const Rational& s) {
  std::size_t i = 1;
  while (i + 1 < points.size() && s > coordinate(&points[i], 0)) ++i;
  const auto step = [&](std::size_t axis) -> Rational {
    return coordinate(&points[i], axis) - coordinate(&points[i - 1], axis);
  };
  return coordinate(&points[i], 1) + (s - coordinate(&points[i], 0)) * step(1) / step(0);
}

Point image_of(const Node& map, Point x);

Point unrelaxed(const Node& map, Point x) {
  const std::string& type = map.find("type")->text;
  if (type == "composition") {
    const std::vector<Node>& parts = map.find("maps")->items;
    for (auto part = parts.rbegin(); part != parts.rend(); ++part) x = image_of(*part, x);
    return x;
  }
  const Point before = x;
  Rational slack = -number(map.find("offset"));
  Rational length = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    slack += coordinate(map.find("normal"), i) * x[i];
    length += coordinate(map.find("normal"), i) * coordinate(map.find("normal"), i);
  }
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (type == "affine")
      x[i] = row_times(*map.find("matrix"), i, before) + coordinate(map.find("shift"), i);
    if (type == "hyperplane" || (type == "halfspace" && slack > 0))
      x[i] -= slack / length * coordinate(map.find("normal"), i);
    if (type == "piecewise") x[i] = on_graph(map.find("points")->items, x[i]);
    if (type != "box") continue;
    if (map.find("lower")->items[i].text != "-inf")
      x[i] = std::max(x[i], coordinate(map.find("lower"), i));
    if (map.find("upper")->items[i].text != "inf")
      x[i] = std::min(x[i], coordinate(map.find("upper"), i));
  }
  return x;
}

Point image_of(const Node& map, Point x) {
  const Point image = unrelaxed(map, x);
  for (std::size_t i = 0; i < x.size(); ++i)
    x[i] += number(map.find("relax"), 1) * (image[i] - x[i]);
  return x;
}

}  // namespace

Rational Oracle::alpha(long n) const {
  const Node none;
  const Node& steps = instance_.find("steps") != nullptr ? *instance_.find("steps") : none;
  const Node* head = steps.find("head");
  if (head != nullptr && n < static_cast<long>(head->items.size())) return coordinate(head, n);
  long least = 1;
  if (steps.find("family") != nullptr && steps.find("family")->text == "staircase") {
    while (least * least < n + 1) ++least;
    return Rational(1) / least;
  }
  const Rational gamma = number(instance_.find("gamma"));
  while (least * gamma < 1) ++least;
  return number(steps.find("scale"), 1 / gamma) / (n + number(steps.find("shift"), least));
}

Point Oracle::T(long n, Point x) const {
  const std::vector<Node>& maps = instance_.find("map")->items;
  return image_of(maps[n % maps.size()], std::move(x));
}

const Point& Oracle::x(long n) {
  if (orbit_.empty()) {
    orbit_.emplace_back();
    for (const Node& entry : instance_.find("x0")->items) orbit_[0].push_back(number(&entry));
  }
  while (static_cast<long>(orbit_.size()) <= n) {
    const auto next = static_cast<long>(orbit_.size());
    const Point y = T(next, orbit_.back());
    Point x = y;
    for (std::size_t i = 0; i < y.size(); ++i)
      x[i] += alpha(next) *
              (coordinate(instance_.find("u"), i) - row_times(*instance_.find("A"), i, y));
    orbit_.push_back(x);
  }
  return orbit_[n];
}

Rational Oracle::squared_residual(long n) {
  Point y = x(n);
  for (std::size_t i = 1; i <= instance_.find("map")->items.size(); ++i)
    y = T(n + static_cast<long>(i), y);
  return squared_distance(x(n), y);
}

Rational Oracle::squared_distance(const Point& a, const Point& b) {
  Rational sum = 0;
  for (std::size_t i = 0; i < a.size(); ++i) sum += (a[i] - b[i]) * (a[i] - b[i]);
  return sum;
}

}  // namespace ratecheck::test
