#include "exposition/exposition.hpp"

#include <fmt/format.h>

#include <set>

#include "check/quantities.hpp"
#include "claim/glossary.hpp"
#include "claim/spelling.hpp"
#include "claim/unfolding.hpp"
#include "claim/xu_symbols.hpp"
#include "exposition/phrases.hpp"
#include "exposition/scheme_passages.hpp"

namespace ratecheck {
namespace {

// A sum of roots does not show how large it is.
std::string size_of(const Quantity& value, std::size_t most) {
  if (value.shape != Quantity::Shape::scalar) return "";
  const Number& number = value.entries[0];
  return number.radicals.empty() || number.radicals.size() > most
             ? ""
             : fmt::format("about {:.6g}", to_real(number).approximate());
}

// The closed forms of Xu's iteration, which no definition spells out.
void add_closed_forms(const Syntax& formula, std::set<std::string>& definitions) {
  if (const Symbol* callee = formula.as_function;
      callee != nullptr && callee->signature != nullptr) {
    if (const std::string meaning = formula_behind(callee->name); !meaning.empty())
      definitions.insert(meaning);
  }
  for (const Syntax& part : formula.children) add_closed_forms(part, definitions);
}

}  // namespace

std::optional<Quantity> difference_of(const Sides& sides) {
  if (sides.left.shape != Quantity::Shape::scalar) return std::nullopt;
  const Number& left = sides.left.entries[0];
  const Number& right = sides.right.entries[0];
  if (left.value.empty() || right.value.empty() || left.value.size() + right.value.size() <= 30)
    return std::nullopt;
  return Quantity{.entries = {to_number(to_real(left) - to_real(right), 4)}};
}

std::vector<Passage> Exposition::in_full() const {
  std::vector<Passage> all = passages;
  for (const Passage& definition : indirect) {
    if (all.back().lead != "where") all.push_back({"where", {}, true});
    all.back().lines.insert(all.back().lines.end(), definition.lines.begin(),
                            definition.lines.end());
  }
  return all;
}

Exposition expound(const Claim& claim, const Model* model) {
  const Given none;
  const ResolvedClaim resolved(claim, model != nullptr ? model->given() : none);
  const auto plain = [&](const Syntax& formula) -> Passage::Line {
    return formula_line(claim.builtin ? unfolded(formula) : formula);
  };
  Lines required;
  for (const std::string& name : claim.required)
    required.push_back(in_words(hypothesis_label(name)));
  Lines variables;
  for (std::size_t i = 0; i + (claim.is_limit ? 2 : 0) < claim.variables.size(); ++i)
    variables.push_back(plain(resolved.variables[i].binder));
  Lines assumptions;
  for (std::size_t i = 0; i < claim.assumptions.size(); ++i) {
    const auto& [name, condition] = claim.assumptions[i];
    assumptions.push_back(plain(resolved.assumptions[i]));
    if (spelt_out(name) != condition.formula()) assumptions.back().label = name;
  }
  Passage::Line conclusion = plain(resolved.conclusion);
  if (claim.is_limit) {
    const Math to = math::infix({"→", "\\to"});
    conclusion =
        conclusion + Passage::Line{to + math::digits("0") + math::words(" as ") + math::name("n") +
                                       to + math::symbol({"∞", "\\infty"}),
                                   " tends to 0"};
  }
  Exposition exposition;
  Lines definitions = claim.scheme ? lines_of(*claim.scheme->definitions, {}) : Lines();
  std::set<std::string> closed_forms;
  add_closed_forms(resolved.conclusion, closed_forms);
  // What the instance defines is shown with the instance.
  for (const auto& [symbol, indirect] : glossary(resolved, false)) {
    if (symbol->body) add_closed_forms(*symbol->body, closed_forms);
    if (symbol->definition == nullptr || (claim.scheme && symbol->home == Home::claims) ||
        (symbol->home >= Home::pin && symbol->home < Home::paper) ||
        ((claim.builtin || indirect) && is_helper(*symbol, claim.builtin)))
      continue;
    Definition shown = *symbol->definition;
    std::tie(shown.first, shown.entries, shown.body) =
        std::tie(symbol->first, symbol->entries, symbol->body);
    if (shown.body && (claim.builtin || symbol->home == Home::paper))
      shown.body = unfolded(*shown.body);
    add_lines(shown, {},
              indirect ? exposition.indirect.emplace_back(Passage{shown.name}).lines : definitions);
  }
  for (const std::string& formula : closed_forms) {
    if (!claim.scheme) definitions.push_back(equation(formula));
  }
  exposition.passages = {{"under", required},
                         {"for all", variables},
                         {"assume", assumptions, true},
                         {"claim", {conclusion}},
                         {"where", definitions, true}};
  if (claim.scheme) {
    const std::vector<Passage> setting = passages_of(*claim.scheme);
    exposition.passages.insert(exposition.passages.begin(), setting.begin(), setting.end());
  }
  drop_empty(exposition.passages);
  return exposition;
}

std::vector<Passage> expound_point(const Result& result) {
  std::vector<Passage> passages{{result.verdict == Verdict::refuted ? "fails at" : "witness"}};
  for (const Quantity& quantity : result.witness)
    passages[0].lines.push_back(line_of(quantity, longest_datum));
  drop_empty(passages);
  if (!result.sides) return passages;
  const Sides& sides = *result.sides;
  const auto side = [](const Passage::Line& name, Quantity value,
                       std::size_t most) -> Passage::Line {
    value.name = name.text;
    return {name.math + typeset_value(value, most), equation_of(value, most), size_of(value, most)};
  };
  Lines lines{side(in_words("left"), sides.left, 60), side(in_words("right"), sides.right, 60)};
  if (const std::optional<Quantity> gap = difference_of(sides))
    lines.push_back(
        side(in_words("left") + Passage::Line{math::infix({"−", "-"}), " - "} + in_words("right"),
             *gap, 20));
  passages.push_back({"sides", lines, true});
  return passages;
}

}  // namespace ratecheck
