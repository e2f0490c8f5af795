#include "operator/box.hpp"

#include <algorithm>

#include "number/format.hpp"
#include "operator/affine.hpp"
#include "text/encoding.hpp"

namespace ratecheck {
namespace {

// `sign` is that of the infinity which stands for no bound.
std::vector<std::optional<Fraction>> read_bounds(const Node* node, const Dimension& dimension,
                                                 char sign) {
  if (node == nullptr) return std::vector<std::optional<Fraction>>(dimension.size);
  std::vector<std::optional<Fraction>> bounds;
  for (std::size_t i = 0; i < dimension.size; ++i) {
    const Node& entry =
        node->kind == Node::Kind::text ? *node : read_entries(*node, dimension, "entries")[i];
    std::string word = lower_case(trim(plain_symbols(entry.as_text())));
    if (!word.starts_with('-') && !word.starts_with('+')) word.insert(0, "+");
    if (word.substr(1) != "inf" && word.substr(1) != "infinity") {
      bounds.emplace_back(read_number(entry));
    } else if (word[0] == sign) {
      bounds.emplace_back();
    } else {
      fail(entry.place, in_quotes(node->key) + " cannot be " + in_quotes(entry.text) +
                            ": the box would be empty; if no bound was meant, change its sign");
    }
  }
  return bounds;
}

}  // namespace

// The image is a combination of y and the bounds that it passes, in integers once scaled.
bool Box::move(ScaledVector& y, const Fraction& shared) const {
  const Fraction denominator = y.factor * shared;
  std::vector<std::pair<std::size_t, Fraction>> passed;
  Fraction scale = 1;
  for (std::size_t i = 0; i < y.numerators.size(); ++i) {
    for (const int side : {-1, 1}) {
      const std::optional<Fraction>& bound = side < 0 ? lower[i] : upper[i];
      if (!bound) continue;
      const Fraction beyond =
          y.numerators[i] * bound->denominator() - bound->numerator() * denominator;
      if (beyond.sign() != side) continue;
      passed.emplace_back(i, *bound);
      scale = lcm(scale, bound->denominator() * relax.denominator());
    }
  }
  if (passed.empty()) return true;
  ExactVector numerators = scale * y.numerators;
  for (const auto& [i, bound] : passed) {
    numerators[i] = (scale * (1 - relax)) * y.numerators[i] + (scale * relax * bound) * denominator;
  }
  y = {std::move(numerators), y.factor * scale};
  return true;
}

std::vector<PointPair> Box::suspects(const Fraction& /*L*/, Norm /*norm*/) const {
  PointPair inside{edge().y, edge().y};
  for (std::size_t i = 0; i < lower.size(); ++i) {
    if (upper[i]) inside.z[i] = lower[i].value_or(*upper[i] - 1);
    if (!upper[i]) inside.z[i] += 1;
  }
  return {edge(), inside};
}

PointPair Box::edge() const {
  PointPair pair;
  for (std::size_t i = 0; i < lower.size(); ++i) {
    pair.y.push_back(upper[i].value_or(lower[i].value_or(0)));
    pair.z.push_back(pair.y.back() + (upper[i] ? 1 : (lower[i] ? -1 : 0)));
  }
  return pair;
}

bool Box::is_point() const {
  return lower == upper && std::count(lower.begin(), lower.end(), std::nullopt) == 0;
}

std::string Box::set_description() const {
  std::vector<std::string> sides;
  for (std::size_t i = 0; i < lower.size(); ++i) {
    sides.push_back((lower[i] ? "[" + lower[i]->to_string() : "(-inf") + ", " +
                    (upper[i] ? upper[i]->to_string() + "]" : "inf)"));
  }
  return join(sides, " x ");
}

Map box_between(std::vector<std::optional<Fraction>> lower,
                std::vector<std::optional<Fraction>> upper) {
  Box box;
  box.lower = std::move(lower);
  box.upper = std::move(upper);
  if (box.edge().y == box.edge().z) return Identity(box.lower.size());
  return box;
}

Map read_box(const Node& table, const Dimension& dimension) {
  if (table.find("upper") == nullptr) static_cast<void>(table.require("lower", "[0, \"-inf\"]"));
  const std::vector<std::optional<Fraction>> lower =
      read_bounds(table.find("lower"), dimension, '-');
  const std::vector<std::optional<Fraction>> upper =
      read_bounds(table.find("upper"), dimension, '+');
  for (std::size_t i = 0; i < dimension.size; ++i) {
    if (!lower[i] || !upper[i] || *lower[i] <= *upper[i]) continue;
    refuse(table.place, "F is not empty",
           "in coordinate " + std::to_string(i) + " the box has lower = " + brief(*lower[i]) +
               " above upper = " + brief(*upper[i]) + ", so there is no common fixed point",
           "if they were mixed up, swap the two, which gives another set");
  }
  return box_between(lower, upper);
}

}  // namespace ratecheck
