#include "check/coverage.hpp"

#include <algorithm>

#include "check/quantities.hpp"

namespace ratecheck {
namespace {

constexpr std::size_t most_samples_listed = 256;
constexpr std::size_t most_rows = 4096;
constexpr std::int64_t first_row = Point::no_row + 1;

bool has_free_function(const Program& program) {
  return std::any_of(program.functions.begin(), program.functions.end(),
                     [](const Program::Function& function) -> bool { return !function.pinned; });
}

bool look_alike(const Value& a, const Value& b) {
  return identical(a, b) || (!is_exact(a) && brief(a) == brief(b));
}

// The members of a listed set are all visited, and so are not samples of it.
bool is_sampled(const Program::Variable& variable) {
  const Binder& binder = variable.binder;
  if (variable.pin) return false;
  if (binder.sampling == Binder::Sampling::only || binder.sampling == Binder::Sampling::also)
    return true;
  return !binder.is_integer() && binder.domain != Binder::Domain::set &&
         binder.domain != Binder::Domain::value;
}

}  // namespace

void Coverage::Seen::add(const Seen& other) {
  closed = closed || other.closed;
  if (!hull) hull = other.hull;
  if (hull && other.hull)
    hull = {std::min(hull->first, other.hull->first), std::max(hull->second, other.hull->second)};
  if (other.not_before)
    not_before = std::max(not_before.value_or(*other.not_before), *other.not_before);
  if (other.not_after) not_after = std::min(not_after.value_or(*other.not_after), *other.not_after);
  for (const Value& sample : other.samples) {
    const auto same = [&](const Value& known) -> bool { return look_alike(known, sample); };
    if (samples.size() < most_samples_listed && std::none_of(samples.begin(), samples.end(), same))
      samples.push_back(sample);
  }
}

std::optional<Span> Coverage::Seen::stated() const {
  if (!hull) return std::nullopt;
  return std::pair(std::max(hull->first, not_before.value_or(hull->first)),
                   std::min(hull->second, not_after.value_or(hull->second)));
}

void Coverage::Block::add(const Block& other) {
  const bool had_points = points > 0;
  points += other.points;
  is_open = is_open || other.is_open;
  programs.insert(other.programs.begin(), other.programs.end());
  tails.insert(tails.end(), other.tails.begin(), other.tails.end());
  for (const auto& [variable, seen] : other.variables) variables[variable].add(seen);
  if (other.points > 0 && (!had_points || !contains(anchor.spans))) anchor = other.anchor;
}

bool Coverage::Block::contains(const std::map<std::size_t, Span>& box) const {
  return std::all_of(box.begin(), box.end(),
                     [&](const std::pair<const std::size_t, Span>& side) -> bool {
                       const Span ends = variables.at(side.first).stated().value();
                       return ends.first <= side.second.first && side.second.second <= ends.second;
                     });
}

// Values that cannot be numbered apart share a row, which then stands or falls as a whole.
std::int64_t Coverage::row_for(const Point& point, std::size_t outermost) {
  const Point::Entry& entry = point.entries[outermost];
  if (!entry.run) return first_row + (has_free_function(*point.program) ? 0 : entry.position);
  if (!origin_) origin_ = entry.run->first;
  const Fraction far = power_of_two(59);
  return std::clamp(entry.run->first - *origin_, -far, far).to_index().value_or(0);
}

std::int64_t Coverage::kept_as(std::int64_t row) const {
  return row != Point::no_row && row <= folded_to_ ? first_row : row;
}

// Old rows are folded into the first so that memory stays bounded. What is learnt about one of them
// later applies to them all. With one program that is rare.
Coverage::Block& Coverage::row_of(const Point& point) {
  if (rows_.size() > most_rows && !has_free_function(*point.program)) {
    const auto oldest = rows_.upper_bound(first_row);
    if (oldest->first < cut_from_ &&
        gaps_.lower_bound(first_row) == gaps_.upper_bound(oldest->first)) {
      folded_to_ = oldest->first;
      rows_[first_row].add(oldest->second);
      rows_.erase(oldest);
    }
  }
  return rows_[kept_as(point.row)];
}

void Coverage::note_extent(const Point& point, std::size_t variable, const Extent& extent) {
  const Program& program = *point.program;
  if (is_sampled(program.variables[variable])) {
    const auto is_used = [&](const Program::Variable& other) -> bool {
      return program.variables[variable].binder.depends_on(other.binder.slot);
    };
    // Two enclosures are known to hold one number only if they come from one constant formula.
    const bool is_constant =
        !has_free_function(program) &&
        std::none_of(program.variables.begin(), program.variables.end(), is_used);
    const std::vector<Value>& first =
        first_samples_.try_emplace(variable, extent.listed).first->second;
    const auto same = [](const Value& a, const Value& b) -> bool { return identical(a, b); };
    if (!is_constant &&
        !std::equal(first.begin(), first.end(), extent.listed.begin(), extent.listed.end(), same))
      varying_.insert(variable);
  }
  // What starts past the cap lies outside every range, unless a part before it was left out.
  if (extent.too_late && extent.cut_below) leave_gap(point.row);
  const bool has_run = !extent.too_late || extent.first <= extent.last;
  if (!has_run || !(extent.cut_below || extent.cut_above)) return;
  Seen limits;
  if (extent.cut_below) limits.not_before = extent.first;
  if (extent.cut_above) limits.not_after = extent.last;
  row_of(point).variables[variable].add(limits);
}

void Coverage::add(const Point& point, std::int64_t count, const std::optional<Closure>& closure) {
  Block block{closure ? std::max<std::int64_t>(count, 1) : count,
              {},
              {{point.choice, point.program}},
              {},
              !closure};
  for (std::size_t i = 0; i < point.entries.size(); ++i) {
    Seen& seen = block.variables[i];
    if (const std::optional<Run>& run = point.entries[i].run) {
      seen = {Span(run->first, run->last), run->not_before, run->not_after};
      block.anchor.spans[i] = run->with_point.value_or(Span(run->first, run->last));
    }
    seen.closed = closure && closure->variable == i;
    const bool is_constructed = point.program->variables[i].binder.domain == Binder::Domain::value;
    if (!seen.hull && !is_constructed)
      seen.samples = {block.anchor.samples[i] = point.entries[i].value};
  }
  if (closure) {
    Point others = point;
    others.entries[closure->variable].position = -1;
    block.tails.push_back({others.quantities(), std::to_string(closure->from)});
  }
  if (block.points > 0 && (!first_ || point.precedes(first_->first))) first_ = {point, block};
  has_visits_ = true;
  row_of(point).add(block);
}

Coverage::Block Coverage::rows_without_gap(Result& result) const {
  Block all;
  Block
      pending;  // rows in which no point met the assumptions count only before one in which some do
  // A program that covers nothing is not listed. But the values of two functions are listed
  // separately, and so promise every combination.
  if (first_ && first_->first.program->functions.size() > 1) {
    if (gaps_.contains(Point::no_row)) return all;
    const auto limits = rows_.find(Point::no_row);
    if (limits != rows_.end() && limits->second.points == 0) pending = limits->second;
  }
  std::int64_t previous = Point::no_row;
  std::size_t closed_rows = 0;
  for (const auto& [index, row] : rows_) {
    const auto gap = all.points == 0 ? gaps_.lower_bound(index) : gaps_.upper_bound(previous);
    const bool broken = index >= cut_from_ || (gap != gaps_.end() && *gap <= index);
    previous = index;
    if (all.points == 0 && (broken || !row.has_range())) continue;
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
    for (auto& [variable, seen] : all.variables) seen.not_before = seen.not_after = std::nullopt;
    result.notes.emplace_back(
        "more may have been checked, but with gaps, so only its first stretch is stated");
  }
  result.points = all.points;
  if (all.points == 0) return;
  if (!all.is_open) result.tails = std::move(all.tails);
  for (const auto& [variable, sample] : all.anchor.samples) {
    std::vector<Value>& listed = all.variables.at(variable).samples;
    if (listed.size() >= most_samples_listed) listed.pop_back();
    all.variables.at(variable).add({.samples = {sample}});
  }
  const Program& program = *all.programs.begin()->second;
  for (const auto& [variable, seen] : all.variables) {
    const std::string& name = program.variables[variable].binder.name;
    if (const std::optional<Span> ends = seen.stated(); ends && ends->first <= ends->second) {
      result.range.push_back({name, ends->first.to_string(),
                              seen.closed && !all.is_open ? "inf" : ends->second.to_string()});
    }
    if (seen.samples.empty()) continue;
    result.samples.push_back({name, {}, varying_.contains(variable)});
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
