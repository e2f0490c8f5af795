#include "check/segment.hpp"

#include "check/quantities.hpp"
#include "check/tail.hpp"
#include "number/format.hpp"

namespace ratecheck {
namespace {

constexpr std::int64_t shortest_task = 24;
constexpr std::int64_t longest_weighed_walk = 64;

}  // namespace

Segment::Segment(Case& owner, Point point, kernel::Path node, Fraction origin, std::int64_t first,
                 std::int64_t last)
    : owner_(owner),
      point_(std::move(point)),
      node_(std::move(node)),
      variable_(owner.plan().swept.value_or(0)),
      origin_(std::move(origin)),
      first_(first),
      last_(last),
      passed_(first - 1),
      last_failure_(first - 1) {
  move_to(first);
}

void Segment::move_to(std::int64_t n) {
  point_.entries[variable_] = {Real(origin_ + n), n - first_};
}

std::optional<SweepTask> Segment::as_task(Setting& setting, Tape& tape) {
  const std::int64_t reach = owner_.evaluator().reach();
  if (origin_ != 0 || first_ < 0 || last_ > reach || last_ - first_ < shortest_task)
    return std::nullopt;
  if (owner_.is_weighed() && last_ - first_ <= longest_weighed_walk) return std::nullopt;
  owner_.enter(point_);
  const Program& program = owner_.program();
  const Budget budget(owner_.bounds().grace);
  std::optional<Lowered> lowered =
      lower(owner_.guards(owner_.plan().assumptions.size() - 1), *program.conclusion,
            program.variables[variable_].binder.slot, owner_.evaluator(), setting, tape);
  if (!lowered || first_ + lowered->least_offset < 0 || first_ + lowered->greatest_offset > reach)
    return std::nullopt;
  // The evaluator would stop here too.
  if (last_ + lowered->greatest_offset > reach) {
    last_ = reach - lowered->greatest_offset;
    move_to(last_ + 1);
    if (!owner_.is_limit()) owner_.tally().miss({point_, std::to_string(reach + 1) + " steps"});
  }
  return SweepTask{this, std::move(*lowered), first_, last_};
}

// The run ends before n, unless n is settled. So it does if anything is thrown.
void Segment::decide(std::int64_t n, bool beyond_hardware) {
  Tally& tally = owner_.tally();
  const std::optional<std::int64_t> stopped_before = std::exchange(stopped_at_, n);
  move_to(n);
  try {
    owner_.enter(point_);
    Case::Outcome outcome =
        owner_.test_assumptions(owner_.plan().assumptions.size() - 1, point_, beyond_hardware);
    if (outcome == Case::Outcome::holds) outcome = owner_.test_conclusion(point_, beyond_hardware);
    if (outcome == Case::Outcome::fails) last_failure_ = n;
    failed_ = outcome == Case::Outcome::fails && !owner_.is_limit();
    if (outcome == Case::Outcome::open || failed_) return;
    stopped_at_ = stopped_before;
    if (!Case::counts(outcome)) return;
    ++held_;
    is_certain_ = is_certain_ && outcome == Case::Outcome::holds;
    if (!first_held_) first_held_ = {n, n};
  } catch (const BeyondHorizon& steps) {
    if (!owner_.is_limit() || n == first_) return tally.miss({point_, steps.what()});
    tally.note("it ends before the horizon, since at n = " + std::to_string(n) + " it needs " +
               steps.what());
  } catch (const Unavailable& obstacle) {
    tally.skip({point_, obstacle.what()});
  } catch (const BudgetSpent& spent) {
    tally.shorten(spent.what());
  }
}

void Segment::walk(Work share, const std::function<void(std::int64_t, std::int64_t)>& progress) {
  const Work start = work_done();
  for (std::int64_t n = first_; n <= last_ && !stopped_at_ && !is_finished(); ++n) {
    if (progress) progress(n, last_);
    const Work left = share - (work_done() - start);
    owner_.allowance().run(0, [&]() -> void {
      const Work grace = owner_.bounds().is_among_all
                             ? owner_.grace_left()
                             : owner_.bounds().grace - (work_done() - start);
      const Budget budget(held_ == 0 ? std::max(left, grace) : left);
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
    stopped_at_ = stopped_at_.value_or(n);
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

kernel::Path Segment::run(std::int64_t from, std::int64_t to) const {
  kernel::Path path = node_;
  path.push_back(kernel::Step::between(origin_ + from, origin_ + to));
  return path;
}

void Segment::finish() {
  Tally& tally = owner_.tally();
  const std::int64_t settled_to = std::min(stopped_at_.value_or(INT64_MAX) - 1, passed_);
  if (tally.refutation() || settled_to < first_) return;
  if (owner_.is_limit()) return finish_limit(settled_to);
  kernel::Holds fact{run(first_, settled_to), std::nullopt, held_, is_certain_};
  if (first_held_) fact.met = run(first_held_->first, first_held_->second).back();
  owner_.enter(point_);
  if (const std::optional<std::int64_t> from =
          first_held_ ? close_tail(owner_, settled_to) : std::nullopt) {
    fact.path.back().span->last.reset();
    point_.entries[variable_].position = -1;
    tally.note_tail(fact.path, point_, *from);
  }
  if (first_held_) return tally.ledger().hold(std::move(fact));
  tally.ledger().exclude(fact.path);
  const std::vector<std::size_t>& assumptions = owner_.plan().assumptions.back();
  if (assumptions.empty()) return;
  move_to(first_);
  tally.skip({point_, "'" + printable(owner_.program().assumptions[assumptions.front()].name) +
                          "' or a later one fails"},
             static_cast<std::ptrdiff_t>(assumptions.front()));
}

// A limit is met for this k from the step after its last failure.
void Segment::finish_limit(std::int64_t settled_to) {
  Tally& tally = owner_.tally();
  if (last_failure_ >= settled_to || held_ == 0) {
    point_.entries[variable_].position = -1;
    tally.miss({point_, "more than " + std::to_string(settled_to) + " steps"});
    return;
  }
  move_to(settled_to);
  owner_.enter(point_);
  const ArithmeticScope scope(hardware_tier);
  const Ball distance = owner_.evaluator().scalar((*owner_.program().conclusion)[0]).ball();
  tally.note("at n = " + std::to_string(settled_to) + " the distance to the limit is at most " +
             decimal(distance, 4, Rounding::up) + "; a finite run does not prove a limit");
  tally.ledger().hold(
      {run(last_failure_ + 1, settled_to), std::nullopt, settled_to - last_failure_, true});
}

}  // namespace ratecheck
