// A claim's variables as the kernel's axes: the claim itself, its counterfunctions, and then the
// other variables in the order in which they are visited.
#pragma once

#include "check/plan.hpp"
#include "check/proposal.hpp"
#include "check/sample_table.hpp"
#include "eval/evaluator.hpp"

namespace ratecheck {

class ClaimAxes {
 public:
  // All programs of a claim are visited by one plan.
  ClaimAxes(const std::vector<Program>& programs, Plan plan);
  ClaimAxes(const ClaimAxes&) = delete;
  ClaimAxes& operator=(const ClaimAxes&) = delete;

  [[nodiscard]] const Plan& plan() const { return plan_; }
  [[nodiscard]] const RangeShape& shape() const { return shape_; }
  [[nodiscard]] const std::vector<kernel::Axis>& axes() const { return axes_; }
  [[nodiscard]] std::size_t axis_of(std::size_t variable) const { return axis_of_.at(variable); }

  // Branches on the counterfunctions, and returns the node of this program.
  kernel::Path enter(const Program& program, kernel::Ledger& ledger) const;
  kernel::Domain domain_of(const Program& program, std::size_t variable, const Extent& extent);

 private:
  Plan plan_;
  RangeShape shape_;
  std::vector<kernel::Axis> axes_;
  std::vector<std::size_t> axis_of_;                // by variable
  std::vector<SampleTable> samples_;                // by variable
  std::vector<std::vector<std::string>> formulas_;  // by counterfunction
};

}  // namespace ratecheck
