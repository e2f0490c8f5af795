// The only code that gives a result its verdict or its range. docs/soundness.md says what it
// trusts.
#pragma once

#include <functional>

#include "ratecheck/rates.hpp"
#include "ratecheck/report.hpp"
#include "verdict/ledger.hpp"

namespace ratecheck::kernel {

// How an axis reads in a result.
struct Axis {
  std::string name;  // empty if it is not stated
  bool is_real = false;
  std::function<Quantity(SampleId)> sample;
};

struct Terms {
  std::vector<Axis> axes;
  bool has_fixed_meaning = false;    // no value in it depends on the horizon
  std::optional<std::size_t> limit;  // of a limit: the axis of k
  bool is_strict = false;            // a range that a budget cut short is no answer
};

// Why points stayed unknown. These can take a pass away, but never give one.
struct Reasons {
  std::string hypothesis;  // one that fails or is unavailable
  std::string doubt;       // a point that could not be decided, or a failure that may not count
  std::string budget;
  std::string horizon;
  std::string assumption;  // where one fails
};

// `range` is a proposal, and is stated only if the ledger supports it.
void conclude(const Ledger& ledger, const Terms& terms, const Box& range, const Reasons& reasons,
              Result& result);

// For a search and for merged shards. `result` is that of the best case, with the counts of all.
void conclude_search(Result& result);
// Reads back the verdict of a shard, which `conclude_search` must then weigh. False if it is none.
bool restore_verdict(const std::string& word, Result& result);
void withhold(Result& result, const std::string& reason);  // undecided
void dismiss(Result& result, const std::string& reason);   // inapplicable

// `ledger` is that of the claim for all n >= row.least, where the run saw it fail at the step
// before.
void conclude_rate(const Ledger& ledger, RateRow& row);

}  // namespace ratecheck::kernel
