#include "check/segment.hpp"

#include "check/quantities.hpp"
#include "check/tail.hpp"
#include "number/format.hpp"

namespace ratecheck {
namespace {

constexpr std::int64_t shortest_task = 24;

}  // namespace

Segment::Segment(Case& owner, Point point, Fraction origin, std::int64_t first, std::int64_t last,
                 bool cut_below, bool cut_above)
    : owner_(owner),
      point_(std::move(point)),
      variable_(owner.plan().swept.value_or(0)),
      origin_(std::move(origin)),
      first_(first),
      last_(last),
      cut_below_(cut_below),
      cut_above_(cut_above),
      passed_(first - 1),
      last_failure_(first - 1) {
  move_to(first);
}

void Segment::move_to(std::int64_t n) {
  point_.entries[variable_] = {Real(origin_ + n), n - first_};
}

std::optional<SweepTask> Segment::as_task(const Problem& problem, Tape& tape) {
  const std::int64_t reach = owner_.evaluator().reach();
  if (origin_ != 0 || first_ < 0 || last_ > reach || last_ - first_ < shortest_task)
    return std::nullopt;
  owner_.enter(point_);
  std::vector<const Term*> guards;
  for (const Program::Condition* assumption : owner_.plan().assumptions.back())
    guards.push_back(assumption->term.get());
  const Program& program = owner_.program();
  const Budget budget(owner_.bounds().grace);
  std::optional<Lowered> lowered =
      lower(guards, *program.conclusion, program.variables[variable_].binder.slot,
            owner_.evaluator(), problem, tape);
  if (!lowered || first_ + lowered->least_offset < 0 || first_ + lowered->greatest_offset > reach)
    return std::nullopt;
  // The evaluator would stop here too.
  if (last_ + lowered->greatest_offset > reach) {
    last_ = reach - lowered->greatest_offset;
    move_to(last_ + 1);
    owner_.tally().miss({point_, std::to_string(reach + 1) + " steps"}, false);
    cut_above_ = true;
  }
  return SweepTask{this, std::move(*lowered), first_, last_};
}

void Segment::stop(std::int64_t n) {
  if (!stopped_at_) stopped_at_ = n;
}

void Segment::stop_at_gap(std::int64_t n) {
  owner_.tally().mark_incomplete();
  if (n == first_) owner_.tally().leave_gap(point_.row);
  stop(n);
}

void Segment::decide(std::int64_t n, bool beyond_hardware) {
  Tally& tally = owner_.tally();
  move_to(n);
  try {
    owner_.enter(point_);
    Case::Outcome outcome =
        owner_.test_assumptions(owner_.plan().assumptions.size() - 1, point_, beyond_hardware);
    if (outcome == Case::Outcome::holds) outcome = owner_.test_conclusion(point_, beyond_hardware);
    held_ += outcome == Case::Outcome::holds ? 1 : 0;
    if (outcome == Case::Outcome::holds && !first_held_) first_held_ = {n, n};
    if (outcome == Case::Outcome::open) stop(n);
    if (outcome == Case::Outcome::gap) stop_at_gap(n);
    if (outcome == Case::Outcome::fails) last_failure_ = n;
    failed_ = outcome == Case::Outcome::fails && !owner_.is_limit();
  } catch (const BeyondHorizon& steps) {
    tally.miss({point_, steps.what()}, n == first_);
    stop(n);
  } catch (const Unavailable& obstacle) {
    tally.skip({point_, obstacle.what()});
    stop_at_gap(n);
  } catch (const BudgetSpent& spent) {
    if (n == first_) tally.cut(point_.row, spent.what());
    tally.shorten(spent.what());
    stop(n);
  }
}

void Segment::walk(Work share, const std::function<void(std::int64_t, std::int64_t)>& progress) {
  const Work start = work_done();
  for (std::int64_t n = first_; n <= last_ && !stopped_at_ && !is_finished(); ++n) {
    if (progress) progress(n, last_);
    const Work left = share - (work_done() - start);
    owner_.allowance().run(0, [&]() -> void {
      const Budget budget(held_ == 0 ? std::max(left, owner_.bounds().grace - (work_done() - start))
                                     : left);
      decide(n, false);
    });
    passed_ = n;
  }
}

void Segment::hold(std::int64_t count, double ratio, std::int64_t n) {
  pending_ = stopped_at_ ? 0 : count;
  if (!(ratio > tightest_ratio()) || stopped_at_) return;
  move_to(n);
  owner_.tally().note_ratio(point_, ratio);
}

void Segment::doubt(std::int64_t n, bool fails) {
  if (owner_.is_limit()) {
    last_failure_ = n;
  } else if (fails) {
    move_to(n);
    owner_.enter(point_);
    // Only the evaluator knows the inner variables of a counterexample.
    owner_.record_failure(point_,
                          owner_.program().conclusion->op == Op::all
                              ? owner_.judge().glance(*owner_.program().conclusion).witnesses
                              : std::vector<Binding>());
    failed_ = true;
  } else if (!stopped_at_) {
    const bool is_first = held_ == 0 && passed_ < first_;
    owner_.allowance().run(is_first ? owner_.bounds().grace : 0,
                           [&]() -> void { decide(n, true); });
  }
}

// If the block was cut short, it is not known how many of hardware's points came before the cut.
void Segment::pass(std::int64_t n) {
  if (stopped_at_ && held_ == 0 && pending_ > 0) {
    for (std::int64_t m = passed_ + 1; m < *stopped_at_ && held_ == 0; ++m) decide(m, false);
  }
  if (!stopped_at_ && pending_ > 0 && !first_held_) first_held_ = {passed_ + 1, n - pending_ + 1};
  held_ += stopped_at_ ? 0 : pending_;
  pending_ = 0;
  passed_ = n;
}

double Segment::tightest_ratio() const {
  return owner_.is_limit() ? HUGE_VAL : owner_.tally().tightest_ratio();
}

bool Segment::is_finished() const {
  const std::optional<Tally::Event>& refutation = owner_.tally().refutation();
  if (failed_ || !refutation) return failed_;
  Point next = point_;
  next.entries[variable_] = {Real(origin_ + passed_ + 1), passed_ + 1 - first_};
  return !next.precedes(refutation->point);
}

void Segment::finish() {
  if (owner_.tally().refutation()) return;
  const std::int64_t settled_to = stopped_at_ ? *stopped_at_ - 1 : passed_;
  if (!stopped_at_ && passed_ < last_) {
    if (passed_ < first_) owner_.tally().cut(point_.row, "interrupted");
    owner_.tally().shorten("interrupted");
  }
  if (settled_to < first_) return;
  if (owner_.is_limit()) return finish_limit(settled_to);
  if (held_ == 0 && !owner_.plan().assumptions.back().empty()) {
    move_to(first_);
    owner_.tally().skip({point_, "'" + printable(owner_.plan().assumptions.back().front()->name) +
                                     "' or a later one fails"});
  }
  std::optional<Coverage::Closure> closure;
  if (owner_.program().tail) {
    owner_.enter(point_);
    if (const std::optional<std::int64_t> from = close_tail(owner_, settled_to))
      closure = {variable_, *from};
    if (!closure) owner_.tally().mark_incomplete();
  }
  cover(first_, settled_to, held_, closure);
}

void Segment::cover(std::int64_t from, std::int64_t to, std::int64_t count,
                    const std::optional<Coverage::Closure>& closure) {
  move_to(from);
  Run& run = point_.entries[variable_].run.emplace(Run{origin_ + from, origin_ + to});
  if (cut_below_ || from > first_) run.not_before = run.first;
  if (cut_above_ || to < last_) run.not_after = run.last;
  // Every point of a limit's run holds, and a closed tail has no assumptions.
  const auto [low, high] = first_held_ && !owner_.is_limit() ? *first_held_ : std::pair(from, from);
  run.with_point = {origin_ + low, origin_ + high};
  owner_.tally().cover(point_, count, closure);
}

// A limit is checked for this k from the step after its last failure.
void Segment::finish_limit(std::int64_t settled_to) {
  Tally& tally = owner_.tally();
  if (last_failure_ >= settled_to || held_ == 0) {
    point_.entries[variable_].position = -1;
    tally.miss({point_, "more than " + std::to_string(settled_to) + " steps"}, true);
    return;
  }
  move_to(settled_to);
  owner_.enter(point_);
  const ArithmeticScope scope(hardware_tier);
  const Ball distance = owner_.evaluator().scalar((*owner_.program().conclusion)[0]).ball();
  tally.note("at n = " + std::to_string(settled_to) + " the distance to the limit is at most " +
             decimal(distance, 4, Rounding::up) + "; a finite run does not prove a limit");
  cover(last_failure_ + 1, settled_to, settled_to - last_failure_, std::nullopt);
}

}  // namespace ratecheck
