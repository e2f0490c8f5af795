// Reads the conditions of `let` as bounds on the value that is about to be drawn. One that is
// affine in that value, and otherwise uses only earlier names, is then met by construction.
#pragma once

#include "generate/numbers.hpp"
#include "instance/scheme_model.hpp"

namespace ratecheck {

class Steering {
 public:
  // For the real, the sequence or the matrix that this entry declares.
  Steering(const Given& given, std::size_t position);

  // `draft` has the entries before it.
  [[nodiscard]] Leeway leeway(SchemeModel& draft) const;

 private:
  // gap > 0, gap >= 0 or gap == 0. The value stands in it as a parameter.
  struct Bound {
    Syntax gap;
    std::string relation;
  };

  void collect(const Syntax& condition, const std::string& index, const Given& given);

  const Declaration& entry_;
  std::size_t position_;
  std::vector<Bound> bounds_;
};

// A short fraction at the value, or just above it or below it.
Fraction fraction_beside(const Real& value, bool above);

}  // namespace ratecheck
