#include "check/agenda.hpp"

namespace ratecheck {

void Agenda::add(std::unique_ptr<Segment> segment) {
  constexpr std::size_t most_waiting = 2048;
  waiting_.push_back(std::move(segment));
  if (waiting_.size() >= most_waiting) run();
}

void Agenda::run() {
  // Each segment answers to the allowance of its own case. Hardware sweeps are not rationed.
  const Budget unlimited(INT64_MAX / 2);
  Tape tape;
  std::vector<SweepTask> tasks;
  std::vector<Segment*> walked;
  std::map<const Case*, Work> walks_left;
  for (const std::unique_ptr<Segment>& segment : waiting_) {
    std::optional<SweepTask> task;
    if (use_tapes_ && model_.given().has_iteration) task = segment->as_task(model_, tape);
    if (task) {
      tasks.push_back(std::move(*task));
    } else {
      walked.push_back(segment.get());
      ++walks_left[&segment->owner()];
    }
  }
  for (Segment* segment : walked)
    segment->walk(segment->owner().allowance().left() / walks_left[&segment->owner()]--, progress_);
  if (!tasks.empty()) sweep(tape, tasks, progress_);
  finish();
}

void Agenda::finish() {
  const StopWatcher unstoppable(nullptr);
  for (const std::unique_ptr<Segment>& segment : std::exchange(waiting_, {})) segment->finish();
}

}  // namespace ratecheck
