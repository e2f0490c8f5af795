#include "theory/xu/least_rate.hpp"

#include "check/checker.hpp"
#include "check/tail.hpp"
#include "claim/catalog.hpp"
#include "sweep/sweep.hpp"

namespace ratecheck {
namespace {

constexpr std::int64_t default_cap = 10'000'000;
constexpr std::int64_t default_max_k = 9;
constexpr Work work_for_ties = 30 * second_of_work;
constexpr Work work_for_lower_bound = 100 * millisecond_of_work;

// Follows one k along the orbit. The claim is prop7's, whose variables are k and n.
class Follower : public SweepClient {
 public:
  Follower(Case& current, RateRow& row) : case_(current), row_(row) {}

  void enter(std::int64_t n) {
    const std::vector<Program::Variable>& variables = case_.program().variables;
    case_.evaluator().assign(variables[0].binder.slot, Real(row_.k));
    case_.evaluator().assign(variables[1].binder.slot, Real(n));
  }

  // A row that cannot be proved only gives a lower bound, so its run may end where it gets dear.
  void ration(Work work) { ration_ = work; }

  void doubt(std::int64_t n, bool fails) override {
    if (is_finished()) return;
    const Work before = work_done();
    Truth truth = fails ? Truth::no : Truth::unknown;
    try {
      if (!fails) enter(n);
      if (!fails)
        case_.allowance().run(0, [&]() -> void {
          truth = case_.judge().decide(*case_.program().conclusion).answer.truth;
        });
    } catch (const BudgetSpent&) {
      truth = Truth::unknown;
    }
    // A later failure makes an earlier doubt irrelevant.
    if (truth == Truth::no) row_.least = n + 1;
    if (truth != Truth::yes) open_at_ = truth == Truth::no ? std::nullopt : std::optional(n);
    if (truth != Truth::yes) unsettled_ = n;
    ration_ -= work_done() - before;
    if (is_finished()) passed_ = row_.run_to = n;
  }

  void hold(std::int64_t /*count*/, double /*ratio*/, std::int64_t /*n*/) override {}
  void pass(std::int64_t n) override { passed_ = is_finished() ? passed_ : n; }
  [[nodiscard]] double tightest_ratio() const override { return HUGE_VAL; }
  [[nodiscard]] bool is_finished() const override { return ration_ < 0; }
  [[nodiscard]] bool wants_precision() const override { return true; }

  void close_from(std::int64_t N) { tail_ = N; }

  // The claim is that the residual is small for all n >= least.
  void conclude() {
    kernel::Ledger ledger;
    const auto settle = [&](const kernel::Span& steps) -> void {
      kernel::Path path = kernel::Ledger::root();
      path.push_back({steps});
      if (!steps.is_empty()) ledger.hold({path, std::nullopt, 1, true});
    };
    ledger.branch(kernel::Ledger::root(), {.rest = kernel::Span{row_.least, std::nullopt}});
    settle({unsettled_ + 1, passed_});
    if (tail_) settle({*tail_, std::nullopt});
    kernel::conclude_rate(ledger, row_);
    if (passed_ < row_.run_to) row_.reason = "interrupted";
    if (open_at_)
      row_.reason = "the residual at n = " + std::to_string(*open_at_) +
                    " is too close to call; raise --precision or --effort";
    if (row_.proved) row_.reason.clear();
    row_.run_to = std::max<std::int64_t>(passed_, 0);
  }

 private:
  Case& case_;
  RateRow& row_;
  std::int64_t passed_ = -1;
  std::int64_t unsettled_ = -1;  // the last step at which it was not seen to hold
  std::optional<std::int64_t> tail_;
  Work ration_ = INT64_MAX;
  std::optional<std::int64_t> open_at_;
};

// The envelope is at least l M alpha(N+1), so most hopeless searches can be skipped.
std::string why_no_tail(XuModel& model, std::int64_t k, std::int64_t cap) {
  for (const char* name : {"harmonic", "C1q", "K"}) {
    const Hypothesis hypothesis = model.hypothesis(name);
    if (hypothesis.status != Hypothesis::Status::proved)
      return "no envelope applies: " + hypothesis.evidence;
  }
  const Iteration& iteration = model.iteration();
  const Real floor_at_cap = iteration.steps(cap + 1) * model.K() * iteration.problem.l() *
                            (std::get<Real>(model.constant(Datum::bA)) + 1);
  return less(Fraction(1, k + 1), floor_at_cap) == Truth::yes
             ? "the envelope needs more than " + std::to_string(cap) + " steps; raise --steps"
             : "";
}

}  // namespace

std::vector<RateRow> least_rates(XuModel& model, const CheckOptions& options) {
  const std::int64_t cap =
      options.steps.value_or(model.default_horizon() * (default_cap / 100'000));
  Given unpinned = model.given();
  unpinned.pins.clear();
  Tally unused;
  const Bounds bounds{cap,
                      model.margin(),
                      {},
                      options.precision,
                      static_cast<Work>(work_for_ties * std::min(options.effort, 1e6))};
  const Claim& claim = *choose_claims({"prop7"}, {}).front();
  const std::vector<Program> programs = compile(claim, unpinned);
  ClaimAxes axes(programs, make_plan(programs, claim));
  Case current(programs.front(), 0, model, bounds, false, axes, unused);
  const Program& program = current.program();

  std::vector<RateRow> rows(static_cast<std::size_t>(options.max_k.value_or(default_max_k)) + 1);
  std::vector<std::unique_ptr<Follower>> followers;
  for (RateRow& row : rows) {
    row.k = static_cast<std::int64_t>(followers.size());
    followers.push_back(std::make_unique<Follower>(current, row));
  }
  try {
    const StopWatcher watcher(options.stop);
    Tape tape;
    std::vector<SweepTask> tasks;
    for (std::size_t k = 0; k < rows.size(); ++k) {
      RateRow& row = rows[k];
      followers[k]->enter(0);
      row.reason = why_no_tail(model, row.k, cap);
      const std::optional<std::int64_t> closed =
          row.reason.empty() ? close_tail(current, cap) : std::nullopt;
      if (closed) followers[k]->close_from(*closed);
      if (!closed && row.reason.empty())
        row.reason =
            "the envelope does not close within " + std::to_string(cap) + " steps; raise --steps";
      if (!closed && !options.steps)
        followers[k]->ration(static_cast<Work>(work_for_lower_bound * options.effort));
      row.run_to = closed.value_or(options.steps.value_or(model.default_horizon()));
      std::optional<Lowered> lowered =
          lower({}, *program.conclusion, program.variables[1].binder.slot, current.evaluator(),
                model, tape);
      if (lowered) tasks.push_back({followers[k].get(), std::move(*lowered), 0, row.run_to});
      for (std::int64_t n = 0; !lowered && n <= row.run_to && current.allowance().left() > 0; ++n) {
        followers[k]->doubt(n, false);
        followers[k]->pass(n);
      }
    }
    sweep(tape, tasks, options.progress);
  } catch (const Interrupted&) {
    for (RateRow& row : rows) row.reason = "interrupted";
  }
  for (const std::unique_ptr<Follower>& follower : followers) follower->conclude();
  return rows;
}

}  // namespace ratecheck
