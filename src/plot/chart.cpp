#include "plot/chart.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "typeset/escape.hpp"

namespace ratecheck {
namespace {

constexpr std::size_t most_dots_shown = 40;

std::string drawn(const Series& series, const Frame& frame, const StepAxis& across,
                  const HeightAxis& up) {
  std::string line;
  std::string points;
  for (const Dot& dot : series.dots) {
    const double x = Frame::x(across.position(dot.n));
    const double y = frame.y(up.position(dot.height));
    const bool starts = !dot.joined || line.empty();
    if (series.is_stairs && !starts) {
      line += fmt::format("H{:.1f}V{:.1f}", x, y);
    } else {
      line += fmt::format("{}{:.1f} {:.1f}{}", starts ? 'M' : 'L', x, y, starts ? "h0" : "");
    }
    if (series.dots.size() <= most_dots_shown) points += fmt::format("M{:.1f} {:.1f}h0", x, y);
  }
  if (series.is_stairs) line += fmt::format("H{:.1f}", Frame::x(1));
  return fmt::format(R"(<path class="curve {}" d="{}"/>)", series.style, line) +
         (points.empty() ? ""
                         : fmt::format(R"(<path class="dots {}" d="{}"/>)", series.style, points));
}

}  // namespace

std::string Frame::grid(const std::vector<Tick>& across, const std::vector<Tick>& up,
                        const std::string& variable) const {
  std::string lines;
  std::string labels;
  for (const Tick& tick : across) {
    lines += fmt::format("M{:.1f} {}v{}", x(tick.position), top, height);
    labels += fmt::format(R"(<text x="{:.1f}" y="{}" text-anchor="middle">{}</text>)",
                          x(tick.position), y(0) + 22, tick.label);
  }
  for (const Tick& tick : up) {
    lines += fmt::format("M{} {:.1f}h{}", left, y(tick.position), width);
    labels += fmt::format(R"(<text x="{}" y="{:.1f}" text-anchor="end">{}</text>)", left - 6,
                          y(tick.position) + 5, tick.label);
  }
  return fmt::format(
      R"(<path class="grid" d="{}"/><rect class="frame" x="{}" y="{}" width="{}" height="{}"/>{})"
      R"(<text class="variable" x="{}" y="{}" text-anchor="middle">{}</text>)",
      lines, left, top, width, height, labels, x(0.5), y(0) + 42, xml_escaped(variable));
}

std::string Frame::figure(const Chart& words, const std::string& body,
                          const std::vector<std::pair<std::string, std::string>>& legend) const {
  std::string keys;
  for (const auto& [style, label] : legend) {
    const bool is_mark = style.starts_with("mark ");
    keys += fmt::format(
        R"(<li><svg viewBox="0 0 30 16" aria-hidden="true">{} class="{}"/></svg> {}</li>)",
        is_mark ? R"(<circle cx="15" cy="8" r="5.5")" : R"(<path d="M2 8h26")", style, label);
  }
  return fmt::format(
      "<figure class=\"{0}\"><p class=\"heading\">{1}</p>\n"
      "<svg class=\"plot\" viewBox=\"0 0 {2} {3}\" role=\"img\" aria-label=\"Plot of the {0}\">{4}"
      "</svg>\n<ul class=\"legend\">{5}</ul><figcaption>{6}</figcaption></figure>\n",
      words.kind, words.heading, x(1) + 22, y(0) + 48, body, keys, words.caption);
}

std::string figure(const Chart& chart) {
  std::vector<Dot> all = chart.violation;
  for (const Series& series : chart.series)
    all.insert(all.end(), series.dots.begin(), series.dots.end());
  if (all.empty()) return "";
  std::vector<Height> heights;
  for (const Dot& dot : all) heights.push_back(dot.height);
  const auto [first, last] = std::minmax_element(
      all.begin(), all.end(), [](const Dot& a, const Dot& b) -> bool { return a.n < b.n; });
  const StepAxis across(first->n, last->n);
  const HeightAxis up(heights);
  const Frame frame;

  std::string body;
  if (chart.kind == "slack" && up.has_negatives()) {
    const double zero = frame.y(up.position({}));
    body += fmt::format(R"(<rect class="below" x="{}" y="{:.1f}" width="{}" height="{:.1f}"/>)",
                        Frame::left, zero, Frame::width, frame.y(0) - zero);
  }
  body += frame.grid(chart.variable.empty() ? std::vector<Tick>() : across.ticks(), up.ticks(),
                     chart.variable);
  std::vector<std::pair<std::string, std::string>> legend;
  for (const Series& series : chart.series) {
    if (series.dots.empty()) continue;
    body += drawn(series, frame, across, up);
    legend.emplace_back("curve " + series.style, series.label);
  }
  for (const Dot& mark : chart.violation) {
    body += fmt::format(R"(<circle class="mark violation" cx="{:.1f}" cy="{:.1f}" r="6.5"/>)",
                        Frame::x(across.position(mark.n)), frame.y(up.position(mark.height)));
  }
  if (!chart.violation.empty()) legend.emplace_back("mark violation", "the violation");
  Chart words{chart.kind, chart.heading, chart.caption};
  if (std::any_of(heights.begin(), heights.end(),
                  [](const Height& own) -> bool { return own.sign == 0; }))
    words.caption += " The row 0 also holds what is too small for the plot's arithmetic.";
  return frame.figure(words, body, legend);
}

}  // namespace ratecheck
