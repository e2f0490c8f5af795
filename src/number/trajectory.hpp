// Random access to the terms of a recurrence in bounded memory. It keeps the latest terms, and
// checkpoints whose spacing doubles whenever they outgrow their share.
#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <tuple>

namespace ratecheck {

template <class State>
class Trajectory {
 public:
  using Pointer = std::shared_ptr<const State>;
  using Next = std::function<State(const State& term, std::int64_t n)>;  // term n to term n + 1
  using Bytes = std::size_t (*)(const State& term);

  Trajectory(State first, Next next, std::size_t memory, Bytes bytes)
      : next_(std::move(next)), bytes_(bytes), share_(memory / 2) {
    checkpoints_[0] = std::make_shared<const State>(std::move(first));
  }

  // The last term up to that one which is kept, with its index.
  [[nodiscard]] std::pair<std::int64_t, Pointer> nearest(std::int64_t wanted) const {
    const auto checkpoint = std::prev(checkpoints_.upper_bound(wanted));
    const auto after = recent_.upper_bound(wanted);
    return after != recent_.begin() && std::prev(after)->first >= checkpoint->first
               ? *std::prev(after)
               : *checkpoint;
  }

  Pointer at(std::int64_t wanted) {
    std::int64_t n = 0;
    Pointer term;
    std::tie(n, term) = nearest(wanted);
    while (n < wanted) {
      term = std::make_shared<const State>(next_(*term, n));
      keep(++n, term);
    }
    return term;
  }

  // Also for a term that was found in another way.
  void keep(std::int64_t n, const Pointer& term) {
    constexpr std::size_t least_kept = 4;
    if (recent_.emplace(n, term).second) {
      arrivals_.push_back(n);
      recent_bytes_ += cost(term);
    }
    while (recent_bytes_ > share_ && arrivals_.size() > least_kept) {
      recent_bytes_ -= cost(recent_.extract(arrivals_.front()).mapped());
      arrivals_.pop_front();
    }
    if (n % spacing_ == 0 && checkpoints_.emplace(n, term).second) checkpoint_bytes_ += cost(term);
    if (checkpoint_bytes_ <= share_ || checkpoints_.size() <= least_kept) return;
    spacing_ *= 2;
    for (auto kept = checkpoints_.begin(); kept != checkpoints_.end();) {
      const bool stays = kept->first % spacing_ == 0;
      if (!stays) checkpoint_bytes_ -= cost(kept->second);
      kept = stays ? std::next(kept) : checkpoints_.erase(kept);
    }
  }

 private:
  [[nodiscard]] std::size_t cost(const Pointer& term) const { return bytes_(*term) + 160; }

  Next next_;
  Bytes bytes_;
  std::size_t share_;
  std::map<std::int64_t, Pointer> recent_;
  std::deque<std::int64_t> arrivals_;
  std::size_t recent_bytes_ = 0;
  std::map<std::int64_t, Pointer> checkpoints_;
  std::int64_t spacing_ = 16;
  std::size_t checkpoint_bytes_ = 0;
};

}  // namespace ratecheck
