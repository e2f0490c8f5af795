// The quantitative conditions (C1q)-(C4q) on the steps: whether a number serves as the value of a
// rate, and the least number that does.
#pragma once

#include <map>

#include "theory/xu/steps.hpp"

namespace ratecheck {

enum class Rate { sigma1, sigma2, sigma2star, sigma3, sigma4, tau };

// sigma2star takes both. The other rates take k alone.
struct RateArgument {
  Fraction m;
  Fraction k;
  std::strong_ordering operator<=>(const RateArgument&) const = default;
};

class StepConditions {
 public:
  // Of a free formula, only the terms up to `range` are looked at.
  StepConditions(const Steps& steps, Fraction gamma, std::int64_t l, std::int64_t range);

  // Whether N is a valid value of the rate. If it is, so is every larger number.
  Truth suffices(Rate rate, const RateArgument& at, const Fraction& N);
  // The inequality that fails where N does not suffice, with its index.
  std::string violation(Rate rate, const RateArgument& at, const Fraction& N);

  // Why no such rate can be derived. Empty if one can.
  [[nodiscard]] std::string obstacle(Rate rate) const;
  // The least valid value, except that sigma2star for steps that are not harmonic comes from
  // 1 - t <= exp(-t). A value too long for the current arithmetic is enclosed or bounded below.
  Real derive(Rate rate, const RateArgument& at);

  [[nodiscard]] std::int64_t range() const { return range_; }

 private:
  // What a rate keeps at or below 1/(k+1) from N on (for sigma2: at or above k), and where.
  struct Measure {
    Real value;
    Fraction index;
  };

  Measure measure(Rate rate, const Fraction& m, const Fraction& N);
  Measure measure_of_family(Rate rate, const Fraction& N);
  const std::vector<Measure>& table_of_formula(Rate rate);
  Real term(Rate rate, const Fraction& n);
  bool reaches_logarithm(const RateArgument& at, const Fraction& N);
  [[nodiscard]] Ball guess(Rate rate, const RateArgument& at) const;
  [[nodiscard]] Ball index_where_sum_reaches(const Fraction& first, const Ball& target) const;

  const Steps& steps_;
  Fraction gamma_;
  std::int64_t l_;
  std::int64_t range_;
  std::map<std::pair<Rate, bool>, std::vector<Measure>> tables_;
};

}  // namespace ratecheck
