#include "check/tally.hpp"

#include <algorithm>

#include "check/quantities.hpp"

namespace ratecheck {
namespace {

constexpr std::size_t most_samples_listed = 64;

void add_once(std::vector<std::string>& texts, const std::string& text) {
  if (std::find(texts.begin(), texts.end(), text) == texts.end()) texts.push_back(text);
}

std::vector<Quantity> witness_of(const Tally::Event& event) {
  std::vector<Quantity> witness = event.point.quantities();
  for (const Binding& binding : event.witnesses) {
    const auto same_name = [&](const Quantity& known) -> bool {
      return known.name == binding.name;
    };
    if (std::none_of(witness.begin(), witness.end(), same_name))
      witness.push_back(to_quantity(binding.name, binding.value));
  }
  return witness;
}

std::string at_point(const Tally::Event& event) {
  std::vector<std::string> parts;
  if (const std::string own = event.point.describe(); !own.empty()) parts.push_back(own);
  for (const Binding& binding : event.witnesses)
    parts.push_back(binding.name + " = " + brief(binding.value));
  return parts.empty() ? "" : " at " + join(parts, ", ");
}

}  // namespace

std::vector<Quantity> Point::quantities() const {
  std::vector<Quantity> all;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    if (entries[i].position >= 0)
      all.push_back(to_quantity(program->variables[i].binder.name, entries[i].value));
  }
  for (const Program::Function& function : program->functions) {
    all.push_back({function.name, Quantity::Shape::function, {}, function.formula});
  }
  return all;
}

std::string Point::describe() const {
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    if (entries[i].position >= 0)
      parts.push_back(program->variables[i].binder.name + " = " + brief(entries[i].value));
  }
  if (parts.empty()) return "";
  for (const Program::Function& function : program->functions)
    parts.push_back(function.name + "(j) = " + function.formula);
  return join(parts, ", ");
}

bool Point::precedes(const Point& other) const {
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const Entry& mine = entries[i];
    const Entry& theirs = other.entries[i];
    if (mine.position >= 0 && theirs.position >= 0 && program->variables[i].binder.is_integer()) {
      const Truth smaller = less(std::get<Real>(mine.value), std::get<Real>(theirs.value));
      if (!identical(mine.value, theirs.value)) return smaller == Truth::yes;
    } else if (mine.position != theirs.position) {
      return mine.position < theirs.position;
    }
  }
  return choice < other.choice;
}

void Tally::Seen::add(const Seen& other) {
  if (other.run) {
    run = run ? std::pair(std::min(run->first, other.run->first),
                          std::max(run->second, other.run->second))
              : *other.run;
  }
  closed = closed || other.closed;
  if (other.start_at) start_at = std::max(start_at.value_or(*other.start_at), *other.start_at);
  if (other.cut_at) cut_at = std::min(cut_at.value_or(*other.cut_at), *other.cut_at);
  for (const Value& sample : other.samples) {
    const auto same = [&](const Value& known) -> bool {
      return identical(known, sample) || (!is_exact(known) && brief(known) == brief(sample));
    };
    if (samples.size() < most_samples_listed && std::none_of(samples.begin(), samples.end(), same))
      samples.push_back(sample);
  }
}

