#include "report/figures.hpp"

#include <fmt/core.h>

#include <cmath>

#include "check/paper_rates.hpp"
#include "number/obstacles.hpp"
#include "plot/residual.hpp"
#include "plot/slice.hpp"
#include "ratecheck/error.hpp"
#include "report/chart.hpp"
#include "report/escape.hpp"
#include "report/notation.hpp"
#include "report/phrases.hpp"
#include "report/plane.hpp"
#include "report/rate_cells.hpp"
#include "report/rate_table.hpp"

namespace ratecheck {
namespace {

constexpr double farthest_rate = 1e12;  // a longer axis would squeeze the run into a corner
constexpr std::int64_t values_of_k = 10;

std::string unless_it_fails(const std::function<std::string()>& draw) {
  try {
    return draw();
  } catch (const Obstacle&) {
    return "";
  } catch (const InputError&) {
    return "";
  }
}

std::string describe(const Stretches& stretches, const std::string& variable) {
  std::vector<std::string> parts;
  for (const auto& [first, last] : stretches.covered)
    parts.push_back(fmt::format("from {} to {}", first, last));
  return fmt::format("Drawn from every {} {}{}.", xml_escaped(variable), join(parts, " and "),
                     stretches.cut_short ? ", which is as much as a plot may cost" : "");
}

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

std::vector<RateRow> paper_rates(Model& model, Work work) {
  std::vector<RateRow> rows;
  for (std::int64_t k = 0; k < values_of_k; ++k) rows.push_back({k});
  const Budget budget(work);
  add_paper_rates(model, rows);
  return rows;
}

std::string residual_figure(Model& model, std::int64_t horizon, const RateTable* table, Work work) {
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

std::string slice_caption(const Slice& slice) {
  std::string caption =
      slice.variable.empty() ? "" : describe(slice.stretches, slice.variable) + " ";
  if (!slice.others.empty()) caption += "Here " + xml_escaped(phrase(slice.others, 20)) + ". ";
  if (!slice.followers.empty())
    caption += "The first value of " + xml_escaped(join(slice.followers, " and ")) + " is used. ";
  return caption;
}

std::vector<Dot> marks(double n, const std::vector<std::optional<Height>>& heights) {
  std::vector<Dot> dots;
  for (const std::optional<Height>& height : heights) {
    if (height) dots.push_back({n, *height});
  }
  return dots;
}

std::string sides_figure(Slice slice) {
  const Violation& violation = *slice.violation;
  if (!violation.left || !violation.right) return "";
  if (slice.variable.empty()) {
    slice.left = marks(violation.n, {violation.left});
    slice.right = marks(violation.n, {violation.right});
  }
  if (slice.left.empty()) return "";
  return figure({"sides",
                 "The two sides",
                 slice_caption(slice),
                 slice.variable,
                 {{"first", "left", slice.left}, {"second", "right", slice.right}},
                 marks(violation.n, {violation.left, violation.right})});
}

}  // namespace

std::string instance_figures(Model& model, std::int64_t horizon, const RateTable* table,
                             Work work) {
  if (!model.given().has_iteration) return "";
  return unless_it_fails(
             [&]() -> std::string { return residual_figure(model, horizon, table, work); }) +
         unless_it_fails([&]() -> std::string { return plane_figure(model, horizon, {}, work); });
}

std::string result_figures(const Claim& claim, const Result& result, Model& model,
                           std::int64_t horizon, Work work) {
  const std::optional<Slice> slice = slice_of(claim, result, model, horizon, work);
  if (!slice) return "";
  if (claim.is_limit) {
    return figure({"distance",
                   "The distance to the limit",
                   describe(slice->stretches, "n"),
                   slice->variable,
                   {{"first", "distance", slice->left}}});
  }
  Chart slack{"slack",
              "The slack",
              "By how much the claim holds. " + slice_caption(*slice),
              slice->variable,
              {{"first", "slack", slice->slack}}};
  if (!claim.assumptions.empty()) slack.caption += "Points that miss an assumption are left out.";
  if (!slice->violation) return figure(slack);
  const Violation& violation = *slice->violation;
  slack.violation = marks(violation.n, {violation.slack});
  const auto step = static_cast<std::int64_t>(violation.n);
  const auto plane = [&]() -> std::string {
    return plane_figure(model, std::min(2 * step + 30, horizon), step, work);
  };
  return sides_figure(*slice) + (slice->variable.empty() ? "" : figure(slack)) +
         (slice->indexes_orbit ? unless_it_fails(plane) : "");
}

}  // namespace ratecheck
