#include "orbit/window.hpp"

#include <algorithm>
#include <numeric>

#include "number/arithmetic.hpp"
#include "number/budget.hpp"
#include "number/format.hpp"
#include "number/obstacles.hpp"

namespace ratecheck {
namespace {

constexpr std::size_t leaf_size = 8;
constexpr std::size_t most_coordinates = std::size_t{1} << 22;
constexpr std::size_t most_windows_kept = std::size_t{1} << 16;

// The points of a window in a k-d tree. Two boxes whose farthest corners are close enough hold no
// distant pair, so most pairs are never compared.
class Window {
 public:
  Window(Orbits& orbits, std::size_t sequence, const Real& epsilon, std::int64_t first,
         std::int64_t last)
      : orbits_(orbits),
        sequence_(sequence),
        norm_(orbits.recurrence().setting.norm_kind()),
        epsilon_(epsilon),
        first_(first),
        d_(orbits.recurrence().width(sequence)) {
    const auto count = static_cast<std::size_t>(last - first + 1);
    if (count * d_ > most_coordinates) {
      throw BudgetSpent("a window of " + std::to_string(count) +
                        " points passes the memory limit; lower --max-k");
    }
    double radius = 0;
    const std::vector<Channel> channels = orbits.channels(sequence);
    const std::int64_t lag = channels[0].lag;
    for (std::int64_t row = first + lag; row <= last + lag;) {
      const BlockPointer<double> block = channels[0].source->block_with<double>(row);
      for (; row < block->end() && row <= last + lag; ++row) {
        const double own = block->radii[block->position(channels[0].radius, row)];
        for (const Channel& channel : channels)
          points_.push_back(
              own < infinity ? block->midpoints[block->position(channel.midpoint, row)] : 0);
        radius = own < infinity ? std::max(radius, own) : infinity;
      }
    }
    // A computed distance is within (d + 4) 2^-52 of the midpoints', relatively, plus underflow,
    // and theirs is within 2 radius of the true one.
    const HardwareBall<double> bound = to_hardware<double>(epsilon);
    const double doubt = 2 * (2 * radius + bound.radius + underflow) +
                         bound.midpoint * static_cast<double>(d_ + 8) * 0x1p-51;
    surely_near_ = bound.midpoint - doubt;
    surely_far_ = bound.midpoint + doubt;
    order_.resize(count);
    std::iota(order_.begin(), order_.end(), std::size_t{0});
    build(0, count);
  }

  // The largest i for which some later point of the window is farther than epsilon from x(i).
  std::optional<std::int64_t> last_start_of_distant_pair() {
    // Where hardware has lost the orbit, every pair is dear and the last one is likely to be
    // distant.
    const std::size_t last = order_.size() - 1;
    if (!(surely_near_ > 0) && last > 0 && is_distant(last - 1, last)) excluded_ = last;
    if (excluded_ == 0) search(0, 0);
    return excluded_ > 0 ? std::optional(first_ + static_cast<std::int64_t>(excluded_) - 1)
                         : std::nullopt;
  }

 private:
  struct Cell {
    std::size_t begin = 0;  // in order_
    std::size_t end = 0;
    std::size_t latest = 0;
    std::size_t left = 0;  // 0 for a leaf
    std::size_t right = 0;
  };

  std::size_t build(std::size_t begin, std::size_t end) {
    spend(static_cast<Work>((end - begin) * (d_ + 4)));
    const std::size_t index = cells_.size();
    cells_.push_back({begin, end});
    lows_.resize(lows_.size() + d_, infinity);
    highs_.resize(highs_.size() + d_, -infinity);
    double* low = &lows_[index * d_];
    double* high = &highs_[index * d_];
    for (std::size_t k = begin; k < end; ++k) {
      cells_[index].latest = std::max(cells_[index].latest, order_[k]);
      for (std::size_t i = 0; i < d_; ++i) {
        low[i] = std::min(low[i], points_[order_[k] * d_ + i]);
        high[i] = std::max(high[i], points_[order_[k] * d_ + i]);
      }
    }
    if (end - begin <= leaf_size || (index == 0 && farthest(0, 0) < surely_near_)) return index;
    std::size_t axis = 0;
    for (std::size_t i = 1; i < d_; ++i)
      axis = high[i] - low[i] > high[axis] - low[axis] ? i : axis;
    const std::size_t middle = (begin + end) / 2;
    std::nth_element(&order_[begin], &order_[middle], &order_[end - 1] + 1,
                     [&](std::size_t a, std::size_t b) -> bool {
                       return points_[a * d_ + axis] < points_[b * d_ + axis];
                     });
    const std::size_t left = build(begin, middle);
    const std::size_t right = build(middle, end);
    cells_[index].left = left;
    cells_[index].right = right;
    return index;
  }

