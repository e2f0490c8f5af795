#include "check/tally.hpp"

#include <algorithm>

#include "check/quantities.hpp"

namespace ratecheck {
namespace {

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

void Tally::note_untested(const Point& point, const std::vector<Binding>& witnesses,
                          UntestedBound bound) {
  constexpr std::size_t most_listed = 256;
  const bool is_least = bound.is_least && (untested_points_ == 0 || untested_.is_least);
  if (untested_points_++ == 0) untested_ = std::move(bound);
  untested_.is_least = is_least;
  if (untested_.found.size() < most_listed)
    untested_.found.push_back(witness_of({point, "", witnesses}));
}

void Tally::note_tail(const kernel::Path& path, const Point& others, std::int64_t from) {
  tails_.emplace_back(path, Tail{others.quantities(), std::to_string(from)});
}

void Tally::assume(const std::string& hypothesis, const std::string& range) {
  ledger_.assume(hypothesis);
  if (!range.empty()) assumed_ranges_.emplace(hypothesis, range);
}

std::string Tally::range_of_assumed(const std::string& label) const {
  const auto found = assumed_ranges_.find(label);
  return found != assumed_ranges_.end() ? found->second : "";
}

void Tally::refute(Event event) {
  ledger_.fail();
  keep_first(refutation_, std::move(event));
}

void Tally::keep_first(std::optional<Event>& kept, Event event) {
  if (!kept || event.point.precedes(kept->point)) kept = std::move(event);
}

void Tally::skip(Event unmet, std::ptrdiff_t assumption) {
  if (assumption < unmet_assumption_) return;
  if (std::exchange(unmet_assumption_, assumption) < assumption) unmet_.reset();
  keep_first(unmet_, std::move(unmet));
}

void Tally::shorten(const std::string& why) {
  if (shortfall_.empty()) shortfall_ = why;
}

std::string Tally::own_horizon() const {
  if (!short_horizon_ || !unreached_->text.ends_with(" steps")) return "";
  return "; this claim stops at step " + std::to_string(*short_horizon_) +
         " unless --steps and --claim ask for more";
}

kernel::Reasons Tally::reasons() const {
  std::string doubt = open_ ? open_->text + at_point(*open_) : "";
  if (doubt.ends_with(',')) doubt.pop_back();  // no point follows
  return {.doubt = std::move(doubt),
          .budget = shortfall_,
          .horizon =
              unreached_ ? "needs " + unreached_->text + at_point(*unreached_) + own_horizon() : "",
          .assumption = unmet_ ? unmet_->text + at_point(*unmet_) : ""};
}

void Tally::describe_tails(const kernel::Box& range, Result& result) const {
  std::vector<std::pair<kernel::Path, Tail>> stated;
  std::copy_if(
      tails_.begin(), tails_.end(), std::back_inserter(stated),
      [&](const std::pair<kernel::Path, Tail>& tail) -> bool { return meets(range, tail.first); });
  if (stated.empty()) return;
  if (range.back().span->last) {
    result.notes.push_back("the tail is closed for the first " + std::to_string(stated.size()) +
                           " values of k; raise --steps to close more");
    return;
  }
  std::sort(stated.begin(), stated.end(),
            [](const std::pair<kernel::Path, Tail>& a,
               const std::pair<kernel::Path, Tail>& b) -> bool { return a.first < b.first; });
  for (auto& [path, tail] : stated) result.tails.push_back(std::move(tail));
}

void Tally::describe(const kernel::Box& range, Result& result) const {
  result.notes = notes_;
  std::stable_partition(result.samples.begin(), result.samples.end(),
                        [](const Samples& samples) -> bool {
                          return samples.values.front().shape != Quantity::Shape::function;
                        });
  if (refutation_) {
    result.witness = witness_of(*refutation_);
    result.sides = refutation_->sides;
    if (open_ || !shortfall_.empty())
      result.notes.emplace_back("an earlier point may fail too: not all were decided");
    return;
  }
  if (result.points > 0) describe_tails(range, result);
  if (tightest_ && result.points > 0) result.tightest = {tightest_->quantities(), ratio_};
  if (open_ && result.verdict == Verdict::undecided) result.sides = open_->sides;
  if (result.verdict == Verdict::unreached) {
    const std::string& need = unreached_->text;
    const std::size_t digit = need.find_first_of("0123456789");
    if (need.ends_with(" steps") && digit != std::string::npos)
      result.steps_needed = need.substr(digit, need.find(' ', digit) - digit);
  }
  if (result.verdict != Verdict::proved && result.verdict != Verdict::checked) return;
  if (construction_) result.witness = witness_of(*construction_);
  if (untested_points_ >= ledger_.points() && result.whole.empty())
    result.untested_bound = untested_;
  if (!shortfall_.empty()) result.notes.push_back("the range ends early: " + shortfall_);
  if (unreached_) result.notes.push_back("going on " + reasons().horizon);
}

}  // namespace ratecheck