void Tally::cover(const Point& point, std::int64_t count, const std::optional<Stretch>& stretch) {
  const bool closed = stretch && stretch->closed_from;
  if (count == 0 && !closed && !(stretch && stretch->cut_short)) return;
  // Rows only matter where a gap may follow, so a long run of them is folded into its last.
  constexpr std::size_t most_rows = 4096;
  if (rows_.size() > most_rows && !rows_.contains(point.row) && gaps_.empty()) {
    Row& merged = std::next(rows_.begin())->second;
    merged.points += rows_.begin()->second.points;
    for (const auto& [variable, seen] : rows_.begin()->second.variables)
      merged.variables[variable].add(seen);
    merged.is_open = merged.is_open || rows_.begin()->second.is_open;
    merged.tails.insert(merged.tails.begin(), rows_.begin()->second.tails.begin(),
                        rows_.begin()->second.tails.end());
    rows_.erase(rows_.begin());
  }
  Row& row = rows_[point.row];
  row.points += closed ? std::max<std::int64_t>(count, 1) : count;
  row.is_open = row.is_open || !closed;
  if (closed) {
    Point others = point;
    others.entries[stretch->variable].position = -1;
    row.tails.push_back({others.quantities(), std::to_string(*stretch->closed_from)});
  }
  row.programs[point.choice] = point.program;
  for (std::size_t i = 0; i < point.entries.size(); ++i) {
    const Point::Entry& entry = point.entries[i];
    Seen seen;
    if (stretch && stretch->variable == i) {
      seen.run = {stretch->first, stretch->last};
      seen.closed = closed;
      if (stretch->starts_late) seen.start_at = stretch->first;
      if (stretch->cut_short) seen.cut_at = stretch->last;
    } else if (entry.in_run) {
      const Fraction& value = *std::get<Real>(entry.value).fraction();
      seen.run = {value, value};
    } else if (point.program->variables[i].binder.domain != Binder::Domain::value) {
      seen.samples = {entry.value};
    }
    row.variables[i].add(seen);
  }
}

void Tally::note_ratio(const Point& point, double ratio) {
  if (!(ratio > ratio_)) return;
  ratio_ = ratio;
  tightest_ = point;
}

void Tally::note_witness(const Point& point, const std::vector<Binding>& witnesses) {
  const auto is_constructed = [](const Program::Variable& variable) -> bool {
    return variable.binder.domain == Binder::Domain::value;
  };
  const std::vector<Program::Variable>& variables = point.program->variables;
  if (witnesses.empty() && std::none_of(variables.begin(), variables.end(), is_constructed)) return;
  if (!construction_ || point.precedes(construction_->point))
    construction_ = {point, "", witnesses};
}

std::optional<Point> Tally::first_construction() const {
  const std::optional<Event>& event = refutation_ ? refutation_ : construction_;
  return event ? std::optional(event->point) : std::nullopt;
}

void Tally::note(const std::string& text) { add_once(notes_, text); }

void Tally::assume(const std::string& hypothesis, const std::string& range) {
  if (assumed_ranges_.emplace(hypothesis, range).second) assumed_.push_back(hypothesis);
}

void Tally::keep_first(std::optional<Event>& kept, Event event) {
  if (!kept || event.point.precedes(kept->point)) kept = std::move(event);
}

void Tally::miss(Event unreached, bool leaves_gap) {
  complete_ = false;
  if (leaves_gap) gaps_.insert(unreached.point.row);
  keep_first(unreached_, std::move(unreached));
}

void Tally::cut(std::int64_t row, const std::string& why) {
  cut_from_ = std::min(cut_from_, row);
  shorten(why);
}

void Tally::shorten(const std::string& why) {
  complete_ = false;
  if (shortfall_.empty()) shortfall_ = why;
}

