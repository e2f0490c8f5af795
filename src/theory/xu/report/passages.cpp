#include "theory/xu/report/passages.hpp"

#include <fmt/format.h>

#include "check/quantities.hpp"
#include "exposition/phrases.hpp"
#include "typeset/columns.hpp"

namespace ratecheck {
namespace {

// Equal steps in a row share a line.
Lines step_lines(const XuModel& model) {
  const std::vector<Fraction>& head = model.iteration().steps.head;
  Lines lines;
  for (std::size_t first = 0, end = 0; first < head.size(); first = end) {
    while (end < head.size() && head[end] == head[first]) ++end;
    const std::string value = head[first].to_string();
    lines.push_back(end == first + 1 ? equation(fmt::format("alpha({}) == {}", first, value))
                                     : equation("alpha(n) == " + value) + in_words(" for ") +
                                           equation(fmt::format("{} <= n <= {}", first, end - 1)));
  }
  const std::string formula = step_formula(model);
  lines.push_back({typeset_text("alpha(n) == (" + formula + ")"), "alpha(n) = " + formula});
  if (!head.empty())
    lines.back() = lines.back() + in_words(" for ") + equation(fmt::format("n >= {}", head.size()));
  return lines;
}

}  // namespace

std::string step_formula(const XuModel& model) {
  const Steps& steps = model.iteration().steps;
  if (steps.family == Steps::Family::formula)
    return on_one_line(model.document().find("steps")->find("formula")->as_text());
  if (steps.family == Steps::Family::staircase) return "1/ceil(sqrt(n + 1))";
  const Fraction below = steps.scale.denominator();
  const bool is_power = steps.family == Steps::Family::power;
  const std::string base =
      fmt::format("(n {} {}){}", steps.shift.sign() < 0 ? '-' : '+', abs(steps.shift).to_string(),
                  is_power ? "^(" + steps.exponent.to_string() + ")" : "");
  return steps.scale.numerator().to_string() + "/" +
         (below == 1 ? base : "(" + below.to_string() + "*" + base + ")");
}

std::vector<Passage> passages_of(XuModel& model) {
  OwnFunctions own;
  add_names(model.given().definitions, own);
  std::vector<Passage> passages;
  const Problem& problem = model.iteration().problem;
  const bool is_small = problem.dimension() <= largest_dimension && problem.l() <= most_maps;
  if (is_small) {
    passages.push_back(
        {"data",
         {equation("A == " + text_of(problem.A)), equation("u == " + text_of(problem.u)),
          equation("x0 == " + text_of(problem.x0))}});
    passages.push_back({"maps", {}, true});
    for (std::size_t i = 0; i < problem.maps.size(); ++i)
      passages.back().lines.push_back(map_line(problem.maps[i], "T", i));
  } else {
    passages.push_back({"data",
                        {in_words(fmt::format("dimension {}, ", problem.dimension())) +
                         in_words("too large to print")}});
  }
  passages.push_back({"steps", step_lines(model)});
  passages.push_back({"constants"});
  for (const auto& [name, value] : model.constants()) {
    if (is_small || name != "p")
      passages.back().lines.push_back(line_of(to_quantity(name, value), longest_datum));
  }
  const Node* rates = model.document().find("rates");
  if (rates == nullptr) return passages;
  passages.push_back({"rates", {}, true});
  for (const Node& rate : rates->items) {
    add_lines(read_definition(rate.key + (rate.key == "sigma2star" ? "(m, k)" : "(k)"), rate), own,
              passages.back().lines);
  }
  return passages;
}

std::string setting_of(const XuModel& model, const Report& report) {
  const std::string horizon = fmt::format("horizon n = {}", report.horizon);
  if (!model.given().has_iteration)
    return "The file has no iteration. Sequences are followed to the " + horizon + ".\n";
  const Iteration& iteration = model.iteration();
  std::vector<Quantity> constants = report.constants;
  std::erase_if(constants, [](const Quantity& own) -> bool {
    return own.name != "gamma" && own.name != "K" && own.name != "Q";
  });
  const std::size_t head = iteration.steps.head.size();
  return "Xu's iteration x(n+1) = (I - alpha(n+1) A) T(n+1, x(n)) + alpha(n+1) u, to the " +
         horizon + "\n" +
         wrapped(
             "",
             fmt::format("dimension {}, {} map{}, alpha(n) = {}{}, {}",
                         iteration.problem.dimension(), iteration.problem.l(),
                         iteration.problem.l() == 1 ? "" : "s", step_formula(model),
                         head == 0 ? "" : fmt::format(" from n = {}", head), phrase(constants, 20)),
             2);
}

}  // namespace ratecheck
