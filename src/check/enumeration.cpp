#include "check/enumeration.hpp"

#include "check/tail.hpp"
#include "number/format.hpp"

namespace ratecheck {
namespace {

constexpr std::int64_t default_values_of_k = 10;

class Enumeration {
 public:
  Enumeration(Case& current, Agenda& agenda)
      : case_(current),
        plan_(current.plan()),
        tally_(current.tally()),
        agenda_(agenda),
        point_(current.blank_point()) {}

  void run() {
    try {
      visit(0);
    } catch (const BudgetSpent& spent) {
      tally_.cut(point_.row, spent.what());
    } catch (const Interrupted& stop) {
      tally_.cut(point_.row, stop.what());
      throw;
    }
  }

 private:
  // Until one row has something to show, the case may overdraw.
  template <class Task>
  void pay_for(const Task& task) {
    const Bounds& bounds = case_.bounds();
    const bool early = first_useful_row_.value_or(point_.row) == point_.row;
    case_.allowance().run(early ? bounds.grace - bounds.work + case_.allowance().left() : 0, task);
  }

  void visit(std::size_t level) {
    try {
      Case::Outcome outcome = Case::Outcome::holds;
      pay_for([&]() -> void {
        spend(200);
        outcome = case_.test_assumptions(level, point_);
      });
      if (outcome == Case::Outcome::gap) tally_.leave_gap(point_.row);
      if (outcome != Case::Outcome::holds) return;
      if (level < plan_.outer.size()) return loop(level);
      plan_.swept ? queue_segment(*plan_.swept) : test_point();
    } catch (const BeyondHorizon& steps) {
      tally_.miss({point_, steps.what()}, true);
    } catch (const Imprecise& doubt) {
      tally_.leave_open({point_, std::string(doubt.what()) + " (raise --precision)"});
    }
  }

  void test_point() {
    pay_for([&]() -> void {
      const Case::Outcome outcome = case_.test_conclusion(point_);
      if (outcome == Case::Outcome::gap) tally_.leave_gap(point_.row);
      if (outcome == Case::Outcome::fails && case_.is_limit())
        tally_.miss({point_, "a later n"}, true);
      if (outcome != Case::Outcome::holds) return;
      if (case_.is_limit()) tally_.mark_incomplete();
      tally_.cover(point_, 1);
      if (!first_useful_row_) first_useful_row_ = point_.row;
    });
  }

  void queue_segment(std::size_t variable) {
    const Extent extent = extent_of(variable);
    if (extent.last < extent.first) return;
    const bool fits = extent.first.to_index() && extent.last.to_index();
    const Fraction origin = fits ? 0 : extent.first;
    const std::optional<std::int64_t> last = (extent.last - origin).to_index();
    if (!last) tally_.mark_incomplete();
    if (!first_useful_row_) first_useful_row_ = point_.row;
    agenda_.add(std::make_unique<Segment>(
        case_, point_, origin, (extent.first - origin).to_index().value_or(0),
        last.value_or(1L << 60), extent.cut_below, extent.cut_above || !last));
    case_.enter(point_);
  }

  void loop(std::size_t level) {
    const std::size_t variable = plan_.outer[level];
    const Binder& binder = case_.program().variables[variable].binder;
    const Extent extent = extent_of(variable);
    const bool pinned = case_.program().variables[variable].pin != nullptr;
    std::int64_t position = 0;
    const auto descend = [&](const Value& value, bool in_run) -> bool {
      point_.entries[variable] = {value, position++};
      if (in_run) {
        const Fraction& i = *std::get<Real>(value).fraction();
        point_.entries[variable].run = {
            i, i, extent.cut_below ? std::optional(extent.first) : std::nullopt,
            extent.cut_above ? std::optional(extent.last) : std::nullopt};
      }
      if (level == 0) point_.row = tally_.coverage().row_for(point_, variable);
      // A sample has no run to say where the integers beside it were cut.
      if (level == 0 && !in_run) tally_.coverage().note_extent(point_, variable, extent);
      if (is_past_refutation()) return !in_run;
      case_.evaluator().assign(binder.slot, value);
      visit(level + 1);
      return true;
    };
    for (const Value& value : extent.listed) descend(value, pinned && binder.is_integer());
    for (Fraction i = extent.first; i <= extent.last && descend(Real(i), true); i += 1) {
    }
    point_.entries[variable].position = -1;
  }

