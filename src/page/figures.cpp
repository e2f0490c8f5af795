#include "page/figures.hpp"

#include "exposition/phrases.hpp"
#include "plot/chart.hpp"
#include "plot/slice.hpp"
#include "theories/display.hpp"
#include "typeset/escape.hpp"

namespace ratecheck {
namespace {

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

Chart sides_chart(const Slice& slice) {
  return {"sides",
          "The two sides",
          slice_caption(slice),
          slice.variable,
          {{"first", "left", slice.left}, {"second", "right", slice.right}}};
}

std::string sides_figure(Slice slice) {
  const Violation& violation = *slice.violation;
  if (!violation.left || !violation.right) return "";
  if (slice.variable.empty()) {
    slice.left = marks(violation.n, {violation.left});
    slice.right = marks(violation.n, {violation.right});
  }
  if (slice.left.empty()) return "";
  Chart chart = sides_chart(slice);
  chart.violation = marks(violation.n, {violation.left, violation.right});
  return figure(chart);
}

}  // namespace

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
  if (!slice->violation)
    return (slice->left.empty() ? "" : figure(sides_chart(*slice))) + figure(slack);
  const Violation& violation = *slice->violation;
  slack.violation = marks(violation.n, {violation.slack});
  const auto step = static_cast<std::int64_t>(violation.n);
  return sides_figure(*slice) + (slice->variable.empty() ? "" : figure(slack)) +
         (slice->indexes_orbit ? violation_figure(model, horizon, step, work) : "");
}

}  // namespace ratecheck
