// Curves on logarithmic axes, as an HTML figure with inline SVG. page.css has the styles.
#pragma once

#include "plot/axes.hpp"

namespace ratecheck {

struct Series {
  std::string style;
  std::string label;  // HTML
  std::vector<Dot> dots;
  bool is_stairs = false;  // each height holds from its n on
};

struct Chart {
  std::string kind;     // the class of the figure
  std::string heading;  // HTML, like the caption
  std::string caption;
  std::string variable;
  std::vector<Series> series;
  std::vector<Dot> violation;  // the marks, all at one n
};

// Empty if there is nothing to draw.
std::string figure(const Chart& chart);

// The parts that every picture has.
struct Frame {
  static constexpr double left = 78;
  static constexpr double top = 8;
  static constexpr double width = 430;
  double height = 240;

  [[nodiscard]] static double x(double position) { return left + width * position; }
  [[nodiscard]] double y(double position) const { return top + height * (1 - position); }
  [[nodiscard]] std::string grid(const std::vector<Tick>& across, const std::vector<Tick>& up,
                                 const std::string& variable) const;
  // `body` is SVG. `legend` pairs a style with its label.
  [[nodiscard]] std::string figure(
      const Chart& words, const std::string& body,
      const std::vector<std::pair<std::string, std::string>>& legend) const;
};

}  // namespace ratecheck
