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

void Tally::assume(const std::string& hypothesis, const std::string& range) {
  if (assumed_ranges_.emplace(hypothesis, range).second) assumed_.push_back(hypothesis);
}

void Tally::keep_first(std::optional<Event>& kept, Event event) {
  if (!kept || event.point.precedes(kept->point)) kept = std::move(event);
}

void Tally::skip(Event unmet, std::ptrdiff_t assumption) {
  if (assumption < unmet_assumption_) return;
  if (std::exchange(unmet_assumption_, assumption) < assumption) unmet_.reset();
  keep_first(unmet_, std::move(unmet));
}

void Tally::miss(Event unreached, bool leaves_gap) {
  complete_ = false;
  if (leaves_gap) coverage_.leave_gap(unreached.point.row);
  keep_first(unreached_, std::move(unreached));
}

void Tally::leave_gap(std::int64_t row) {
  complete_ = false;
  coverage_.leave_gap(row);
}

void Tally::cut(std::int64_t row, const std::string& why) {
  coverage_.cut_from(row);
  shorten(why);
}

void Tally::shorten(const std::string& why) {
  complete_ = false;
  if (shortfall_.empty()) shortfall_ = why;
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
  coverage_.state(result);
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
