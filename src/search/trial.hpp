// One claim on one generated instance. The generator reads the claim's text for what it needs, and
// never its id.
#pragma once

#include "check/checker.hpp"
#include "ratecheck/search.hpp"
#include "search/iteration_generator.hpp"

namespace ratecheck {

// How far one case is checked.
struct Depth {
  std::int64_t steps = 1500;
  std::optional<std::int64_t> max_k = 3;  // nothing: ten values, wherever they start
  Work work = millisecond_of_work;
  long precision = SearchOptions().precision;
  const std::atomic<bool>* stop = nullptr;

  // With what the user asks for. The work grows with the steps.
  [[nodiscard]] Depth adjusted(const SearchOptions& options) const;
};

struct Trial {
  Genome genome;
  Node instance;
  Depth depth;
  Result result;
  std::string error;  // if the instance was refused, or the claim has no value on it
  double score = 0;   // the higher, the nearer to a violation

  [[nodiscard]] bool is_met() const { return result.verdict <= Verdict::refuted; }
};

class Experiment {
 public:
  // Throws InputError if the claim is ill-typed, or `fixed` is malformed.
  Experiment(const Claim* claim, const Node& fixed, SearchOptions options = {});

  // For no claim: just an iteration.
  [[nodiscard]] Node generate(Chooser& choose) const;
  [[nodiscard]] Trial run(Chooser choose) const;
  [[nodiscard]] Trial run(Node instance, const Depth& depth) const;

  // The trial with every constant filled in. A refutation has its witness pinned, and is decided
  // once more, from the instance's text and without the tapes that found it.
  [[nodiscard]] Trial confirmed(const Trial& trial) const;

  [[nodiscard]] const Claim& claim() const { return *claim_; }
  [[nodiscard]] const IterationGenerator& generator() const { return generator_; }
  // Drops the pins of variables that the claim does not have, and with `all` every one but
  // functions.
  void drop_foreign_pins(Node& instance, bool all) const;

 private:
  void add_pins(Chooser& choose, Node& instance) const;

  const Claim* claim_;
  IterationGenerator generator_;
  SearchOptions options_;
  bool needs_iteration_ = true;
  // For each counterfunction, claims that construct the arguments at which it is called.
  std::map<std::string, std::vector<Claim>> probes_;
};

}  // namespace ratecheck