  // Variables without a value sort first, so no point below this one can come earlier.
  [[nodiscard]] bool is_past_refutation() const {
    const std::optional<Tally::Event>& refutation = tally_.refutation();
    return refutation && !point_.precedes(refutation->point);
  }

  Extent extent_of(std::size_t variable) {
    const Program::Variable& own = case_.program().variables[variable];
    Extent extent;
    pay_for([&]() -> void {
      if (own.binder.is_integer() || own.binder.domain == Binder::Domain::value) {
        case_.judge().compute([&]() -> void {
          extent = own.pin ? pinned(own, variable) : free(own.binder, variable);
        });
      }
      // Other points are found exactly where they can be, so that ties at them are decided.
      if (own.binder.is_integer() || (own.binder.domain == Binder::Domain::value &&
                                      (extent.listed.empty() || is_exact(extent.listed[0]))))
        return;
      const ArithmeticScope exactly(exact_tier);
      extent = own.pin ? pinned(own, variable) : free(own.binder, variable);
    });
    tally_.coverage().note_extent(point_, variable, extent);
    // With a tail condition, it is the segment that finds out whether its range is complete.
    const bool may_close = case_.program().tail && plan_.swept == variable;
    if (!extent.complete && !may_close) tally_.mark_incomplete();
    if (extent.too_late && !(may_close && close_before(variable, *extent.too_late)))
      report_late(variable, *extent.too_late);
    return extent;
  }

  // A range that starts past the horizon is proved if the tail closes within it.
  bool close_before(std::size_t variable, const Real& start) {
    const std::optional<std::int64_t> from = close_tail(case_, case_.bounds().horizon);
    if (!from) return false;
    const Fraction first =
        start.fraction() != nullptr ? *start.fraction() : natural_below(start, power_of_two(160));
    Point covered = point_;
    covered.entries[variable] = {Real(first), 0, Run{first, first}};
    tally_.cover(covered, 0, Coverage::Closure{variable, *from});
    return true;
  }

  void report_late(std::size_t variable, const Real& start) {
    if (plan_.roles[variable].to_horizon || plan_.roles[variable].is_index)
      return tally_.miss({point_, brief(start) + " steps"}, false);
    tally_.miss({point_, "--max-k " + brief(start)}, false);
  }

  Extent free(const Binder& binder, std::size_t variable) {
    const Plan::Role& role = plan_.roles[variable];
    Evaluator& evaluator = case_.evaluator();
    const Bounds& bounds = case_.bounds();
    if (!binder.is_open() || role.to_horizon)
      return evaluator.extent(binder, bounds.horizon, role.is_index);
    if (bounds.max_k) return evaluator.extent(binder, *bounds.max_k, false);
    const Real bound = evaluator.scalar(*binder.data[0]);
    const Real start = binder.domain == Binder::Domain::above ? floor(bound) + 1 : ceil(bound);
    return evaluator.extent(binder,
                            std::max(exact_integer(start, "the start of a range"), Fraction(0)) +
                                default_values_of_k - 1,
                            false);
  }

  Extent pinned(const Program::Variable& own, std::size_t variable) {
    Evaluator& evaluator = case_.evaluator();
    Extent extent{.complete = true};
    const Value value = evaluator.value(*own.pin);
    Truth inside = Truth::unknown;
    try {
      inside = evaluator.contains(own.binder, value);
    } catch (const Undefined& cause) {
      fail(own.pin->spot,
           "cannot pin " + in_quotes(own.binder.name) + ": " + cause.what() + "; change the pin");
    }
    if (inside == Truth::unknown)
      throw Imprecise("it is not known whether the pin of " + own.binder.name +
                      " lies in its range");
    if (inside != Truth::yes) {
      tally_.skip({point_, "the pin " + own.binder.name + " = " + brief(value) +
                               " lies outside its range"});
    } else if (own.binder.is_integer() && plan_.roles[variable].is_index &&
               less(case_.bounds().horizon, std::get<Real>(value)) == Truth::yes) {
      extent.too_late = std::get<Real>(value);
    } else {
      extent.listed.push_back(value);
    }
    return extent;
  }

  Case& case_;
  const Plan& plan_;
  Tally& tally_;
  Agenda& agenda_;
  Point point_;
  std::optional<std::int64_t> first_useful_row_;
};

}  // namespace

void enumerate(Case& current, Agenda& agenda) { Enumeration(current, agenda).run(); }

}  // namespace ratecheck
