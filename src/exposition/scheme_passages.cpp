#include "exposition/scheme_passages.hpp"

#include <fmt/format.h>

#include "check/quantities.hpp"
#include "claim/unfolding.hpp"
#include "exposition/phrases.hpp"
#include "operator/sphere.hpp"
#include "typeset/columns.hpp"

namespace ratecheck {
namespace {

Passage::Line rule_line(const std::string& head, const Syntax& formula, const OwnFunctions& own) {
  return {typeset_text(head) + math::infix({"=", "="}) + typeset(formula, own),
          head + " = " + printed(formula)};
}

Lines rule_lines(const Scheme& scheme) {
  OwnFunctions own;
  add_names(*scheme.definitions, own);
  Lines lines;
  for (const Sequence& sequence : scheme.sequences) {
    for (std::size_t m = 0; m < sequence.first_terms.size(); ++m)
      lines.push_back(
          rule_line(fmt::format("{}({})", sequence.name, m), sequence.first_terms[m], own));
    lines.push_back(rule_line(sequence.head(), sequence.rule, own));
    if (const long first = std::ssize(sequence.first_terms) - sequence.shift; first > 0)
      lines.back() = lines.back() + in_words(" for ") +
                     equation(fmt::format("{} >= {}", sequence.index, first));
  }
  return lines;
}

std::string space_of(const Model& model) {
  return fmt::format("dimension {}, norm {}", model.dimension(), name_of(model.norm_kind()));
}

bool has_vectors(const Scheme& scheme) {
  return std::any_of(scheme.symbols.begin(), scheme.symbols.end(),
                     [](const Signature& row) -> bool {
                       return row.result == Type::vector || row.role == Role::function;
                     });
}

}  // namespace

std::vector<Passage> passages_of(const Scheme& scheme) {
  Lines entries;
  for (const Declaration& own : scheme.declarations) {
    const bool is_formula =
        own.kind == Declaration::Kind::condition || own.kind == Declaration::Kind::natural;
    entries.push_back(is_formula ? formula_line(own.set)
                                 : Passage::Line{math::code(own.text()), own.text()});
    if (own.kind == Declaration::Kind::natural)
      entries.back() = in_words("natural ") + entries.back();
  }
  return {
      {"space",
       {in_words(has_vectors(scheme) ? (scheme.is_normed ? "normed" : "Hilbert") : "the reals")}},
      {"let", entries},
      {"iteration", rule_lines(scheme), true}};
}

std::vector<Passage> passages_of(SchemeModel& model) {
  const Scheme& scheme = *model.given().scheme;
  if (model.dimension() > largest_dimension)
    return {{"data", {in_words(space_of(model) + ", too large to print")}}};
  Lines data;
  Lines maps;
  if (has_vectors(scheme)) data.push_back(in_words(space_of(model)));
  for (std::size_t i = 0; i < scheme.declarations.size(); ++i) {
    const Declaration& entry = scheme.declarations[i];
    const SchemeModel::Held& own = model.value_of(i);
    if (entry.kind == Declaration::Kind::matrix) {
      data.push_back(equation(entry.name + " == " + text_of(own.maps[0]->affine_form()->matrix)));
    } else if (own.function) {
      const bool is_operator = entry.kind == Declaration::Kind::monotone;
      maps.push_back(
          equation(entry.name) +
          in_words((is_operator ? " is the subdifferential of the function that " : " ") +
                   own.function->description()));
    } else if (own.constant && entry.kind != Declaration::Kind::real) {
      data.push_back(line_of(to_quantity(entry.name, *own.constant), longest_datum));
    } else if (std::ssize(own.maps) > most_maps) {
      maps.push_back(equation(entry.name) +
                     in_words(fmt::format(" has {} maps, too many to print", own.maps.size())));
    } else {
      const bool is_family = entry.kind == Declaration::Kind::family;
      for (std::size_t j = 0; j < own.maps.size(); ++j) {
        const std::optional<std::size_t> member = is_family ? std::optional(j) : std::nullopt;

        // There norm(...) would read as the instance's own.
        const bool is_other_ball =
            own.maps[j].as<Sphere>() != nullptr && model.norm_kind() != Norm::l2;
        maps.push_back(is_other_ball ? equation(is_family ? fmt::format("{}({})", entry.name, j)
                                                          : entry.name) +
                                           in_words(" " + own.maps[j]->description())
                                     : map_line(own.maps[j], entry.name, member));
      }
    }
  }
  return {{"data", data}, {"maps", maps, true}};
}

std::string setting_of(SchemeModel& model, const Report& report) {
  const Scheme& scheme = *model.given().scheme;
  std::string text = scheme.title.empty() ? "" : wrapped("", scheme.title);
  for (const Passage::Line& rule : rule_lines(scheme)) text += wrapped("  ", rule.text);
  std::vector<std::string> parts{fmt::format("to the horizon n = {}", report.horizon)};
  if (has_vectors(scheme)) parts.push_back(space_of(model));
  if (!report.constants.empty()) parts.push_back(phrase(report.constants, 20));
  return text + wrapped("", join(parts, "; "), 2);
}

}  // namespace ratecheck
