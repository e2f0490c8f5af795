#include "check/enumeration.hpp"

#include <algorithm>

#include "check/tail.hpp"
#include "eval/line.hpp"
#include "number/format.hpp"

namespace ratecheck {
namespace {

constexpr std::int64_t default_values_of_k = 10;

// The more else there is to visit, the fewer samples each real variable gets.
std::size_t wide_samples(const Program& program, const Plan& plan) {
  const auto reals =
      std::count_if(program.variables.begin(), program.variables.end(), is_free_real);
  const std::ptrdiff_t axes = reals + (plan.swept ? 1 : 0);
  return axes == 1 ? 200 : (axes == 2 ? 24 : 8);
}

class Enumeration {
 public:
  Enumeration(Case& current, Agenda& agenda)
      : case_(current),
        plan_(current.plan()),
        tally_(current.tally()),
        ledger_(tally_.ledger()),
        agenda_(agenda),
        point_(current.blank_point()) {}

  void run() {
    try {
      path_ = case_.axes().enter(case_.program(), ledger_);
      visit(0);
    } catch (const BudgetSpent& spent) {
      if (!is_barren() || !ledger_.held().empty()) return tally_.shorten(spent.what());
      tally_.note(std::string("some larger k were not tried, since ") + spent.what());
    }
  }

 private:
  // A built-in statement asks more of a larger k: more steps, or points that are nearer to fixed.
  [[nodiscard]] bool is_barren() const {
    return case_.bounds().is_among_all && row_ > 1 && !first_useful_row_ &&
           case_.program().variables[plan_.outer[0]].binder.name == "k";
  }

  // Until one value of the outermost variable has something to show, the case may overdraw.
  [[nodiscard]] Work overdraft() const {
    if (first_useful_row_.value_or(row_) != row_) return 0;
    return case_.grace_left() - (is_barren() ? case_.bounds().grace / 16 * 15 : 0);
  }

  template <class Task>
  void pay_for(const Task& task) {
    case_.allowance().run(overdraft(), task);
  }

  // A limit is not met at a k that its assumptions exclude.
  [[nodiscard]] bool leaves_out_an_accuracy(std::size_t level) const {
    if (!case_.is_limit()) return false;
    const Slot k = case_.program().variables.end()[-2].binder.slot;
    return std::ranges::any_of(case_.guards(level),
                               [k](const Term* guard) -> bool { return guard->depends_on(k); });
  }

  void visit(std::size_t level) {
    try {
      Case::Outcome outcome = Case::Outcome::open;
      pay_for([&]() -> void {
        spend(200);
        outcome = case_.test_assumptions(level, point_);
      });
      if (outcome == Case::Outcome::not_met && leaves_out_an_accuracy(level))
        return tally_.miss({point_, "assumptions that hold for every k, and one fails"});
      if (outcome == Case::Outcome::not_met) ledger_.exclude(path_);
      if (outcome != Case::Outcome::holds) return;
      if (level < plan_.outer.size()) return loop(level);
      plan_.swept ? queue_segment(*plan_.swept) : test_point();
    } catch (const BeyondHorizon& steps) {
      tally_.miss({point_, steps.what()});
    } catch (const Imprecise& doubt) {
      tally_.leave_open({point_, std::string(doubt.what()) + " (raise --precision)"});
    }
  }

  void test_point() {
    pay_for([&]() -> void {
      const Case::Outcome outcome = case_.test_conclusion(point_);
      if (outcome == Case::Outcome::not_met) ledger_.exclude(path_);
      if (outcome == Case::Outcome::fails && case_.is_limit()) tally_.miss({point_, "a later n"});
      if (!Case::counts(outcome)) return;
      ledger_.hold({path_, std::nullopt, 1, outcome == Case::Outcome::holds});
      if (!first_useful_row_) first_useful_row_ = row_;
    });
  }

  void queue_segment(std::size_t variable) {
    const Extent extent = extent_of(variable);
    ledger_.branch(path_, case_.axes().domain_of(case_.program(), variable, extent));
    if (extent.too_late && !close_before(extent)) report_late(variable, *extent.too_late);
    if (extent.last < extent.first) return;
    const bool fits = extent.first.to_index() && extent.last.to_index();
    const Fraction origin = fits ? 0 : extent.first;
    if (!first_useful_row_) first_useful_row_ = row_;
    agenda_.add(std::make_unique<Segment>(case_, point_, path_, origin,
                                          (extent.first - origin).to_index().value_or(0),
                                          (extent.last - origin).to_index().value_or(1L << 60)));
    case_.enter(point_);
  }

