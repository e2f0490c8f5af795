// The page of `rates`.
#include <fmt/format.h>

#include "check/checker.hpp"
#include "page/html.hpp"
#include "page/page.hpp"
#include "report/rate_table.hpp"
#include "theories/display.hpp"
#include "theories/models.hpp"
#include "theory/xu/report/rate_cells.hpp"

namespace ratecheck {
namespace {

constexpr std::size_t most_rows_unfolded = 31;

std::string table_of(const std::string& heading, const MathTable& cells, bool open) {
  std::string rows;
  for (const std::vector<Math>& row : cells) {
    std::string line;
    for (const Math& cell : row)
      line += element(&row == cells.data() ? "th" : "td", "", cell.html());
    rows += element("tr", "", line) + "\n";
  }
  return folded(heading,
                element("div", R"(class="wide")", element("table", R"(class="rates")", rows)),
                open && cells.size() <= most_rows_unfolded + 1, "group");
}

std::string rates_section(const RateTable& table) {
  const auto open = std::find_if(table.rows.begin(), table.rows.end(),
                                 [](const RateRow& row) -> bool { return !row.proved; });
  std::string text = paragraph_of(open == table.rows.end()
                                      ? "Each least rate is proved."
                                      : fmt::format("A least rate marked ≥ is only a lower bound. "
                                                    "At k = {} the run ends at n = {}: {}.",
                                                    open->k, open->run_to, open->reason),
                                  "headline");
  text += element("p", "",
                  "The least rate is the first step from which " +
                      typeset_text("norm(x(n) - Ttilde(n, x(n))) <= 1/(k+1)").html() +
                      " holds for ever.");
  if (!table.assumed.empty()) text += paragraph_of(assumption_of(table));
  const MathTable printed = rate_cells(table, RateColumns::printed);
  if (printed[0].size() == 2) {
    return text + table_of("The least rate", printed, true) +
           paragraph_of("These steps meet the hypotheses of none of the paper's rates.");
  }
  return text + table_of("Beside the paper's rates, as printed", printed, true) +
         paragraph_of(status_of_rates()) +
         table_of("The factors by which they overshoot, rounded",
                  rate_cells(table, RateColumns::factors), true) +
         table_of("Beside the repairs of Propositions 8 to 10",
                  rate_cells(table, RateColumns::repaired), false);
}

}  // namespace

std::string html_text(const RateTable& table, const std::string& instance_file) {
  std::int64_t horizon = 0;
  for (const RateRow& row : table.rows) horizon = std::max(horizon, row.run_to);
  // A table without constants was stopped before its instance was established.
  const std::unique_ptr<Model> model =
      table.constants.empty() ? nullptr : model_of(table.instance, horizon);
  std::vector<Section> sections{{"Rates", rates_section(table)}};
  if (model) {
    sections.push_back({"Hypotheses", html_of(model->hypotheses())});
    sections.push_back({"Instance", html_of(*model)});
    const std::string figures = instance_figures(
        *model, std::max(horizon, model->default_horizon()), &table, second_of_work);
    sections.push_back({"Plots", figure_row(figures)});
  }
  return page("ratecheck rates: " + instance_file, "", sections);
}

}  // namespace ratecheck
