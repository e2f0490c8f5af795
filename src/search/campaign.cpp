#include "search/campaign.hpp"

#include <chrono>
#include <future>
#include <mutex>
#include <thread>

#include "host/strict_modes.hpp"
#include "number/obstacles.hpp"
#include "number/thread_caches.hpp"
#include "ratecheck/error.hpp"
#include "search/conclusion.hpp"
#include "search/corpus.hpp"

namespace ratecheck {
namespace {

using Clock = std::chrono::steady_clock;

constexpr double default_seconds = 10;
constexpr double seconds_to_finish_shrinking = 2;

// The search for one claim. Its chains are numbered in the order of this shard.
struct Track {
  Experiment experiment;
  std::int64_t next = 0;
  std::int64_t absorbed = 0;
  std::map<std::int64_t, ChainOutcome> waiting;  // finished before an earlier one
  ChainOutcome total;
  double busy_seconds = 0;
  int running = 0;
  std::size_t replayed = 0;  // files of the corpus
};

class Campaign {
 public:
  Campaign(const std::vector<Experiment>& experiments, const SearchOptions& options)
      : options_(options), corpus_(options.corpus), found_in_(experiments.size()) {
    for (const Experiment& experiment : experiments) tracks_.push_back({experiment});
    for (std::atomic<std::int64_t>& chain : found_in_) chain = INT64_MAX;
    if (options.seconds || !options.cases) seconds_ = options.seconds.value_or(default_seconds);
  }

  std::vector<Result> run() {
    for (std::size_t i = 0; i < tracks_.size(); ++i) replay(i);
    start_ = Clock::now();
    const int jobs = options_.jobs > 0
                         ? options_.jobs
                         : static_cast<int>(std::max(std::thread::hardware_concurrency(), 1U));
    {
      std::vector<std::future<void>> threads;  // each is joined when it is destroyed
      for (int i = 1; i < jobs; ++i) {
        threads.push_back(std::async(std::launch::async, [this]() -> void {
          const StrictModes modes;
          free_caches_at_thread_exit();
          work();
        }));
      }
      work();
    }
    if (failure_) std::rethrow_exception(failure_);
    std::vector<Result> results;
    for (Track& track : tracks_) {
      for (auto& [number, outcome] : track.waiting) {
        if (!track.total.has_counterexample()) track.total.absorb(std::move(outcome));
      }
      Result& result = results.emplace_back(conclude(track.experiment, track.total));
      if (!options_.corpus.empty() && result.verdict != Verdict::refuted)
        result.notes.push_back(corpus_.note_on(track.replayed));
    }
    return results;
  }

 private:
  [[nodiscard]] double elapsed() const {
    return std::chrono::duration<double>(Clock::now() - start_).count();
  }

  [[nodiscard]] bool is_stopped() const {
    return aborted_ || (options_.stop != nullptr && options_.stop->load());
  }

  [[nodiscard]] bool is_over(double overtime = 0) const {
    return is_stopped() || (seconds_ && elapsed() > *seconds_ + overtime);
  }

