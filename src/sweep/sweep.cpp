#include "sweep/sweep.hpp"

#include <algorithm>
#include <numeric>

#include "number/budget.hpp"
#include "tape/machine.hpp"

namespace ratecheck {
namespace {

// After double has failed a task, this many blocks go straight to double-double.
constexpr int blocks_before_retry = 32;

// The tasks that one arithmetic runs, with their schedules, which are rebuilt only on a change.
template <class Number>
class Tier {
 public:
  Tier(const Tape& tape, const std::vector<SweepTask>& tasks, std::int64_t stride)
      : tape_(tape), tasks_(tasks), stride_(stride), machine_(tape) {}

  struct Outcome {
    std::int64_t held = 0;
    double ratio = -infinity;
    std::int64_t tightest = 0;
    std::vector<std::pair<std::int64_t, bool>> doubts;  // n, and whether it certainly fails
    bool has_unknown = false;
  };

  // For the block that starts at `start`, a multiple of the stride. One outcome a chosen task.
  std::vector<Outcome>& run(const std::vector<std::size_t>& chosen, std::int64_t start) {
    outcomes_.assign(chosen.size(), {});
    if (chosen.empty()) return outcomes_;
    if (chosen != chosen_) prepare(chosen);
    machine_.move_to(start + least_offset_, end_);
    for (std::int64_t residue = 0; residue < stride_; ++residue) {
      const Schedule& schedule = schedules_[static_cast<std::size_t>(residue)];
      machine_.run(schedule, start + residue, stride_);
      count_work(static_cast<Work>(schedule.steps().size() * sizeof(Number) * 6));
      for (std::size_t i = 0; i < chosen.size(); ++i)
        read(tasks_[chosen[i]], start + residue, outcomes_[i]);
    }
    return outcomes_;
  }

 private:
  static const Roots& roots_at(const SweepTask& task, std::int64_t n) {
    const std::vector<Roots>& all = task.lowered.by_residue;
    return all[static_cast<std::size_t>(n) % all.size()];
  }

  void prepare(const std::vector<std::size_t>& chosen) {
    chosen_ = chosen;
    least_offset_ = end_ = 0;
    schedules_.clear();
    for (std::int64_t residue = 0; residue < stride_; ++residue) {
      std::vector<Column> results;
      for (const std::size_t index : chosen) {
        const SweepTask& task = tasks_[index];
        const Roots& roots = roots_at(task, residue);
        results.insert(results.end(), {roots.guard, roots.margin, roots.smaller, roots.larger});
        least_offset_ = std::min(least_offset_, task.lowered.least_offset);

        end_ = std::max(end_, task.last + task.lowered.greatest_offset);
      }
      schedules_.emplace_back(tape_, results);
    }
  }

  // Lane i has n = base + i stride.
  void read(const SweepTask& task, std::int64_t base, Outcome& outcome) const {
    if (task.last < base) return;
    const auto first =
        static_cast<int>(task.first > base ? (task.first - base + stride_ - 1) / stride_ : 0);
    const auto last =
        static_cast<int>(std::min<std::int64_t>((task.last - base) / stride_, lane_count - 1));
    if (first > last) return;
    const Roots& roots = roots_at(task, base);
    const LaneSummary summary = machine_.summarise(roots, first, last);
    if (summary.all_hold) {
      outcome.held += last - first + 1;
      if (!(summary.ratio > std::max(outcome.ratio, task.client->tightest_ratio()))) return;
      int lane = last;  // a rising ratio peaks at the end
      while (lane > first && machine_.ratio(roots, lane) != summary.ratio) --lane;
      outcome.ratio = summary.ratio;
      outcome.tightest = base + lane * stride_;
      return;
    }
    for (int lane = first; lane <= last; ++lane) {
      const std::int64_t n = base + lane * stride_;
      const LaneVerdict verdict = machine_.verdict(roots, lane);
      if (verdict == LaneVerdict::holds) {
        ++outcome.held;
        const double ratio = machine_.ratio(roots, lane);
        if (ratio > outcome.ratio) std::tie(outcome.ratio, outcome.tightest) = std::pair(ratio, n);
      } else if (verdict == LaneVerdict::fails ||
                 (verdict == LaneVerdict::unknown && task.client->wants_precision())) {
        outcome.doubts.emplace_back(n, verdict == LaneVerdict::fails);
        outcome.has_unknown = outcome.has_unknown || verdict == LaneVerdict::unknown;
      }
    }
  }

