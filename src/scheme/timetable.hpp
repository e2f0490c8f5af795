// The order in which the terms of coupled sequences are computed.
//
// Time runs in rows, and row t holds the term t - lag of each sequence. The lags are chosen so that
// a row only reads itself and earlier rows. From some row on every row is made by the same step.
// The few before it are the prelude, where first terms stand.
#pragma once

#include "claim/scheme.hpp"
#include "scheme/rule.hpp"

namespace ratecheck {

struct SequenceRules {
  std::vector<Rule> first_terms;
  Rule rest;

  [[nodiscard]] const Rule& rule_for(std::int64_t term) const {
    return term < std::ssize(first_terms) ? first_terms[static_cast<std::size_t>(term)] : rest;
  }
};

struct Timetable {
  std::vector<std::int64_t> lags;  // by sequence
  std::int64_t start = 1;          // the first row after the prelude
  std::int64_t depth = 1;          // the step reads this many earlier rows
};

// Refuses a circle among the rules, and a rule that reads a term before the first.
Timetable make_timetable(const Scheme& scheme, const std::vector<SequenceRules>& rules);

}  // namespace ratecheck
