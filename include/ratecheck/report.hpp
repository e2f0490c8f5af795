/// What a check establishes. Numbers are text, in the forms that the JSON output uses, so that
/// nothing is rounded on the way out. Later releases may add members at the end of each struct.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace ratecheck {

/// docs/verdicts.md says what each one allows you to state.
enum class Verdict { proved, checked, refuted, inapplicable, unreached, undecided };

std::string to_string(Verdict verdict);

/// A real number: exact where `value` is not empty, and always between `lower` and `upper`.
struct Number {
  std::string value;  ///< an integer, or "p/q" in lowest terms
  std::string lower;  ///< a decimal, or "-inf"; of an infinite value, both ends are "inf" or "-inf"
  std::string upper;  ///< a decimal, or "inf"
  std::string radicals;  ///< an exact irrational value, such as "1/2*sqrt(3)"
};

/// A named scalar, vector or counterfunction.
struct Quantity {
  enum class Shape { scalar, vector, function };

  std::string name;
  Shape shape = Shape::scalar;
  std::vector<Number> entries;  ///< one for a scalar, none for a function
  std::string formula;          ///< of a function
  std::string parameter = "j";  ///< of that formula
};

struct Hypothesis {
  enum class Status {
    proved,
    assumed,      ///< checked on the range that `evidence` states, and no further
    unavailable,  ///< false here, or not established
  };

  std::string name;
  Status status = Status::proved;
  std::string evidence;
};

/// The values of an integer variable that were covered.
struct Range {
  std::string variable;
  std::string first;
  std::string last;  ///< "inf" for a tail that is proved
};

/// The values at which a variable was tried, where they are not a run of integers.
struct Samples {
  std::string variable;
  std::vector<Quantity> values;
  /// They depend on other variables. Each value was then tried only at those values of the others
  /// for which it is a sample.
  bool varying = false;
};

/// The two sides of a comparison at one point.
struct Sides {
  Quantity left;
  std::string relation;  ///< as the claim has it: "<", "<=", "==", ">=" or ">"
  Quantity right;
};

/// The point that came nearest to a violation. It is a guide, and decides nothing.
struct Tightest {
  std::vector<Quantity> point;
  double ratio = 0;  ///< of the side that should be smaller to the other
};

/// From the step `from` on, the envelope of docs/tails.md proves the claim at this point.
struct Tail {
  std::vector<Quantity> point;  ///< the variables other than n
  std::string from;
};

/// What a search did for one claim.
struct SearchSummary {
  std::int64_t cases = 0;                  ///< instances tried
  std::int64_t met = 0;                    ///< those with a point that met the hypotheses
  std::array<std::int64_t, 6> verdicts{};  ///< of the cases, in the order of Verdict
  std::string command;                     ///< the `check` that reproduces the result
  std::int64_t case_number = -1;  ///< of the result's instance; -1 if it is from the corpus
  std::int64_t errors = 0;  ///< inapplicable cases that were refused, or gave the claim no value
  double score = 0;         ///< the search keeps the case with the highest; it has no other meaning
  /// The hypotheses and assumptions that cases failed, each with the number of those cases.
  std::map<std::string, std::int64_t> unmet;
};

/// What is known about a built-in statement, whatever one instance shows.
enum class StatementStatus {
  none,  ///< it is a user's claim
  no_fault_known,
  false_as_printed,
  open,  ///< its proof uses a false step, and no counterexample is known
};

struct ClaimVariable {
  /// `listed`: its values are written out, and there is no instance to tell what they are.
  enum class Kind { integer, real, vector, function, listed };

  std::string name;  ///< an inner variable that hides another has a prime
  Kind kind = Kind::integer;
  std::string pin;        ///< the formula that it is pinned to, if any
  std::string parameter;  ///< of that formula, for a function
};

/// The claim bounds a number that the run looks for, and at every point that bound lies beyond the
/// horizon. So the pass could not have failed, and says nothing of the bound.
struct UntestedBound {
  std::string variable;
  bool is_least = false;  ///< each value found is the least; otherwise it is one that serves
  /// What the run does establish: its first 256 points, each with the value found.
  std::vector<std::vector<Quantity>> found;
};

struct Result {
  std::string id;
  Verdict verdict = Verdict::undecided;
  /// Why it is inapplicable, unreached or undecided, and what to do about it.
  std::string reason;
  /// The first counterexample, or what the claim constructs at its first point.
  std::vector<Quantity> witness;
  /// At the counterexample, or at the first point that stayed undecided.
  std::optional<Sides> sides;
  std::vector<Range> range;
  std::vector<Samples> samples;
  /// The hypotheses that it rests on and that were only checked on a range.
  std::vector<std::string> assumed;
  /// What it requires and assumes, each with its evidence.
  std::vector<Hypothesis> hypotheses;
  std::optional<Tightest> tightest;
  std::int64_t points = 0;  ///< at which the assumptions held and the conclusion was decided
  std::vector<std::string> notes;
  /// docs/errata.md lists the statement, whatever this instance shows. `status` says more.
  bool known_erratum = false;
  std::vector<Tail> tails;  ///< one for each point, where `range` ends in "inf"
  /// From a search: the counterexample or the tightest instance, as JSON with every constant.
  std::string instance;
  std::optional<SearchSummary> search;
  /// If it is unreached: about how many steps would reach it, as a decimal. It may be too low.
  std::string steps_needed;
  StatementStatus status = StatementStatus::none;
  std::vector<ClaimVariable> variables;
  /// The real variables that are decided on their whole sets, and not only at their `samples`.
  std::vector<std::string> whole;
  /// An inner `all` of the conclusion was only sampled. Then a `witness` is only a candidate.
  bool inner_sampled = false;
  std::optional<UntestedBound> untested_bound;
  /// If it is inapplicable or undecided: the hypothesis or the assumption that fails, where one is
  /// to blame.
  std::string unmet;
  /// The conclusion fails at `witness`, and it is undecided since a hypothesis is in doubt.
  bool has_doubtful_failure = false;
  /// If it is proved at once for every value of its variables: the condition that shows this.
  std::string proof;
};

struct Report {
  std::vector<Quantity> constants;
  std::vector<Hypothesis> hypotheses;
  std::vector<Result> results;
  std::int64_t horizon = 0;
  bool interrupted = false;
  /// 0, 1 (refuted) or 3 (undecided), as the command line exits. A known erratum counts only if
  /// it was asked for by its id. Short of 1, a search gives 2 if every case of a user's claim was
  /// an error.
  int exit_code = 0;
  /// As JSON, with every constant and pin filled in. Empty for a search.
  std::string instance;

  /// The scheme that the claims belong to, as JSON. Empty for Xu's iteration.
  std::string scheme;
};

}  // namespace ratecheck
