// Runs claims on a model and gives each its verdict.
#pragma once

#include "claim/claim.hpp"
#include "instance/model.hpp"
#include "number/budget.hpp"
#include "ratecheck/options.hpp"

namespace ratecheck {

struct CheckSettings {
  CheckOptions options;  // its pins must already be in the model
  // Replaces the work budget of each claim. A range that it cuts short is still `checked`.
  std::optional<Work> work;
  bool use_tapes = true;  // off, every point goes through the evaluator
  bool close_tails = true;
  bool describe_sizes = true;
  // Also seek the tightest point of a conclusion with `any`, `all`, `and` or `or`.
  bool weighs_compounds = false;
};

// The results alone, in the order of `claims`.
std::vector<Result> check_claims(Model& model, const std::vector<const Claim*>& claims,
                                 const CheckSettings& settings);

// With the constants, the hypotheses and the exit code.
Report make_report(Model& model, const std::vector<const Claim*>& claims,
                   const CheckSettings& settings);

// 1 if something is refuted, else 3 if something is undecided, else 0. A known erratum counts only
// if it was `named`.
int exit_code_of(const std::vector<Result>& results, bool named);

// Throws an InputError for a pin that no claim can use.
void require_known_pins(const Given& given, const std::vector<const Claim*>& claims);

// Throws an InputError for an option that is out of its range.
void require_sound_options(const CheckOptions& options);

// How far a hypothesis that cannot be proved must be checked for this horizon.
std::int64_t formula_range_for(const std::optional<std::int64_t>& steps);

}  // namespace ratecheck
