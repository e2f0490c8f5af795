#include "report/exposition.hpp"

#include <fmt/core.h>

#include "check/checker.hpp"
#include "check/quantities.hpp"
#include "claim/glossary.hpp"
#include "plot/height.hpp"
#include "ratecheck/error.hpp"

namespace ratecheck {
namespace {

using Lines = std::vector<Passage::Line>;

constexpr std::size_t largest_dimension = 8;
constexpr std::int64_t most_maps = 24;
constexpr std::size_t longest_datum = 2000;  // a rounded witness would be of no use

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

Math set_of(const Map& map) {
  if (const auto* box = map.as<Box>()) {
    Math all;
    for (std::size_t i = 0; i < box->lower.size(); ++i) {
      const auto end = [](const std::optional<Fraction>& bound, math::Sign missing) -> Math {
        return bound ? typeset_text(bound->to_string()) : math::symbol(missing);
      };
      const Math ends = math::listed(
          {end(box->lower[i], {"−∞", "-\\infty"}), end(box->upper[i], {"∞", "\\infty"})});
      const std::string_view open = box->lower[i] ? "[" : "(";
      const std::string_view close = box->upper[i] ? "]" : ")";
      all = all + (i > 0 ? math::infix({"×", "\\times"}) : Math()) +
            math::fenced({open, open}, ends, {close, close});
    }
    return all;
  }
  const auto* ball = map.as<Sphere>();
  const auto* plane = map.as<Halfspace>();
  const std::string condition =
      ball != nullptr
          ? fmt::format("norm(y - {}) <= {}", text_of(ball->center), ball->radius.to_string())
          : fmt::format("dot({}, y) {} {}", text_of(plane->normal),
                        plane->is_hyperplane ? "==" : "<=", plane->offset.to_string());
  return math::fenced({"{", "\\{"},
                      math::name("y") + math::infix({"∶", ":"}) + typeset_text(condition),
                      {"}", "\\}"});
}

Math map_line(const Map& map, std::size_t i) {
  if (map.as<Identity>() != nullptr) return typeset_text(fmt::format("T({}, y) == y", i));
  if (const auto* affine = map.as<Affine>()) {
    std::string matrix = text_of(affine->matrix);
    if (matrix.ends_with('I')) matrix.back() = 'y';
    return typeset_text(fmt::format("T({}, y) == {}{}{}", i, matrix,
                                    matrix.ends_with('y') ? "" : "*y",
                                    is_zero(affine->shift) ? "" : " + " + text_of(affine->shift)));
  }
  const Math line =
      math::name(fmt::format("T{}", i)) + math::words(" projects onto ") + set_of(map);
  return map.relax == 1 ? line
                        : line + math::words(", relaxed by ") + typeset_text(map.relax.to_string());
}

Lines step_lines(const Model& model) {
  const Steps& steps = model.iteration().steps;
  Lines lines;
  for (const Fraction& step : steps.head)
    lines.push_back({typeset_text(fmt::format("alpha({}) == {}", lines.size(), step.to_string()))});
  std::string formula = "1/ceil(sqrt(n + 1))";
  if (steps.family == Steps::Family::formula) {
    formula = model.document().find("steps")->find("formula")->as_text();
  } else if (steps.family != Steps::Family::staircase) {
    const Fraction below = steps.scale.denominator();
    formula = fmt::format(
        "{}/({}(n {} {}){})", steps.scale.numerator().to_string(),
        below == 1 ? "" : below.to_string() + "*", steps.shift.sign() < 0 ? '-' : '+',
        abs(steps.shift).to_string(),
        steps.family == Steps::Family::power ? "^(" + steps.exponent.to_string() + ")" : "");
  }
  lines.push_back({typeset_text("alpha(n) == (" + formula + ")")});
  if (!steps.head.empty()) {
    lines.back().math = lines.back().math + math::words(" for ") +
                        typeset_text(fmt::format("n >= {}", steps.head.size()));
  }
  return lines;
}

void add_names(const Definitions& definitions, OwnFunctions& own) {
  for (const auto& [name, definition] : definitions.functions) own.insert(name);
}

void add_lines(const Definition& definition, const OwnFunctions& own, Lines& lines) {
  for (Math& line : typeset(definition, own)) lines.push_back({std::move(line)});
}

Lines lines_of(const Definitions& definitions, OwnFunctions own) {
  add_names(definitions, own);
  Lines lines;
  for (const auto& [name, definition] : definitions.constants) add_lines(definition, own, lines);
  for (const auto& [name, definition] : definitions.functions) add_lines(definition, own, lines);
  return lines;
}

void add_iteration(Model& model, const OwnFunctions& own, std::vector<Passage>& passages) {
  const Problem& problem = model.iteration().problem;
  const bool is_small = problem.dimension() <= largest_dimension && problem.l() <= most_maps;
  if (is_small) {
    passages.push_back({"data",
                        {{typeset_text("A == " + text_of(problem.A))},
                         {typeset_text("u == " + text_of(problem.u))},
                         {typeset_text("x0 == " + text_of(problem.x0))}}});
    passages.push_back({"maps", {}, true});
    for (std::size_t i = 0; i < problem.maps.size(); ++i)
      passages.back().lines.push_back({map_line(problem.maps[i], i)});
  } else {
    const Math size = math::words(fmt::format("dimension {}, ", problem.dimension())) +
                      math::words("too large to print");
    passages.push_back({"data", {{size}}});
  }
  passages.push_back({"steps", step_lines(model)});
  passages.push_back({"constants"});
  for (const auto& [name, value] : model.constants()) {
    if (is_small || name != "p")
      passages.back().lines.push_back({typeset(to_quantity(name, value), longest_datum)});
  }
  const Node* rates = model.document().find("rates");
  if (rates == nullptr) return;
  passages.push_back({"rates", {}, true});
  for (const Node& rate : rates->items) {
    add_lines(read_definition(rate.key + (rate.key == "sigma2star" ? "(m, k)" : "(k)"), rate), own,
              passages.back().lines);
  }
}

// As compile() decides what a user's claim sees of the instance file.
void add_names(const Claim& claim, const Given& given, OwnFunctions& own) {
  const auto sequences = given.sections.find("sequences");
  if (claim.given.empty() && sequences != given.sections.end()) add_names(sequences->second, own);
  add_names(given.definitions, own);
}

std::string hypothesis_label(const std::string& name) {
  if (name == "C3_or_C4") return "(C3) or (C4)";
  if (name == "tau") return "the modulus τ";
  if (name == "C2qstar") return "(C2q*)";
  return name.starts_with('C') ? "(" + name + ")" : name;
}

void drop_empty(std::vector<Passage>& passages) {
  std::erase_if(passages, [](const Passage& passage) -> bool { return passage.lines.empty(); });
}

}  // namespace

std::unique_ptr<Model> model_of(const std::string& instance, std::int64_t horizon) {
  if (instance.empty()) return nullptr;
  try {
    return std::make_unique<Model>(parse_document(instance, "instance"),
                                   formula_range_for(horizon));
  } catch (const InputError&) {
    return nullptr;
  }
}

std::vector<Passage> expound(Model& model) {
  const Given& given = model.given();
  OwnFunctions own;
  add_names(given.definitions, own);
  std::vector<Passage> passages;
  if (given.has_iteration) add_iteration(model, own, passages);
  for (const auto& [name, section] : given.sections)
    passages.push_back({name, lines_of(section, own), true});
  passages.push_back({"where", lines_of(given.definitions, own), true});
  passages.push_back({"pinned"});
  for (const auto& [name, pin] : given.pins) add_lines(pin.definition, own, passages.back().lines);
  drop_empty(passages);
  return passages;
}

Exposition expound(const Claim& claim, const Model* model) {
  OwnFunctions outer;  // what the definitions of the claim's file see
  GlossaryOptions options{.with_method = false};
  if (model != nullptr && !claim.builtin) {
    options.supplied = supplied_names(claim, model->given());
    add_names(claim, model->given(), outer);
  }
  add_names(*claim.definitions, outer);
  OwnFunctions own = outer;
  add_names(claim.local, own);
  for (const Syntax& variable : claim.variables) {
    if (variable.children[0].text == "counterfunctions") own.insert(variable.text);
  }

  Lines required;
  for (const std::string& name : claim.required)
    required.push_back({math::words(hypothesis_label(name))});
  Lines variables;
  for (std::size_t i = 0; i + (claim.is_limit ? 2 : 0) < claim.variables.size(); ++i)
    variables.push_back({typeset(claim.variables[i], own)});
  Lines assumptions;
  for (const auto& [name, condition] : claim.assumptions) {
    const bool is_labelled = name != condition.formula();
    assumptions.push_back({typeset(condition, own), is_labelled ? name : ""});
  }
  Math conclusion = typeset(claim.conclusion, own);
  if (claim.is_limit) {
    const Math to = math::infix({"→", "\\to"});
    conclusion = conclusion + to + math::digits("0") + math::words(" as ") + math::name("n") + to +
                 math::symbol({"∞", "\\infty"});
  }
  Exposition exposition;
  Lines definitions;
  for (const Gloss& gloss : glossary(claim, options)) {
    const std::string& name = gloss.definition->name;
    const bool is_local =
        claim.local.constants.contains(name) || claim.local.functions.contains(name);
    if (gloss.indirect) {
      exposition.indirect.push_back(gloss.definition);
    } else {
      add_lines(*gloss.definition, gloss.of_paper ? OwnFunctions() : (is_local ? own : outer),
                definitions);
    }
  }
  exposition.passages = {{"under", required},
                         {"for all", variables},
                         {"assume", assumptions, true},
                         {"claim", {{conclusion}}},
                         {"where", definitions, true}};
  drop_empty(exposition.passages);
  return exposition;
}

std::vector<Passage> expound_point(const Result& result) {
  std::vector<Passage> passages{{result.verdict == Verdict::refuted ? "fails at" : "witness"}};
  for (const Quantity& quantity : result.witness)
    passages[0].lines.push_back({typeset(quantity, longest_datum)});
  drop_empty(passages);
  if (!result.sides) return passages;
  const Sides& sides = *result.sides;
  Lines lines{{math::words("left") + typeset_value(sides.left)},
              {math::words("right") + typeset_value(sides.right)}};
  if (sides.left.shape == Quantity::Shape::scalar) {
    // Two enclosures can look alike although the exact sides differ.
    const Number& left = sides.left.entries[0];
    const Number& right = sides.right.entries[0];
    if (!left.value.empty() && !right.value.empty() &&
        left.value.size() + right.value.size() > 30) {
      lines.push_back(
          {math::words("left") + math::infix({"−", "-"}) + math::words("right") +
           typeset_value({.entries = {to_number(to_real(left) - to_real(right), 4)}}, 20)});
    }
  }
  passages.push_back({"sides", lines, true});
  return passages;
}

}  // namespace ratecheck
