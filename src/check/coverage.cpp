#include "check/coverage.hpp"

#include <algorithm>

#include "check/quantities.hpp"

namespace ratecheck {
namespace {

constexpr std::size_t most_samples_listed = 256;
constexpr std::size_t most_rows = 4096;

std::pair<Fraction, Fraction> stated(const Run& run) {
  return {run.not_before.value_or(run.first), run.not_after.value_or(run.last)};
}

}  // namespace

void Coverage::Seen::add(const Seen& other) {
  closed = closed || other.closed;
  if (!run) run = other.run;
  if (run && other.run) {
    run->first = std::min(run->first, other.run->first);
    run->last = std::max(run->last, other.run->last);
    if (const std::optional<Fraction>& start = other.run->not_before)
      run->not_before = std::max(run->not_before.value_or(*start), *start);
    if (const std::optional<Fraction>& end = other.run->not_after)
      run->not_after = std::min(run->not_after.value_or(*end), *end);
  }
  for (const Value& sample : other.samples) {
    const auto same = [&](const Value& known) -> bool {
      return identical(known, sample) || (!is_exact(known) && brief(known) == brief(sample));
    };
    if (samples.size() < most_samples_listed && std::none_of(samples.begin(), samples.end(), same))
      samples.push_back(sample);
  }
}

void Coverage::Block::add(const Block& other) {
  points += other.points;
  is_open = is_open || other.is_open;
  programs.insert(other.programs.begin(), other.programs.end());
  tails.insert(tails.end(), other.tails.begin(), other.tails.end());
  for (const auto& [variable, seen] : other.variables) variables[variable].add(seen);
}

bool Coverage::Block::has_range() const {
  return std::all_of(variables.begin(), variables.end(),
                     [](const std::pair<const std::size_t, Seen>& entry) -> bool {
                       return !entry.second.run ||
                              stated(*entry.second.run).first <= stated(*entry.second.run).second;
                     });
}

void Coverage::add(const Point& point, std::int64_t count, const std::optional<Closure>& closure) {
  Block block{closure ? std::max<std::int64_t>(count, 1) : count,
              {},
              {{point.choice, point.program}},
              {},
              !closure};
  for (std::size_t i = 0; i < point.entries.size(); ++i) {
    Seen& seen = block.variables[i] = {point.entries[i].run, closure && closure->variable == i};
    const bool is_constructed = point.program->variables[i].binder.domain == Binder::Domain::value;
    if (!seen.run && !is_constructed) seen.samples = {point.entries[i].value};
  }
  if (closure) {
    Point others = point;
    others.entries[closure->variable].position = -1;
    block.tails.push_back({others.quantities(), std::to_string(closure->from)});
  }
  if (block.points > 0 && (!first_ || point.precedes(first_->first))) first_ = {point, block};
  // Old rows are folded together so that memory stays bounded. With one program they are final.
  if (rows_.size() > most_rows && !rows_.contains(point.row) && point.program->functions.empty()) {
    const auto second = std::next(rows_.begin());
    if (gaps_.empty() || *gaps_.begin() > second->first) {
      rows_.begin()->second.add(second->second);
      rows_.erase(second);
    }
  }
  rows_[point.row].add(block);
}

Coverage::Block Coverage::rows_without_gap(Result& result) const {
  Block all;
  Block
      pending;  // rows in which no point met the assumptions count only before one in which some do
  std::int64_t previous = -1;
  std::size_t closed_rows = 0;
  for (const auto& [index, row] : rows_) {
    const auto gap = gaps_.upper_bound(all.points == 0 ? index - 1 : previous);
    const bool broken = index >= cut_from_ || (gap != gaps_.end() && *gap <= index);
    previous = index;
    if (all.points == 0 && (broken || row.points == 0 || !row.has_range())) continue;
    if (broken) break;
    pending.add(row);
    if (row.points == 0) continue;
    Block wider = all;
    wider.add(std::exchange(pending, {}));
    if (!wider.has_range()) break;
    all = std::move(wider);
    closed_rows += all.is_open ? 0 : 1;
  }
  if (closed_rows > 0 && all.is_open) {
    result.notes.push_back("the tail is closed for the first " + std::to_string(closed_rows) +
                           " values of k; raise --steps to close more");
  }
  return all;
}

void Coverage::state(Result& result) const {
  Block all = rows_without_gap(result);
  if (all.points == 0 && first_) {
    // Alone, it needs no allowance for where its neighbours were cut.
    all = first_->second;
    for (auto& [variable, seen] : all.variables) {
      if (seen.run) seen.run = Run{seen.run->first, seen.run->last};
    }
    result.notes.emplace_back(
        "more may have been checked, but with gaps, so only its first stretch is stated");
  }
  result.points = all.points;
  if (all.points == 0) return;
  if (!all.is_open) result.tails = std::move(all.tails);
  const Program& program = *all.programs.begin()->second;
  for (const auto& [variable, seen] : all.variables) {
    const std::string& name = program.variables[variable].binder.name;
    if (seen.run) {
      const auto [first, last] = stated(*seen.run);
      // An outer variable that was stopped by a gap has not reached the end of its run.
      result.range.push_back(
          {name, std::max(first, seen.run->first).to_string(),
           seen.closed && !all.is_open ? "inf" : std::min(last, seen.run->last).to_string()});
    }
    if (seen.samples.empty()) continue;
    result.samples.push_back({name, {}});
    for (const Value& sample : seen.samples)
      result.samples.back().values.push_back(to_quantity(name, sample));
  }
  for (std::size_t i = 0; i < program.functions.size(); ++i) {
    Samples& samples = result.samples.emplace_back(Samples{program.functions[i].name});
    for (const auto& [choice, other] : all.programs) {
      const std::string& formula = other->functions[i].formula;
      const auto same = [&](const Quantity& known) -> bool { return known.formula == formula; };
      if (std::none_of(samples.values.begin(), samples.values.end(), same)) {
        samples.values.push_back({samples.variable, Quantity::Shape::function, {}, formula});
      }
    }
  }
}

}  // namespace ratecheck
