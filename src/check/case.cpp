#include "check/case.hpp"

#include <algorithm>

namespace ratecheck {
namespace {

constexpr Work work_for_exact_sides = 200 * millisecond_of_work;

}  // namespace

Case::Case(Program program, std::int64_t choice, World& world, const Bounds& bounds, bool is_limit,
           Tally& tally)
    : program_(std::move(program)),
      choice_(choice),
      plan_(make_plan(program_, is_limit)),
      bounds_(bounds),
      is_limit_(is_limit),
      tally_(tally),
      evaluator_(world, program_.layout, bounds.horizon, bounds.margin),
      judge_(evaluator_, bounds.precision),
      allowance_(bounds.work) {}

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
  for (const Program::Condition* assumption : plan_.assumptions[level]) {
    Finding finding = judge_.decide(*assumption->term, beyond_hardware);
    if (finding.truth == Truth::yes) continue;
    if (finding.truth == Truth::yes_on_samples) {
      tally_.assume(assumption->name, evaluator_.samples_used());
      continue;
    }
    const std::string name = "'" + printable(assumption->name) + "'";
    if (finding.truth == Truth::unknown) {
      tally_.leave_open(
          {point, "the assumption " + name + " is too close to call (raise --precision)"});
      return Outcome::open;
    }

    tally_.skip(
        {point,
         name + (finding.truth == Truth::no ? " fails" : " has no witness among the samples"),
         std::move(finding.witnesses)},
        assumption - program_.assumptions.data());
    return finding.truth == Truth::no ? Outcome::not_met : Outcome::gap;
  }
  return Outcome::holds;
}

Case::Outcome Case::test_conclusion(const Point& point, bool beyond_hardware) {
  const Term& conclusion = *program_.conclusion;
  // A limit is never refuted, so a tie there is not worth deciding.
  Finding finding =
      is_limit_ ? judge_.glance(conclusion) : judge_.decide(conclusion, beyond_hardware);
  if (finding.truth >= Truth::yes_on_samples) {
    if (finding.is_empty) return finding.truth == Truth::yes ? Outcome::not_met : Outcome::gap;
    if (finding.truth == Truth::yes_on_samples) {
      tally_.mark_incomplete();
      if (!noted_samples_ && choice_ == 0)
        tally_.note("the inner 'all' is checked on samples, first on " + evaluator_.samples_used());
      noted_samples_ = true;
    }
    if (!is_limit_) tally_.note_ratio(point, finding.ratio);
    tally_.note_witness(point, finding.witnesses);
    return Outcome::holds;
  }
  if (is_limit_) return Outcome::fails;
  if (finding.truth == Truth::no) {
    record_failure(point, std::move(finding.witnesses));
    return Outcome::fails;
  }
  if (finding.truth == Truth::no_on_samples) {
    tally_.leave_open({point, "no candidate is a witness, which does not refute that one exists,"});
  } else {
    tally_.leave_open({point,
                       "the sides cannot be told apart at " + std::to_string(bounds_.precision) +
                           " bits (raise --precision, unless they tie and the orbit is irrational)",
                       {},
                       best_sides(false, finding.witnesses)});
  }
  return Outcome::open;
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
