#include "tape/running_fold.hpp"

#include "number/budget.hpp"
#include "number/trajectory.hpp"
#include "tape/ball_ops.hpp"
#include "tape/machine.hpp"

namespace ratecheck {
namespace {

constexpr std::size_t fold_rows = 512;
constexpr std::size_t fold_memory = std::size_t{1} << 18;

template <class Number>
class FoldSeries {
 public:
  explicit FoldSeries(const RunningFold& fold)
      : fold_(fold),
        schedule_(fold.terms, {fold.term}),
        machine_(fold.terms),
        blocks_(
            block_from(0, {Number{fold.multiplies ? 1.0 : 0.0}, 0}),
            [this](const Block<Number>& block, std::int64_t /*index*/) -> Block<Number> {
              return block_from(block.end(), {block.midpoints.back(), block.radii.back()});
            },
            fold_memory, [](const Block<Number>& block) -> std::size_t { return block.bytes(); }) {}

  BlockPointer<Number> block_with(std::int64_t n) {
    return blocks_.at(n / std::int64_t{fold_rows});
  }

 private:
  Block<Number> block_from(std::int64_t first, HardwareBall<Number> total) {
    spend(static_cast<Work>(fold_rows * sizeof(Number) * (8 + schedule_.steps().size()) / 16));
    Block<Number> block{first, fold_rows, std::vector<Number>(fold_rows),
                        std::vector<double>(fold_rows)};
    machine_.move_to(first, INT64_MAX / 2);
    for (std::size_t row = 0; row < fold_rows; row += lane_count) {
      machine_.run(schedule_, first + static_cast<std::int64_t>(row), 1);
      machine_.copy(fold_.term, lane_count, &block.midpoints[row], &block.radii[row]);
    }
    for (std::size_t row = 0; row < fold_rows; ++row) {
      const HardwareBall<Number> term{block.midpoints[row], block.radii[row]};
      if (first + static_cast<std::int64_t>(row) >= fold_.first)
        total = fold_.multiplies ? ball_ops::multiply(total, term) : ball_ops::add(total, term);
      block.midpoints[row] = total.midpoint;
      block.radii[row] = total.radius;
    }
    return block;
  }

  const RunningFold& fold_;
  Schedule schedule_;
  Machine<Number> machine_;
  Trajectory<Block<Number>> blocks_;
};

using FoldSource = SeriesSource<FoldSeries, RunningFold>;

}  // namespace

Channel channel_for(RunningFold fold, const Tape& tape) {
  for (const Channel& channel : tape.channels()) {
    const auto* source = dynamic_cast<const FoldSource*>(channel.source.get());
    if (source == nullptr) continue;
    const RunningFold& known = source->data();
    if (known.term == fold.term && known.first == fold.first &&
        known.multiplies == fold.multiplies && known.terms.is_exactly(fold.terms))
      return channel;
  }
  return {std::make_shared<FoldSource>(std::move(fold))};
}

}  // namespace ratecheck