// The first run of rows without a gap. If there is none, the rows that have points, with a note.
void Tally::describe_coverage(Result& result) const {
  std::vector<const Row*> stated;
  std::int64_t previous = -1;
  for (const auto& [index, row] : rows_) {
    const auto gap = gaps_.upper_bound(stated.empty() ? index - 1 : previous);
    const bool broken = index >= cut_from_ || (gap != gaps_.end() && *gap <= index);
    if (broken && !stated.empty()) break;
    if (!broken && (row.points > 0 || !stated.empty())) stated.push_back(&row);
    previous = index;
  }
  if (stated.empty()) {
    for (const auto& [index, row] : rows_) {
      if (row.points > 0 && index < cut_from_) stated.push_back(&row);
    }
    if (!stated.empty())
      result.notes.emplace_back(
          "the range has gaps: only its points within the horizon are covered");
  }
  const auto first_open = std::find_if(stated.begin(), stated.end(),
                                       [](const Row* row) -> bool { return row->is_open; });
  if (first_open != stated.begin() && first_open != stated.end()) {
    result.notes.push_back("the tail is closed for the first " +
                           std::to_string(first_open - stated.begin()) +
                           " values of k; raise --steps to close more");
  }
  Row all;
  for (const Row* row : stated) {
    all.points += row->points;
    all.is_open = all.is_open || row->is_open;
    all.tails.insert(all.tails.end(), row->tails.begin(), row->tails.end());
    all.programs.insert(row->programs.begin(), row->programs.end());
    for (const auto& [variable, seen] : row->variables) all.variables[variable].add(seen);
  }
  result.points = all.points;
  if (all.points == 0) return;
  if (!all.is_open) result.tails = std::move(all.tails);
  const Program& program = *all.programs.begin()->second;
  for (const auto& [variable, seen] : all.variables) {
    const std::string& name = program.variables[variable].binder.name;
    if (seen.run)
      result.range.push_back({name, seen.start_at.value_or(seen.run->first).to_string(),
                              seen.cut_at.value_or(seen.run->second).to_string()});
    if (seen.run && !all.is_open && seen.closed) result.range.back().last = "inf";
    if (seen.samples.empty()) continue;
    result.samples.push_back({name, {}});
    for (const Value& sample : seen.samples)
      result.samples.back().values.push_back(to_quantity(name, sample));
  }
  for (std::size_t i = 0; i < program.functions.size(); ++i) {
    std::vector<std::string> formulas;
    for (const auto& [choice, other] : all.programs)
      add_once(formulas, other->functions[i].formula);
    result.samples.push_back({program.functions[i].name, {}});
    for (const std::string& formula : formulas) {
      result.samples.back().values.push_back(
          {program.functions[i].name, Quantity::Shape::function, {}, formula});
    }
  }
}

void Tally::explain_absence(Result& result) const {
  if (!shortfall_.empty()) {
    result.verdict = Verdict::undecided;
    result.reason = shortfall_;
  } else if (unreached_) {
    result.verdict = Verdict::unreached;
    const std::string& need = unreached_->text;
    result.reason = "needs " + need + at_point(*unreached_);
    const std::size_t digit = need.find_first_of("0123456789");
    if (need.ends_with(" steps") && digit != std::string::npos) {
      result.steps_needed = need.substr(digit, need.find(' ', digit) - digit);
    }
  } else {
    result.verdict = Verdict::inapplicable;
    result.reason = unmet_ ? "no point meets the assumptions: " + unmet_->text + at_point(*unmet_)
                           : "its range is empty";
  }
}

Result Tally::conclude(bool strict) const {
  Result result;
  result.assumed = assumed_;
  result.notes = notes_;
  if (refutation_) {
    result.verdict = Verdict::refuted;
    result.witness = witness_of(*refutation_);
    result.sides = refutation_->sides;
    if (open_ || !shortfall_.empty())
      result.notes.emplace_back("an earlier point may fail too: not all were decided");
    return result;
  }
  describe_coverage(result);
  if (tightest_ && result.points > 0) result.tightest = {tightest_->quantities(), ratio_};
  if (open_) {
    result.verdict = Verdict::undecided;
    result.reason = open_->text + at_point(*open_);
    result.sides = open_->sides;
  } else if (result.points == 0) {
    explain_absence(result);
  } else if (strict && !shortfall_.empty()) {
    result.verdict = Verdict::undecided;
    result.reason = shortfall_;
  } else {
    result.verdict = complete_ ? Verdict::proved : Verdict::checked;
    if (construction_) result.witness = witness_of(*construction_);
    if (!shortfall_.empty()) result.notes.push_back("the range ends early: " + shortfall_);
    if (unreached_)
      result.notes.push_back("going on needs " + unreached_->text + at_point(*unreached_));
  }
  return result;
}

}  // namespace ratecheck
