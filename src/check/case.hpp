// One program of a claim while it is being checked: what its points and stretches share.
#pragma once

#include <algorithm>

#include "check/axes.hpp"
#include "check/judge.hpp"
#include "check/tally.hpp"
#include "instance/model.hpp"
#include "number/budget.hpp"

namespace ratecheck {

// The work that a claim may still do.
class Allowance {
 public:
  explicit Allowance(Work amount) : left_(amount) {}

  [[nodiscard]] Work left() const { return left_; }

  // Runs `task` under what is left, but lets it overdraw up to `at_least`.
  template <class Task>
  void run(Work at_least, const Task& task) {
    const Charge charge(left_);
    const Budget budget(std::max(left_, at_least));
    task();
  }

 private:
  class Charge {
   public:
    explicit Charge(Work& account) : account_(account), start_(work_done()) {}
    Charge(const Charge&) = delete;
    Charge& operator=(const Charge&) = delete;
    ~Charge() { account_ -= work_done() - start_; }

   private:
    Work& account_;
    Work start_;
  };

  Work left_;
};

struct Bounds {
  std::int64_t horizon = 0;
  std::int64_t margin = 0;
  std::optional<std::int64_t> max_k;
  long precision = default_precision;
  Work work = 0;
  Work grace = 0;                 // for the first points, without which there is no verdict at all
  std::int64_t full_horizon = 0;  // of the run, where this claim's own is shorter
  // A built-in statement in a run of all, which must not hold up the others.
  bool is_among_all = false;
  bool weighs_compounds = false;
};

class Case {
 public:
  // Where it is `open`, nothing is known of the point.
  enum class Outcome { holds, holds_on_samples, not_met, fails, open };
  static bool counts(Outcome outcome) {
    return outcome == Outcome::holds || outcome == Outcome::holds_on_samples;
  }

  Case(Program program, std::int64_t choice, Model& model, const Bounds& bounds, bool is_limit,
       ClaimAxes& axes, Tally& tally);

  [[nodiscard]] const Program& program() const { return program_; }
  [[nodiscard]] const Plan& plan() const { return axes_.plan(); }
  [[nodiscard]] std::vector<const Term*> guards(std::size_t level) const;  // as in the plan
  [[nodiscard]] const Bounds& bounds() const { return bounds_; }
  [[nodiscard]] bool is_limit() const { return is_limit_; }
  [[nodiscard]] Point blank_point() const;
  Evaluator& evaluator() { return evaluator_; }
  Judge& judge() { return judge_; }
  ClaimAxes& axes() { return axes_; }
  Tally& tally() { return tally_; }
  Allowance& allowance() { return allowance_; }
  [[nodiscard]] Work grace_left() const { return bounds_.grace - bounds_.work + allowance_.left(); }
  void lower_grace(Work grace) { bounds_.grace = std::clamp(grace, bounds_.work, bounds_.grace); }

  // Gives the evaluator the values of the point.
  void enter(const Point& point);

  // These work at the point entered, and tell the tally all but which points are covered.
  Outcome test_assumptions(std::size_t level, const Point& point, bool beyond_hardware = false);
  Outcome test_conclusion(const Point& point, bool beyond_hardware = false);
  // Hardware has already found the assumptions true and the conclusion false.
  void record_failure(const Point& point, std::vector<Binding> witnesses = {});

  // Whether the ratio of its conclusion takes an evaluation of its own, which no tape makes.
  [[nodiscard]] bool is_weighed() const;

 private:
  double weigh_conclusion();
  void note_witness(const Point& point, std::vector<Binding> witnesses);
  std::optional<Sides> best_sides(bool exactly, std::vector<Binding>& witnesses);

  Program program_;
  std::int64_t choice_;
  Bounds bounds_;
  bool is_limit_;
  ClaimAxes& axes_;
  Tally& tally_;
  Evaluator evaluator_;
  Judge judge_;
  Allowance allowance_;
  Work weighing_left_;
  bool noted_samples_ = false;
};

}  // namespace ratecheck
