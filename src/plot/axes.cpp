#include "plot/axes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace ratecheck {
namespace {

// mantissa * 10^exponent
std::string label_of(double mantissa, double exponent) {
  if (exponent >= -3 && exponent <= 3)
    return fmt::format("{:.5g}", mantissa * std::pow(10, exponent));
  return fmt::format(R"({}10<tspan class="exponent" dy="-0.5em">{}{:.0f}</tspan>)",
                     mantissa == 1 ? "" : fmt::format("{:.4g}·", mantissa), exponent < 0 ? "−" : "",
                     std::abs(exponent));
}

// Round values between two sizes, all in decades.
std::vector<Tick> round_sizes(double least, double greatest, double most) {
  std::vector<Tick> ticks;
  const double span = greatest - least;
  const double base = std::floor(least);
  if (span >= std::min(most / 2, 2.0)) {
    for (const double exponent : round_values(least, greatest, most, 1))
      ticks.push_back({exponent, label_of(1, exponent)});
    return ticks;
  }
  const std::vector<double> mantissas =
      span >= 0.7 ? std::vector<double>{1, 2, 5, 10, 20, 50, 100, 200, 500}
                  : round_values(std::pow(10, least - base), std::pow(10, greatest - base), most);
  for (const double mantissa : mantissas) {
    const double position = base + std::log10(mantissa);
    const double carry = std::floor(std::log10(mantissa) + 1e-9);
    if (position >= least && position <= greatest)
      ticks.push_back({position, label_of(mantissa / std::pow(10, carry), base + carry)});
  }
  return ticks;
}

}  // namespace

std::vector<double> round_values(double first, double last, double most, double least_step) {
  const double rough = std::max((last - first) / most, least_step);
  if (!(rough > 0) || !std::isfinite(rough)) return {first};
  const double unit = std::pow(10, std::floor(std::log10(rough)));
  const double step = unit * (rough <= unit       ? 1
                              : rough <= 2 * unit ? 2
                              : rough <= 5 * unit ? 5
                                                  : 10);
  std::vector<double> values;
  for (int i = 0; i <= most; ++i) {
    const double value = (std::ceil(first / step) + i) * step;
    if (value <= last) values.push_back(value + 0);  // never -0
  }
  return values;
}

StepAxis::StepAxis(double first, double last)
    : first_(first), last_(last), is_linear_(first < 0 || last <= 30 || last < 10 * first) {}

double StepAxis::position(double n) const {
  constexpr double inset = 0.03;  // so that a mark at either end is whole
  if (first_ >= last_) return 0.5;
  const double share = is_linear_ ? (n - first_) / (last_ - first_)
                                  : (log_position(n) - log_position(first_)) /
                                        (log_position(last_) - log_position(first_));
  return inset + share * (1 - 2 * inset);
}

std::vector<Tick> StepAxis::ticks() const {
  std::vector<Tick> ticks;
  if (is_linear_) {
    for (const double n : round_values(first_, last_, last_ < 1000 ? 9 : (last_ < 1e7 ? 5 : 2), 1))
      ticks.push_back({position(n), fmt::format("{:.0f}", n)});
    return ticks;
  }
  if (first_ == 0) ticks.push_back({position(0), "0"});
  for (Tick tick : round_sizes(std::log10(std::max(first_, 1.0)), std::log10(last_) + 1e-9, 8)) {
    tick.position = position(std::pow(10, tick.position));
    if (ticks.empty() || tick.position > ticks.back().position + 0.05) ticks.push_back(tick);
  }
  return ticks;
}

HeightAxis::HeightAxis(const std::vector<Height>& heights) {
  for (const Height& height : heights) {
    has_zero_ = has_zero_ || height.sign <= 0;
    if (height.sign == 0) continue;
    std::optional<Band>& band = height.sign > 0 ? positive_ : negative_;
    if (!band) band = {height.decades, height.decades};
    band->least = std::min(band->least, height.decades);
    band->greatest = std::max(band->greatest, height.decades);
  }
  for (std::optional<Band>* band : {&positive_, &negative_}) {
    if (!*band) continue;
    const double margin = std::max(0.06 * ((*band)->greatest - (*band)->least), 0.06);
    (*band)->least -= margin;
    (*band)->greatest += margin;
  }
  if (!has_zero_) return;
  constexpr double gap = 0.07;  // on each side of the row for 0
  if (positive_ || negative_) zero_ = !negative_ ? gap : (positive_ ? 0.42 : 1 - gap);
  if (positive_) positive_->from = zero_ + gap;
  if (negative_) negative_ = {negative_->least, negative_->greatest, zero_ - gap, 0};
}

double HeightAxis::position(const Height& height) const {
  if (height.sign == 0) return zero_;
  const Band& band = height.sign > 0 ? *positive_ : *negative_;
  return band.from +
         (band.to - band.from) * (height.decades - band.least) / (band.greatest - band.least);
}

std::vector<Tick> HeightAxis::ticks() const {
  std::vector<Tick> ticks;
  if (has_zero_) ticks.push_back({zero_, "0"});
  for (const int sign : {1, -1}) {
    const std::optional<Band>& band = sign > 0 ? positive_ : negative_;
    if (!band) continue;
    const double most = std::max(7 * std::abs(band->to - band->from), 3.0);
    for (const Tick& tick : round_sizes(band->least, band->greatest, most))
      ticks.push_back({position({sign, tick.position}), (sign < 0 ? "−" : "") + tick.label});
  }
  return ticks;
}

}  // namespace ratecheck