  const Tape& tape_;
  const std::vector<SweepTask>& tasks_;

  std::int64_t stride_;
  Machine<Number> machine_;
  std::vector<std::size_t> chosen_;
  std::vector<Schedule> schedules_;
  std::int64_t least_offset_ = 0;

  std::int64_t end_ = 0;
  std::vector<Outcome> outcomes_;
};

template <class Outcome>
void deliver(const SweepTask& task, Outcome& outcome, std::int64_t block_end) {
  SweepClient& client = *task.client;
  client.hold(outcome.held, outcome.ratio, outcome.tightest);
  std::sort(outcome.doubts.begin(), outcome.doubts.end());
  for (const auto& [n, fails] : outcome.doubts) {
    if (client.is_finished()) return;
    client.doubt(n, fails);
  }
  client.pass(std::min(block_end, task.last));
}

}  // namespace

void sweep(const Tape& tape, const std::vector<SweepTask>& tasks,
           const std::function<void(std::int64_t, std::int64_t)>& progress) {
  std::int64_t stride = 1;
  std::int64_t last = -1;
  for (const SweepTask& task : tasks) {
    stride = std::max(stride, static_cast<std::int64_t>(task.lowered.by_residue.size()));
    last = std::max(last, task.last);
  }
  const std::int64_t length = lane_count * stride;
  Tier<double> coarse(tape, tasks, stride);
  Tier<DoubleDouble> fine(tape, tasks, stride);
  std::vector<int> fine_blocks_left(tasks.size());
  std::vector<std::size_t> in_coarse;
  std::vector<std::size_t> in_fine;
  for (std::int64_t start = 0; start <= last;) {
    spend(0);
    if (progress) progress(start, last);
    in_coarse.clear();
    in_fine.clear();
    std::int64_t next = last + 1;
    for (std::size_t i = 0; i < tasks.size(); ++i) {
      const SweepTask& task = tasks[i];
      if (task.last < start || task.client->is_finished()) continue;
      next = std::min(next, std::max(task.first, start + length));
      if (task.first >= start + length) continue;
      const bool skips_coarse = fine_blocks_left[i] > 0 && task.client->wants_precision();
      (skips_coarse ? in_fine : in_coarse).push_back(i);
      fine_blocks_left[i] -= skips_coarse ? 1 : 0;
    }
    std::vector<Tier<double>::Outcome>& rough = coarse.run(in_coarse, start);
    for (std::size_t i = 0; i < in_coarse.size(); ++i) {
      if (!rough[i].has_unknown) {
        deliver(tasks[in_coarse[i]], rough[i], start + length - 1);
        continue;
      }
      in_fine.push_back(in_coarse[i]);
      // Tasks return to double together, so that the schedules seldom change.
      fine_blocks_left[in_coarse[i]] =
          blocks_before_retry - 1 - static_cast<int>(start / length % blocks_before_retry);
    }
    std::sort(in_fine.begin(), in_fine.end());
    std::vector<Tier<DoubleDouble>::Outcome>& sharp = fine.run(in_fine, start);
    for (std::size_t i = 0; i < in_fine.size(); ++i)
      deliver(tasks[in_fine[i]], sharp[i], start + length - 1);
    if (next > last) break;
    start = next / length * length;
  }
}

}  // namespace ratecheck
