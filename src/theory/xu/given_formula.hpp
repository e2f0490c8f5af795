// A formula of the instance file, for its steps or for a rate, ready to be called.
#pragma once

#include "eval/evaluator.hpp"

namespace ratecheck {

class GivenFormula {
 public:
  GivenFormula(const Node& node, const std::vector<std::string>& parameters, const Given& given,
               World& world);

  Real operator()(const std::vector<Real>& arguments);

  [[nodiscard]] bool is_rational() const;  // at every argument, by its form

  [[nodiscard]] const Term& term() const { return *formula_.term; }
  [[nodiscard]] const std::vector<Slot>& parameters() const { return parameters_; }
  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] const Place& place() const { return place_; }
  Evaluator& evaluator() { return evaluator_; }

 private:
  std::string text_;
  Place place_;
  Formula formula_;
  std::vector<Slot> parameters_;
  Evaluator evaluator_;
};

}  // namespace ratecheck
