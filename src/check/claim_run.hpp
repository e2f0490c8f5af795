// One claim from its hypotheses to its result.
#pragma once

#include "check/agenda.hpp"
#include "check/checker.hpp"

namespace ratecheck {

class ClaimRun {
 public:
  // Compiles the claim, so that every error in it shows before any long run starts. `company` is
  // the number of claims that share the default budget.
  ClaimRun(const Claim& claim, Model& model, const CheckSettings& settings, std::size_t company);

  void start(Agenda& agenda);
  // Once the agenda has run, or has been interrupted.
  Result conclude(bool interrupted);

 private:
  [[nodiscard]] std::string unmet_hypothesis() const;
  void consult_hypotheses(const Program& program);
  Bounds choose_bounds(const std::vector<Program>& programs, std::size_t company);
  bool has_proof();
  void describe_size(Result& result);
  void list_hypotheses(Result& result) const;
  bool leans_on_unconfirmed_rate(const Point& witness);
  void assume_what_has_settled(const Point& witness);
  std::string doubt_about(const Point& witness);

  const Claim& claim_;
  Model& model_;
  const CheckSettings& settings_;
  std::string failing_later_;  // an assumption, past the range on which it was checked
  std::string obstacle_;       // why it is inapplicable
  std::vector<Hypothesis> required_;
  std::vector<ClaimVariable> variables_;
  kernel::Terms terms_{{{}}};
  std::optional<ClaimAxes> axes_;
  Tally tally_;
  std::vector<std::unique_ptr<Case>> cases_;
};

}  // namespace ratecheck
