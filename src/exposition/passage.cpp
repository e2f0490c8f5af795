#include "exposition/passage.hpp"

#include <fmt/format.h>

#include "claim/unfolding.hpp"
#include "exposition/phrases.hpp"
#include "operator/affine.hpp"
#include "operator/box.hpp"
#include "operator/halfspace.hpp"
#include "operator/sphere.hpp"

namespace ratecheck {
namespace {

Passage::Line box_line(const Box& box) {
  Passage::Line all;
  for (std::size_t i = 0; i < box.lower.size(); ++i) {
    const Passage::Line lower = box.lower[i]
                                    ? equation(box.lower[i]->to_string())
                                    : Passage::Line{math::symbol({"−∞", "-\\infty"}), "-inf"};
    const Passage::Line upper = box.upper[i] ? equation(box.upper[i]->to_string())
                                             : Passage::Line{math::symbol({"∞", "\\infty"}), "inf"};
    const std::string_view open = box.lower[i] ? "[" : "(";
    const std::string_view close = box.upper[i] ? "]" : ")";
    if (i > 0) all = all + Passage::Line{math::infix({"×", "\\times"}), " x "};
    all = all + Passage::Line{math::fenced({open, open}, math::listed({lower.math, upper.math}),
                                           {close, close}),
                              fmt::format("{}{}, {}{}", open, lower.text, upper.text, close)};
  }
  return all;
}

Passage::Line set_of(const Map& map) {
  if (const auto* box = map.as<Box>()) return box_line(*box);
  const auto* ball = map.as<Sphere>();
  const auto* plane = map.as<Halfspace>();
  const Passage::Line condition = equation(
      ball != nullptr
          ? fmt::format("norm(y - {}) <= {}", text_of(ball->center), ball->radius.to_string())
          : fmt::format("dot({}, y) {} {}", text_of(plane->normal),
                        plane->is_hyperplane ? "==" : "<=", plane->offset.to_string()));
  return {math::fenced({"{", "\\{"}, math::name("y") + math::infix({"∶", ":"}) + condition.math,
                       {"}", "\\}"}),
          "{y: " + condition.text + "}"};
}

// In the order in which `typeset` gives them.
std::vector<std::string> equations_of(const Definition& definition) {
  std::vector<std::string> parameters = definition.parameters;
  const auto head = [&]() -> std::string {
    return definition.name + (parameters.empty() ? "" : "(" + join(parameters, ", ") + ")");
  };
  std::vector<std::string> lines;
  if (definition.first) {
    const std::string index = std::exchange(parameters.back(), "0");
    lines.push_back(head() + " = " + printed(*definition.first));
    parameters.back() = index + " + 1";
  }
  if (definition.entries) {
    lines.push_back(head() + " starts as " + printed(*definition.entries));
    if (definition.body && definition.body->spot.source == definition.entries->spot.source)
      return {lines.back() + " and repeats its last value"};
  }
  if (definition.body)
    lines.push_back((definition.entries ? "and then " : "") + head() + " = " +
                    printed(*definition.body));
  return lines;
}

}  // namespace

Passage::Line equation(std::string formula) {
  const Math math = typeset_text(formula);
  replace_all(formula, " == ", " = ");
  return {math, formula};
}

Passage::Line formula_line(const Syntax& formula) { return {typeset(formula), printed(formula)}; }
Passage::Line in_words(const std::string& text) { return {math::prose(text), text}; }

Passage::Line operator+(const Passage::Line& a, const Passage::Line& b) {
  return {a.math + b.math, a.text + b.text};
}

std::string text_of(const ExactVector& vector) {
  std::vector<std::string> entries;
  for (const Fraction& entry : vector) entries.push_back(entry.to_string());
  return vector.size() == 1 ? entries[0] : "[" + join(entries, ", ") + "]";
}

std::string text_of(const ExactMatrix& matrix) {
  const Fraction& corner = matrix[0][0];
  if (matrix.rows == ExactMatrix::scaled_identity(matrix.size(), corner).rows)
    return corner == 1 ? "I" : (corner == -1 ? "-I" : corner.to_string() + "*I");
  std::vector<std::string> rows;
  for (const ExactVector& row : matrix.rows) rows.push_back(text_of(row));
  return "[" + join(rows, ", ") + "]";
}

Passage::Line line_of(const Quantity& quantity, std::size_t most) {
  const bool is_call = quantity.name.ends_with(')');
  return {is_call ? typeset_text(quantity.name) + typeset_value(quantity, most)
                  : typeset(quantity, most),
          equation_of(quantity, most)};
}

Passage::Line map_line(const Map& map, const std::string& name, std::optional<std::size_t> member) {
  const std::string call = member ? fmt::format("{}({}, y)", name, *member) : name + "(y)";
  if (map.as<Identity>() != nullptr) return equation(call + " == y");
  if (const auto* affine = map.as<Affine>()) {
    std::string matrix = text_of(affine->matrix);
    if (matrix.ends_with('I')) matrix.back() = 'y';
    std::string shift = is_zero(affine->shift) ? "" : " + " + text_of(affine->shift);
    if (shift.starts_with(" + -")) shift.replace(0, 4, " - ");
    return equation(
        fmt::format("{} == {}{}{}", call, matrix, matrix.ends_with('y') ? "" : "*y", shift));
  }
  const Passage::Line head = member ? Passage::Line{math::name(name + std::to_string(*member)),
                                                    fmt::format("{}({})", name, *member)}
                                    : equation(name);
  if (map.as<Halfspace>() == nullptr && map.as<Box>() == nullptr && map.as<Sphere>() == nullptr)
    return head + in_words(" " + map->description());
  const Passage::Line line = head + in_words(" projects onto ") + set_of(map);
  return map.relax() == 1 ? line
                          : line + in_words(", relaxed by ") + equation(map.relax().to_string());
}

void add_names(const Definitions& definitions, OwnFunctions& own) {
  for (const auto& [name, definition] : definitions.functions) own.insert(name);
}

void add_lines(const Definition& definition, const OwnFunctions& own, Lines& lines) {
  const std::vector<Math> all = typeset(definition, own);
  const std::vector<std::string> texts = equations_of(definition);
  for (std::size_t i = 0; i < all.size(); ++i) lines.push_back({all[i], texts.at(i)});
}

Lines lines_of(const Definitions& definitions, OwnFunctions own) {
  add_names(definitions, own);
  Lines lines;
  for (const auto& [name, definition] : definitions.constants) add_lines(definition, own, lines);
  for (const auto& [name, definition] : definitions.functions) add_lines(definition, own, lines);
  return lines;
}

void drop_empty(std::vector<Passage>& passages) {
  std::erase_if(passages, [](const Passage& passage) -> bool { return passage.lines.empty(); });
}

}  // namespace ratecheck
