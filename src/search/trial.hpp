// One claim on one generated instance.
#pragma once

#include <limits>

#include "check/checker.hpp"
#include "search/counterfunctions.hpp"

namespace ratecheck {

// Of a case that may be a counterexample. It outranks every pass, so the search is undecided.
constexpr double score_of_a_doubt = std::numeric_limits<double>::max();
// No case refutes a limit, so a false one shows only as a case that does not meet it.
constexpr double score_of_a_missed_limit = score_of_a_doubt / 2;

struct Trial {
  Genome genome;
  Node instance;
  Depth depth;
  Result result;
  std::string error;  // if the instance was refused, or the claim has no value on it
  std::string unmet;  // the hypothesis that it fails, if one does
  double score = 0;   // the higher, the nearer to a violation

  [[nodiscard]] bool is_met() const { return result.verdict <= Verdict::refuted; }
  // The conclusion fails, and only a hypothesis that is assumed keeps that from refuting it.
  [[nodiscard]] bool may_refute() const { return result.has_doubtful_failure && unmet.empty(); }
};

class Experiment {
 public:
  // Throws InputError if the claim is ill-typed.
  Experiment(const Claim* claim, GeneratorPointer generator, SearchOptions options = {});

  // For no claim: just an iteration.
  [[nodiscard]] Node generate(Chooser& choose) const;
  [[nodiscard]] Trial run(Chooser choose) const;
  [[nodiscard]] Trial run(Node instance, const Depth& depth) const;

  // The trial with every constant filled in. A refutation has its witness pinned, and is decided
  // once more, from the instance's text and without the tapes that found it.
  [[nodiscard]] Trial confirmed(const Trial& trial) const;

  [[nodiscard]] const Claim& claim() const { return *claim_; }
  [[nodiscard]] const Generator& generator() const { return *generator_; }
  // Drops the pins of variables that the claim does not have, and with `all` every one but
  // functions.
  void drop_foreign_pins(Node& instance, bool all) const;

 private:
  const Claim* claim_;
  GeneratorPointer generator_;
  SearchOptions options_;
  Probes probes_;
};

// How each case is checked.
Result check_one(Model& model, const Claim& claim, const Depth& depth);

}  // namespace ratecheck
