#include "scheme/timetable.hpp"

#include <algorithm>
#include <set>

#include "text/invariant.hpp"

namespace ratecheck {
namespace {

using TermName = std::pair<std::size_t, std::int64_t>;  // a sequence and an index

class Planner {
 public:
  Planner(const Scheme& scheme, const std::vector<SequenceRules>& rules)
      : sequences_(scheme.sequences), rules_(rules) {}

  Timetable plan() {
    for (std::size_t s = 0; s < rules_.size(); ++s) require_no_circle(s);
    choose_lags();
    for (std::size_t s = 0; s < rules_.size(); ++s) make_room(s);
    for (std::size_t s = 0; s < rules_.size(); ++s) {
      for (std::int64_t m = 0; m <= table_.start; ++m) require_computable({{s, m}});
    }
    return table_;
  }

 private:
  static constexpr std::int64_t no_way = INT32_MAX;

  // By how much the term that is read lies ahead of the one that is defined.
  [[nodiscard]] std::int64_t lead(std::size_t s, const Rule::Reading& reading) const {
    return reading.index.value - sequences_[s].shift;
  }

  [[nodiscard]] std::string text(const TermName& term, bool is_relative) const {
    const auto& [s, index] = term;
    const std::string offset = index == 0 ? "" : (index > 0 ? "+" : "") + std::to_string(index);
    return sequences_[s].name + "(" + (is_relative ? "n" + offset : std::to_string(index)) + ")";
  }

  [[noreturn]] void refuse_circle(const std::vector<TermName>& chain, bool is_relative,
                                  const Spot& spot) const {
    std::vector<std::string> terms;
    for (const TermName& term : chain) terms.push_back(text(term, is_relative));
    const std::string first = terms.front();
    terms.erase(terms.begin());
    fail(spot, "the rules run in a circle: " + first + " needs " + join(terms, ", which needs ") +
                   "; let one of them read an earlier term");
  }

  // Finds the longest leads, by Bellman and Ford. A sequence must not come back to its own term or
  // to a later one.
  void require_no_circle(std::size_t own) {
    std::map<std::size_t, std::vector<TermName>> chains{{own, {{own, sequences_[own].shift}}}};
    for (std::size_t round = 0; round < rules_.size(); ++round) {
      for (const auto& [s, chain] : std::map(chains)) {
        for (const Rule::Reading& reading : rules_[s].rest.readings) {
          if (!reading.index.moves) continue;
          std::vector<TermName> longer = chain;
          const auto [r, index] =
              longer.emplace_back(reading.sequence(), chain.back().second + lead(s, reading));
          if (r == own && index >= longer.front().second)
            refuse_circle(longer, true, reading.term->spot);
          if (!chains.contains(r) || index > chains[r].back().second) chains[r] = std::move(longer);
        }
      }
    }
    std::vector<std::int64_t>& slack = slack_.emplace_back(rules_.size(), no_way);
    for (const auto& [r, chain] : chains) slack[r] = sequences_[own].shift - chain.back().second;
  }

  // lag(r) <= lag(s) + slack(s, r) is all that is needed. The slacks are closed under sums, so any
  // choice that fits the earlier ones can be continued. The latest lets a step see what it reads.
  void choose_lags() {
    std::vector<std::int64_t>& lags = table_.lags;
    for (std::size_t s = 0; s < rules_.size(); ++s) {
      std::int64_t latest = no_way;
      std::int64_t earliest = -no_way;
      for (std::size_t r = 0; r < s; ++r) {
        if (slack_[r][s] != no_way) latest = std::min(latest, lags[r] + slack_[r][s]);
        if (slack_[s][r] != no_way) earliest = std::max(earliest, lags[r] - slack_[s][r]);
      }
      lags.push_back(latest != no_way ? latest : (earliest != -no_way ? earliest : 0));
    }
    const std::int64_t least = lags.empty() ? 0 : *std::min_element(lags.begin(), lags.end());
    for (std::int64_t& lag : lags) lag -= least;
  }

  void make_room(std::size_t s) {
    const std::vector<std::int64_t>& lags = table_.lags;
    const std::int64_t count = std::ssize(rules_[s].first_terms);
    table_.start = std::max(table_.start, count + lags[s]);
    for (std::int64_t m = 0; m <= count; ++m) {
      for (const Rule::Reading& reading : rules_[s].rule_for(m).readings) {
        const std::int64_t lag = lags[reading.sequence()];
        if (!reading.index.moves) {
          table_.start = std::max(table_.start, reading.index.value + lag + 1);
          continue;
        }
        const std::int64_t age = lags[s] - lead(s, reading) - lag;
        invariant(age >= 0, "no row reads a later one");
        table_.depth = std::max(table_.depth, age);
      }
    }
  }

  void require_computable(std::vector<TermName> chain) {
    const auto [s, m] = chain.back();
    if (computable_.contains(chain.back())) return;
    for (const Rule::Reading& reading : rules_[s].rule_for(m).readings) {
      const TermName needed{reading.sequence(), reading.index.at(m - sequences_[s].shift)};
      if (needed.second < 0) {
        fail(reading.term->spot, text({s, m}, false) + " needs " + text(needed, false) +
                                     ", but every sequence starts at 0; give the first term \"" +
                                     text({s, m}, false) + "\" a rule of its own");
      }
      const auto seen = std::find(chain.begin(), chain.end(), needed) - chain.begin();
      chain.push_back(needed);
      if (seen + 1 < std::ssize(chain))
        refuse_circle({chain.begin() + seen, chain.end()}, false, reading.term->spot);
      require_computable(chain);
      chain.pop_back();
    }
    computable_.insert(chain.back());
  }

  const std::vector<Sequence>& sequences_;
  const std::vector<SequenceRules>& rules_;
  std::vector<std::vector<std::int64_t>> slack_;
  std::set<TermName> computable_;
  Timetable table_;
};

}  // namespace

Timetable make_timetable(const Scheme& scheme, const std::vector<SequenceRules>& rules) {
  return Planner(scheme, rules).plan();
}

}  // namespace ratecheck