  void loop(std::size_t level) {
    const std::size_t variable = plan_.outer[level];
    const Program::Variable& own = case_.program().variables[variable];
    Extent extent = extent_of(variable);
    const bool is_decided = is_free_real(own) && survey(variable, extent);
    const kernel::Domain domain = case_.axes().domain_of(case_.program(), variable, extent);
    ledger_.branch(path_, domain);
    if (extent.too_late) report_late(variable, *extent.too_late);
    if (extent.listed.empty() && extent.has_doubtful_sample && !own.binder.is_integer())
      tally_.leave_open({point_, "no sample of " + own.binder.name +
                                     " is known to lie in its set; name one with 'at'"});
    const std::size_t depth = path_.size();
    std::int64_t position = 0;
    const auto descend = [&](const Value& value, kernel::Step step) -> bool {
      point_.entries[variable] = {value, position++};
      if (is_past_refutation()) return false;
      row_ += level == 0 ? 1 : 0;
      case_.evaluator().assign(own.binder.slot, value);
      path_.push_back(std::move(step));
      visit(level + 1);
      path_.resize(depth);
      return true;
    };
    if (is_decided) {
      kernel::Path rest = path_;
      rest.push_back({kernel::Span{}});
      ledger_.exclude(rest);
    }
    for (std::size_t i = 0; i < extent.listed.size(); ++i)
      descend(extent.listed[i], {std::nullopt, i, domain.listed[i].sample});
    for (Fraction i = extent.first;
         i <= extent.last && descend(Real(i), kernel::Step::between(i, i)); i += 1) {
    }
    point_.entries[variable].position = -1;
  }

  // Tells whether the claim holds on a real variable's whole set. It lists the points that show
  // that the assumptions are met or that the claim fails, and where it cannot tell, many more.
  bool survey(std::size_t variable, Extent& extent) {
    const Program& program = case_.program();
    const Binder& binder = program.variables[variable].binder;
    if (program.proved_if) return false;
    LineSurvey found;
    pay_for([&]() -> void {
      if (variable == plan_.surveyed) {
        const LineQuestion question{binder, case_.guards(plan_.outer.size()), *program.conclusion};
        found = survey_line(question, case_.evaluator(),
                            std::max(case_.allowance().left(), overdraft()) / 4);
      }
      for (Real& point : found.points) extent.add(std::move(point));
      const ArithmeticScope exactly(exact_tier);
      if (found.gave_up)
        case_.evaluator().sample_widely(binder, wide_samples(program, plan_), extent);
    });
    return found.holds_throughout;
  }

  // Variables without a value sort first, so no point below this one can come earlier.
  [[nodiscard]] bool is_past_refutation() const {
    const std::optional<Tally::Event>& refutation = tally_.refutation();
    return refutation && !point_.precedes(refutation->point);
  }

  Extent extent_of(std::size_t variable) {
    const Program::Variable& own = case_.program().variables[variable];
    Extent extent;
    const auto find = [&]() -> void {
      try {
        extent = own.pin ? pinned(own, variable) : free(own.binder, variable);
      } catch (const Undefined& cause) {
        fail(own.binder.spot, std::string(cause.what()) + "; change the range or its samples");
      }
    };
    pay_for([&]() -> void {
      const bool is_value = own.binder.domain == Binder::Domain::value;
      if (own.binder.is_integer() || is_value) case_.judge().compute(find);
      if (own.binder.is_integer() ||
          (is_value && (extent.listed.empty() || is_exact(extent.listed[0]))))
        return;
      // Other points are found exactly where that is affordable, so that ties at them are decided.
      try {
        const ArithmeticScope exactly(exact_tier);
        find();
      } catch (const BudgetSpent&) {
        case_.judge().compute(find);
      }
    });
    return extent;
  }

  // A range that starts past the horizon is proved if the tail closes within it.
  bool close_before(const Extent& extent) {
    const std::optional<std::int64_t> from = close_tail(case_, case_.bounds().horizon);
    if (!from || !extent.least || *extent.least < *from) return false;
    kernel::Path tail = path_;
    tail.push_back({kernel::Span{extent.least, std::nullopt}});
    tally_.note_tail(tail, point_, *from);
    ledger_.hold({tail, tail.back(), 1, true});
    return true;
  }

  void report_late(std::size_t variable, const Real& start) {
    const bool is_step = plan_.roles[variable].to_horizon || plan_.roles[variable].is_index;
    tally_.miss({point_, is_step ? brief(start) + " steps" : "--max-k " + brief(start)});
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
    const Value value = evaluator.value(*own.pin);
    Truth inside = Truth::unknown;
    try {
      inside = evaluator.contains(own.binder, value);
    } catch (const Undefined& cause) {
      fail(own.pin->spot,
           "cannot pin " + in_quotes(own.binder.name) + ": " + cause.what() + "; change the pin");
    }
    if (inside == Truth::no) {
      tally_.skip({point_, "the pin " + own.binder.name + " = " + brief(value) +
                               " lies outside its range"});
      return {.only_listed = true};
    }
    if (inside != Truth::yes)
      throw Imprecise("it is not known whether the pin of " + own.binder.name +
                      " lies in its range");
    if (!own.binder.is_integer()) return {.listed = {value}, .only_listed = true, .of_binder = 1};
    const Fraction& i = exact_integer(std::get<Real>(value), "a pin");
    if (plan_.roles[variable].is_index && i > case_.bounds().horizon)
      return {.least = i, .greatest = i, .too_late = i};
    return {.first = i, .last = i, .least = i, .greatest = i};
  }

  Case& case_;
  const Plan& plan_;
  Tally& tally_;
  kernel::Ledger& ledger_;
  Agenda& agenda_;
  Point point_;
  kernel::Path path_;     // of `point_`
  std::int64_t row_ = 0;  // counts the values of the outermost variable
  std::optional<std::int64_t> first_useful_row_;
};

}  // namespace

void enumerate(Case& current, Agenda& agenda) { Enumeration(current, agenda).run(); }

}  // namespace ratecheck
