// The two axes of a chart. Each maps a value to 0..1, and chooses round values to label.
#pragma once

#include "plot/curve.hpp"

namespace ratecheck {

struct Tick {
  double position = 0;
  std::string label;  // SVG
};

// Logarithmic, unless the range is too short for that to help.
class StepAxis {
 public:
  StepAxis(double first, double last);

  [[nodiscard]] double position(double n) const;
  [[nodiscard]] std::vector<Tick> ticks() const;

 private:
  double first_;
  double last_;
  bool is_linear_;
};

// Logarithmic for the positive values. Below them come a row for 0, and a mirrored logarithmic band
// for the negative ones, where there are such.
class HeightAxis {
 public:
  explicit HeightAxis(const std::vector<Height>& heights);

  [[nodiscard]] double position(const Height& height) const;
  [[nodiscard]] std::vector<Tick> ticks() const;
  [[nodiscard]] bool has_negatives() const { return negative_.has_value(); }

 private:
  struct Band {
    double least = 0;  // in decades
    double greatest = 0;
    double from = 0;  // the positions of those two
    double to = 1;
  };

  std::optional<Band> positive_;
  std::optional<Band> negative_;
  bool has_zero_ = false;
  double zero_ = 0.5;
};

// Multiples of 1, 2 or 5 times a power of ten within first..last: at most `most` + 1 of them.
std::vector<double> round_values(double first, double last, double most, double least_step = 0);

}  // namespace ratecheck