  // Of the vector whose entries have these sizes.
  template <class Size>
  [[nodiscard]] double length(const Size& size) const {
    double total = 0;
    for (std::size_t i = 0; i < d_; ++i) {
      const double own = size(i);
      total = norm_ == Norm::linf ? std::max(total, own)
                                  : total + (norm_ == Norm::l1 ? own : own * own);
    }
    return norm_ == Norm::l2 ? std::sqrt(total) : total;
  }

  [[nodiscard]] double farthest(std::size_t a, std::size_t b) const {
    return length([&](std::size_t i) -> double {
      return std::max(highs_[a * d_ + i] - lows_[b * d_ + i],
                      highs_[b * d_ + i] - lows_[a * d_ + i]);
    });
  }

  void search(std::size_t a, std::size_t b) {
    spend(static_cast<Work>(10 + d_));
    if (std::min(cells_[a].latest, cells_[b].latest) < excluded_ || farthest(a, b) < surely_near_)
      return;
    if (cells_[a].end - cells_[a].begin < cells_[b].end - cells_[b].begin) std::swap(a, b);
    const Cell& cell = cells_[a];
    if (cell.left == 0) {
      compare(cell, cells_[b]);
      return;
    }
    const bool left_is_later = cells_[cell.left].latest == cell.latest;
    const std::size_t later = left_is_later ? cell.left : cell.right;
    const std::size_t earlier = left_is_later ? cell.right : cell.left;
    search(later, a == b ? later : b);
    if (a == b) search(later, earlier);
    search(earlier, a == b ? earlier : b);
  }

  void compare(const Cell& a, const Cell& b) {
    count_work(static_cast<Work>(leaf_size * leaf_size * d_));
    for (std::size_t s = a.begin; s < a.end; ++s) {
      for (std::size_t t = &a == &b ? s + 1 : b.begin; t < b.end; ++t) {
        const std::size_t start = std::min(order_[s], order_[t]);
        if (start >= excluded_ && is_distant(order_[s], order_[t])) excluded_ = start + 1;
      }
    }
  }

  bool is_distant(std::size_t a, std::size_t b) {
    const double distance = length([&](std::size_t i) -> double {
      return std::abs(points_[a * d_ + i] - points_[b * d_ + i]);
    });
    if (distance < surely_near_) return false;
    if (distance > surely_far_ && distance < infinity) return true;
    spend(0);
    const std::int64_t m = first_ + static_cast<std::int64_t>(a);
    const std::int64_t n = first_ + static_cast<std::int64_t>(b);
    Truth distant = less(
        epsilon_, norm(orbits_.in_balls(m, sequence_) - orbits_.in_balls(n, sequence_), norm_));
    if (distant == Truth::unknown)
      distant = less(epsilon_, norm(orbits_.at(m, sequence_) - orbits_.at(n, sequence_), norm_));
    if (distant == Truth::unknown)
      throw Imprecise("a distance within a window is too close to its bound");
    return distant == Truth::yes;
  }

  Orbits& orbits_;
  std::size_t sequence_;
  Norm norm_;
  const Real& epsilon_;
  std::int64_t first_;
  std::size_t d_;
  std::vector<double> points_;
  double surely_near_ = 0;
  double surely_far_ = 0;
  std::vector<std::size_t> order_;
  std::vector<Cell> cells_;
  std::vector<double> lows_;
  std::vector<double> highs_;
  std::size_t excluded_ = 0;  // each window that starts before this offset has a distant pair
};

}  // namespace

std::optional<std::int64_t> StableWindows::last_spoiled(Orbits& orbits, std::size_t sequence,
                                                        const Real& epsilon, std::int64_t first,
                                                        std::int64_t last) {
  const auto search = [&]() -> std::optional<std::int64_t> {
    return Window(orbits, sequence, epsilon, first, last).last_start_of_distant_pair();
  };
  if (epsilon.fraction() == nullptr || known_.size() > most_windows_kept) return search();
  spend(300);
  const std::tuple key(sequence, first, last, *epsilon.fraction());
  const auto found = known_.find(key);
  return found != known_.end() ? found->second : known_.emplace(key, search()).first->second;
}

// A distant pair i < j in the window of N lies in the window of every N' in N..i as well.
std::int64_t StableWindows::least(Orbits& orbits, std::size_t sequence, const Real& epsilon,
                                  const std::function<Real(std::int64_t)>& end,
                                  std::int64_t horizon) {
  for (std::int64_t start = 0;;) {
    const Real last = end(start);
    if (less_equal(last, start) == Truth::yes) return start;
    const bool cut_off = less(horizon, last) == Truth::yes;
    if (!cut_off && last.fraction() == nullptr) throw Imprecise("the end of a window is not known");
    if (cut_off) throw BeyondHorizon(brief(last));
    const std::int64_t stop = last.fraction()->to_index().value();
    const std::optional<std::int64_t> spoiled =
        last_spoiled(orbits, sequence, epsilon, start, stop);
    if (!spoiled) return start;
    start = *spoiled + 1;
  }
}

}  // namespace ratecheck
