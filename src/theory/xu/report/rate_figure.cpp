#include "theory/xu/report/rate_figure.hpp"

#include <fmt/format.h>

#include <cmath>

#include "check/quantities.hpp"
#include "plot/chart.hpp"
#include "theory/xu/paper_rates.hpp"
#include "theory/xu/report/rate_cells.hpp"
#include "theory/xu/report/residual.hpp"
#include "typeset/notation.hpp"

namespace ratecheck {
namespace {

constexpr double farthest_rate = 1e12;  // a longer axis would squeeze the run into a corner
constexpr std::int64_t values_of_k = 10;

Dot corner(double n, std::int64_t k) { return {n, {1, -std::log10(static_cast<double>(k + 1))}}; }

// A rate promises 1/(k+1) from the step rate(k) on. Leaving out a k only weakens that promise.
void add_stair(Series& stairs, const Dot& dot) {
  if (stairs.dots.empty() || (dot.n >= stairs.dots.back().n &&
                              dot.height.decades < stairs.dots.back().height.decades - 0.01))
    stairs.dots.push_back(dot);
}

void add_rates(const std::vector<RateRow>& rows, Chart& chart) {
  std::vector<std::string> beyond;
  for (std::size_t i = 0; i < rows.front().paper.size(); ++i) {
    const PaperRate& first = rows.front().paper[i];
    if (is_repair(first) || !first.value) continue;
    Series stairs{fmt::format("rate{}", i), math::name(first.name).html(), {}, true};
    for (const RateRow& row : rows) {
      const std::optional<Number>& value = row.paper[i].value;
      const double n = value && value->upper != "inf" ? to_real(*value).approximate() : HUGE_VAL;
      if (n <= farthest_rate) add_stair(stairs, corner(std::max(n, 0.0), row.k));
    }
    if (stairs.dots.empty()) {
      const bool is_whole = short_value(first) == first.value->value;
      beyond.push_back(
          (typeset_text(first.name + "(0)") + math::words(is_whole ? " = " : " ") + typeset(first))
              .html());
    }
    chart.series.push_back(std::move(stairs));
  }
  if (std::any_of(chart.series.begin(), chart.series.end(),
                  [](const Series& own) -> bool { return own.is_stairs && !own.dots.empty(); })) {
    chart.caption +=
        " A staircase is what a rate promises: at most 1/(k+1) from its step on, for k from 0 to " +
        std::to_string(rows.back().k) + ". The paper's rates are as printed.";
  }
  if (!beyond.empty()) chart.caption += " Too far right to draw: " + join(beyond, ", ") + ".";
}

std::vector<RateRow> paper_rates(XuModel& model, Work work) {
  std::vector<RateRow> rows;
  for (std::int64_t k = 0; k < values_of_k; ++k) rows.push_back({k});
  const Budget budget(work);
  add_paper_rates(model, rows);
  return rows;
}

}  // namespace

std::string residual_figure(XuModel& model, std::int64_t horizon, const RateTable* table,
                            Work work) {
  ResidualCurves curves = residual_curves(model, horizon, work);
  if (curves.residual.empty()) return "";
  Chart chart{"residual",
              "The residual " + typeset_text("norm(x(n) - Ttilde(n, x(n)))").html(),
              describe(curves.stretches, "n"),
              "n",
              {{"first", "residual", curves.residual}, {"second", "envelope", curves.envelope}}};
  if (!curves.envelope.empty())
    chart.caption += " The envelope at n bounds the residual from n on.";
  if (table != nullptr) {
    Series least{"least", "least rate", {}, true};
    for (const RateRow& row : table->rows) {
      if (row.proved) add_stair(least, corner(static_cast<double>(row.least), row.k));
    }
    chart.series.push_back(std::move(least));
  }
  add_rates(table != nullptr ? table->rows : paper_rates(model, work), chart);
  return figure(chart);
}

}  // namespace ratecheck