  // A find of another claim is tried as it is, and then with its variables free.
  void replay(std::size_t index) {
    Track& track = tracks_[index];
    Depth depth = Depth{60'000, 30, 20 * millisecond_of_work}.adjusted(options_);
    depth.steps = std::max<std::int64_t>(depth.steps, 60'000);  // a shorter run loses no find
    for (const Node& stored : corpus_.instances()) {
      if (is_stopped()) break;
      try {
        if (!track.experiment.generator().accepts(stored, options_.stop)) continue;
      } catch (const Interrupted&) {
        break;
      }
      ++track.replayed;
      for (const bool unpinned : {false, true}) {
        if (track.total.has_counterexample()) continue;
        Node instance = stored;
        track.experiment.drop_foreign_pins(instance, unpinned);
        if (const Node* at = track.experiment.generator().fixed().find("at")) {
          std::erase_if(instance.items, [](const Node& item) -> bool { return item.key == "at"; });
          instance.items.push_back(*at);
          track.experiment.drop_foreign_pins(instance, false);
        }
        try {
          Trial trial = track.experiment.run(std::move(instance), depth);
          if (trial.result.verdict != Verdict::refuted) continue;
          demote_unless_confirmed(track.experiment, trial);
          track.total.count(track.experiment.confirmed(trial), -1);
        } catch (const InputError&) {
          continue;  // this claim has no value on it
        } catch (const Interrupted&) {
          break;
        }
      }
    }
    if (!track.total.has_counterexample()) return;
    found_in_[index] = -1;
    if (options_.on_find) options_.on_find(conclude(track.experiment, track.total));
  }

  [[nodiscard]] ChainPlan plan_of(const Track& track, std::int64_t position) const {
    const std::int64_t length = track.experiment.generator().chain().length;
    const std::int64_t number = options_.shard % options_.shards + position * options_.shards;
    return {options_.seed, number,
            std::min(options_.cases.value_or(INT64_MAX) - number * length, length)};
  }

  // The claim that has had the least time goes next, so that a slow one cannot starve the rest.
  std::optional<std::pair<std::size_t, std::int64_t>> take_chain() {
    const std::scoped_lock lock(mutex_);
    std::optional<std::size_t> chosen;
    const auto load = [&](std::size_t i) -> double {
      return tracks_[i].busy_seconds + 0.01 * tracks_[i].running;
    };
    for (std::size_t i = 0; i < tracks_.size(); ++i) {
      if (found_in_[i] < tracks_[i].next || plan_of(tracks_[i], tracks_[i].next).length <= 0)
        continue;
      if (!chosen || load(i) < load(*chosen)) chosen = i;
    }
    if (!chosen || is_over()) return std::nullopt;
    ++tracks_[*chosen].running;
    return std::pair(*chosen, tracks_[*chosen].next++);
  }

  void work() {
    try {
      while (const std::optional<std::pair<std::size_t, std::int64_t>> job = take_chain())
        run_one(job->first, job->second);
    } catch (const Interrupted&) {
      return;  // the chains that were finished stand
    } catch (...) {
      const std::scoped_lock lock(mutex_);
      if (!failure_) failure_ = std::current_exception();
      aborted_ = true;
    }
  }

  void run_one(std::size_t index, std::int64_t position) {
    Track& track = tracks_[index];
    const double began = elapsed();
    // Against the clock, a first chain is cut short so that every claim gets a turn.
    const double turn = seconds_ && !options_.cases && tracks_.size() > 2
                            ? *seconds_ / static_cast<double>(2 * tracks_.size())
                            : HUGE_VAL;
    const auto is_overtaken = [&]() -> bool { return found_in_[index] < position; };
    ChainOutcome outcome = run_chain(track.experiment, plan_of(track, position), [&]() -> bool {
      return is_over() || is_overtaken() || elapsed() > began + turn;
    });
    if (outcome.has_counterexample()) {
      for (std::int64_t seen = found_in_[index];
           seen > position && !found_in_[index].compare_exchange_weak(seen, position);) {
      }
      const Trial rough = *outcome.best;
      const std::string rough_file = publish(track, outcome, rough);
      const Trial small = shrink(track.experiment, rough, [&]() -> bool {
        return is_over(seconds_to_finish_shrinking) || is_overtaken();
      });
      const std::string small_file = publish(track, outcome, small);
      if (!small_file.empty() && small_file != rough_file) std::remove(rough_file.c_str());
    }
    const std::scoped_lock lock(mutex_);
    --track.running;
    track.busy_seconds += elapsed() - began;
    cases_done_ += outcome.summary.cases;
    track.waiting.emplace(position, std::move(outcome));
    while (!track.total.has_counterexample() && track.waiting.contains(track.absorbed)) {
      track.total.absorb(std::move(track.waiting.extract(track.absorbed++).mapped()));
    }
    report_progress();
  }

  // Returns the file that the find went to, if any. The chain has confirmed the rough find, so only
  // a shrunk one can fail here, and then the rough one stays.
  std::string publish(const Track& track, ChainOutcome& outcome, const Trial& find) {
    Trial confirmed = track.experiment.confirmed(find);
    if (confirmed.result.verdict != Verdict::refuted) return "";
    outcome.best = std::move(confirmed);
    std::string file = corpus_.save(track.experiment.claim().id, outcome.best->instance);
    const std::scoped_lock lock(mutex_);
    if (options_.on_find) options_.on_find(conclude(track.experiment, outcome));
    return file;
  }

  void report_progress() const {
    if (!options_.progress) return;
    if (seconds_)
      return options_.progress(static_cast<std::int64_t>(elapsed()),
                               static_cast<std::int64_t>(*seconds_));
    options_.progress(cases_done_, options_.cases.value_or(0) / options_.shards *
                                       static_cast<std::int64_t>(tracks_.size()));
  }

  const SearchOptions& options_;
  Corpus corpus_;
  std::vector<Track> tracks_;
  std::vector<std::atomic<std::int64_t>> found_in_;  // the first chain of each track with a find
  std::optional<double> seconds_;
  Clock::time_point start_ = Clock::now();
  std::mutex mutex_;
  std::int64_t cases_done_ = 0;
  std::atomic<bool> aborted_ = false;
  std::exception_ptr failure_;
};

}  // namespace

std::vector<Result> run_campaign(const std::vector<Experiment>& experiments,
                                 const SearchOptions& options) {
  return Campaign(experiments, options).run();
}

}  // namespace ratecheck
