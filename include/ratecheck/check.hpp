/// What the commands of the same names do. Each function throws InputError for input that it
/// cannot use, a false hypothesis included. They may run on several threads at once.
/// An instance that is a scheme with its own values needs no `claims`.
#pragma once

#include "ratecheck/error.hpp"
#include "ratecheck/instance.hpp"
#include "ratecheck/options.hpp"
#include "ratecheck/report.hpp"

namespace ratecheck {

Report check(const Instance& instance, const Claims& claims = {}, const CheckOptions& options = {});

struct Iterate;

struct IterateOptions {
  std::int64_t steps = 0;
  bool exact = false;
  /// Of the midpoint. By default the least of 53, 106, 256, ... that leaves five digits right.
  std::optional<long> precision;
  const std::atomic<bool>* stop = nullptr;
  std::function<void(std::int64_t, std::int64_t)> progress;
  /// If set, it is called with x(0), x(1), ... in turn, and last with the result.
  std::function<void(const Iterate&)> each;

  Claims scheme;         ///< by default the instance's own, or else Xu's iteration
  std::string sequence;  ///< by default x, or the only one
};

/// The term `steps` of the sequence lies within the distance `radius` of `x`, in the norm `norm`.
struct Iterate {
  std::int64_t steps = 0;      ///< fewer than asked for, if it was stopped
  std::vector<std::string> x;  ///< fractions if exact, and otherwise decimals
  std::string radius;          ///< "0" if exact, and "inf" if the precision gave out
  bool exact = false;
  long precision = 0;  ///< 0 if exact
  std::string sequence = "x";
  std::string norm = "l2";
  bool is_scalar = false;  ///< then `x` has its one entry
};

Iterate iterate(const Instance& instance, const IterateOptions& options);

struct EvaluateOptions {
  std::vector<std::string> at;  ///< pins, which the formula can use by name
  Claims definitions;           ///< the formula can use this file's [define], and its scheme
  long precision = 128;         ///< of an enclosure
  const std::atomic<bool>* stop = nullptr;
};

struct Evaluation {
  enum class Type { scalar, vector, matrix, condition };

  Type type = Type::scalar;
  std::vector<Number> entries;  ///< of a matrix: row by row
  std::optional<bool> truth;    ///< of a condition, if it is decided
  std::string note;             ///< the size of a value too large to write down, or what is missing
  bool decided = true;          ///< false if nothing is known about the value
};

Evaluation evaluate(const Instance& instance, const std::string& formula,
                    const EvaluateOptions& options = {});

/// A claim as it is written.
struct Statement {
  std::string id;
  std::string title;
  std::string file;
  std::string method;
  std::vector<std::string> required;
  std::string given;
  std::vector<std::string> variables;
  std::vector<std::string> assumptions;
  std::string conclusion;
  std::vector<std::string> definitions;  ///< all that it uses, each as "head = formula"
  std::string erratum;                   ///< why it is false as printed, if it is
  std::string counterexample;
  std::string repair;  ///< an id
  StatementStatus status = StatementStatus::none;
  std::string open;                    ///< why it is open, if it is
  std::vector<ClaimVariable> kinds;    ///< of its variables, the inner ones too
  std::vector<std::string> let;        ///< of its scheme, if it has one
  std::vector<std::string> iteration;  ///< each rule as "head = formula"
};

/// The statements that `check` would run for these ids and claims.
std::vector<Statement> statements(const std::vector<std::string>& ids = {},
                                  const Claims& claims = {});

std::string version();

}  // namespace ratecheck
