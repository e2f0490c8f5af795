#include "check/case.hpp"

#include <algorithm>

#include "check/bound.hpp"
#include "check/scan.hpp"
#include "check/tightness.hpp"

namespace ratecheck {
namespace {

constexpr Work work_for_exact_sides = 200 * millisecond_of_work;

}  // namespace

// A witness is worth nothing unless it lasts as long as the run.
Case::Case(Program program, std::int64_t choice, Model& model, const Bounds& bounds, bool is_limit,
           ClaimAxes& axes, Tally& tally)
    : program_(std::move(program)),
      choice_(choice),
      bounds_(bounds),
      is_limit_(is_limit),
      axes_(axes),
      tally_(tally),
      evaluator_(model, program_.layout,
                 needs_full_horizon(program_) ? bounds.full_horizon : bounds.horizon,
                 bounds.margin),
      judge_(evaluator_, bounds.precision),
      allowance_(bounds.work),
      weighing_left_(bounds.weighs_compounds ? bounds.work : 0) {
  if (needs_full_horizon(program_) && model.given().has_iteration)
    evaluator_.scan_with(tape_scanner(model, evaluator_));
}

std::vector<const Term*> Case::guards(std::size_t level) const {
  std::vector<const Term*> terms;
  for (const std::size_t i : plan().assumptions[level])
    terms.push_back(program_.assumptions[i].term.get());
  return terms;
}

Point Case::blank_point() const {
  return {&program_, choice_, std::vector<Point::Entry>(program_.variables.size())};
}

void Case::enter(const Point& point) {
  for (std::size_t i = 0; i < point.entries.size(); ++i) {
    if (point.entries[i].position >= 0)
      evaluator_.assign(program_.variables[i].binder.slot, point.entries[i].value);
  }
}

Case::Outcome Case::test_assumptions(std::size_t level, const Point& point, bool beyond_hardware) {
  for (const std::size_t i : plan().assumptions[level]) {
    const auto& [label, term] = program_.assumptions[i];
    Finding finding = judge_.decide(*term, beyond_hardware);
    const Truth truth = finding.answer.truth;
    if (truth == Truth::yes) continue;
    if (truth == Truth::yes_on_samples) {
      tally_.assume(label, evaluator_.samples_used());
      continue;
    }
    const std::string name = "'" + printable(label) + "'";
    if (truth == Truth::unknown) {
      tally_.leave_open(
          {point, "the assumption " + name + " is too close to call (raise --precision)"});
      return Outcome::open;
    }
    tally_.skip(
        {point, name + (truth == Truth::no ? " fails" : " has no witness among the samples"),
         std::move(finding.witnesses)},
        static_cast<std::ptrdiff_t>(i));
    return truth == Truth::no ? Outcome::not_met : Outcome::open;
  }
  return Outcome::holds;
}

Case::Outcome Case::test_conclusion(const Point& point, bool beyond_hardware) {
  const Term& conclusion = *program_.conclusion;
  // A limit is never refuted, so a tie there is not worth deciding.
  Finding finding =
      is_limit_ ? judge_.glance(conclusion) : judge_.decide(conclusion, beyond_hardware);
  const auto [truth, emptiness] = finding.answer;
  if (truth >= Truth::yes_on_samples) {
    if (emptiness != Emptiness::none) return truth == Truth::yes ? Outcome::not_met : Outcome::open;
    if (truth == Truth::yes_on_samples) {
      if (!noted_samples_ && choice_ == 0)
        tally_.note("the inner 'all' is checked on samples, first on " + evaluator_.samples_used());
      noted_samples_ = true;
    }
    note_witness(point, std::move(finding.witnesses));
    if (is_weighed()) finding.ratio = weigh_conclusion();
    if (!is_limit_) tally_.note_ratio(point, finding.ratio);
    return truth == Truth::yes ? Outcome::holds : Outcome::holds_on_samples;
  }
  if (is_limit_) return Outcome::fails;
  if (truth == Truth::no) {
    record_failure(point, std::move(finding.witnesses));
    return Outcome::fails;
  }
  if (truth == Truth::no_on_samples) {
    tally_.leave_open({point, "no candidate is a witness, which does not refute that one exists,"});
  } else if (!finding.doubt.empty()) {
    tally_.leave_open({point, finding.doubt + ", even at " + std::to_string(bounds_.precision) +
                                  " bits (see --precision),"});
  } else {
    tally_.leave_open({point,
                       "the sides cannot be told apart at " + std::to_string(bounds_.precision) +
                           " bits (raise --precision, unless they tie and the orbit is irrational)",
                       {},
                       best_sides(false, finding.witnesses)});
  }
  return Outcome::open;
}

bool Case::is_weighed() const {
  const Op op = program_.conclusion->op;
  return weighing_left_ > 0 && op != Op::less && op != Op::less_equal;
}

// It has an account of its own, so that it shortens no range.
double Case::weigh_conclusion() {
  const Work start = work_done();
  const Budget budget(weighing_left_);
  const double ratio = tightness_of(*program_.conclusion, evaluator_);
  const Work spent = work_done() - start;
  weighing_left_ -= spent;
  count_work(-spent);
  return ratio;
}

void Case::note_witness(const Point& point, std::vector<Binding> witnesses) {
  const auto bound_here = [&]() -> std::optional<UntestedBound> {
    return untested_bound(program_, evaluator_, bounds_.full_horizon);
  };
  std::optional<UntestedBound> bound = bound_here();
  const Term& conclusion = *program_.conclusion;
  // Hardware passes over a tie, so the least value may be an earlier one.
  if (bound && !bound->is_least && conclusion.op == Op::any &&
      conclusion.binder->sampling == Binder::Sampling::standard && !conclusion.scans_to_horizon) {
    try {
      const Budget budget(work_for_exact_sides);
      const ArithmeticScope exactly(exact_tier);
      if (evaluator_.truth(conclusion) == Truth::yes) {
        witnesses = evaluator_.take_witnesses();
        bound = bound_here();
      }
    } catch (const Obstacle&) {
      bound->is_least = false;
    }
  }
  tally_.note_witness(point, witnesses);
  if (bound) tally_.note_untested(point, witnesses, std::move(*bound));
}

void Case::record_failure(const Point& point, std::vector<Binding> witnesses) {
  const std::optional<Tally::Event>& earlier = tally_.refutation();
  if (earlier && !point.precedes(earlier->point)) return;
  std::optional<Sides> sides = best_sides(true, witnesses);
  tally_.refute({point, "", std::move(witnesses), std::move(sides)});
}

// Exact sides where they come cheaply, and otherwise enclosures.
std::optional<Sides> Case::best_sides(bool exactly, std::vector<Binding>& witnesses) {
  for (const Arithmetic& tier : {exactly ? exact_tier : ladder()[1], hardware_tier}) {
    try {
      const Budget budget(tier == hardware_tier ? 60 * second_of_work : work_for_exact_sides);
      return judge_.sides(*program_.conclusion, tier, witnesses);
    } catch (const Obstacle&) {
      continue;
    }
  }
  return std::nullopt;
}

}  // namespace ratecheck
