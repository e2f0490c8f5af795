/// The least rate of asymptotic regularity on one instance, beside the paper's rates.
#pragma once

#include "ratecheck/instance.hpp"
#include "ratecheck/options.hpp"
#include "ratecheck/report.hpp"

namespace ratecheck {

struct PaperRate {
  std::string name;  ///< "Phi", "PhiStar", "PhiTilde", "PhiTildeStar", or one with "_fixed"
  std::optional<Number> value;  ///< none if the steps lack one of its hypotheses
  std::string overshoot;        ///< value / least, a decimal of four digits; empty if there is none
};

struct RateRow {
  std::int64_t k = 0;
  /// The step after the last one seen at which |x(n) - Ttilde(n, x(n))| exceeds 1/(k+1).
  std::int64_t least = 0;
  /// It never does again, so `least` is the least valid rate. If not, `least` is a lower bound.
  bool proved = false;
  /// The run covers n up to here. If proved, the envelope covers the rest.
  std::int64_t run_to = 0;
  std::string reason;  ///< why it is not proved
  std::vector<PaperRate> paper;
};

struct RateTable {
  std::vector<Quantity> constants;
  std::vector<RateRow> rows;
  std::string instance;  ///< as JSON, with every constant filled in
  /// Hypotheses behind the paper's rates that were only checked on a range.
  std::vector<std::string> assumed;
};

/// Uses `max_k`, `precision`, `effort`, `stop` and `progress`. `steps` caps the run, by default at
/// ten million steps. Throws InputError.
RateTable rates(const Instance& instance, const CheckOptions& options = {});

}  // namespace ratecheck
