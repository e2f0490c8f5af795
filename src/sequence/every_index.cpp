#include "sequence/every_index.hpp"

#include "eval/ladder.hpp"
#include "number/budget.hpp"
#include "ratecheck/error.hpp"
#include "sequence/piece.hpp"
#include "sequence/ranges.hpp"
#include "text/invariant.hpp"

namespace ratecheck {
namespace {

constexpr int most_pieces = 20'000;
constexpr Work work_for_a_condition = 3 * second_of_work;
constexpr Work work_for_far_points = 50 * millisecond_of_work;

class IndexWalk {
 public:
  IndexWalk(const Term& condition, Slot n, const Fraction& first, Evaluator& evaluator)
      : condition_(condition), slot_(n), evaluator_(evaluator), n_(first) {}

  // It holds at each index before this one.
  [[nodiscard]] const Fraction& reached() const { return n_; }

  // Nothing from where the algebra gives out.
  std::optional<Coverage> by_pieces() {
    for (int count = 0; count < most_pieces; ++count) {
      if (at(n_) != Truth::yes) return std::nullopt;
      const ArithmeticScope exactly(exact_tier);
      Piece piece = Piece::starting_at(n_, slot_, evaluator_);
      try {
        invariant(piece.holds(condition_), "algebra and evaluation agree on a condition");
      } catch (const NoShape&) {
        if (piece.last() != n_) return std::nullopt;
      } catch (const Imprecise&) {
        return std::nullopt;
      }
      if (!piece.last()) return Coverage{Truth::yes};
      n_ = *piece.last() + 1;
    }
    return std::nullopt;
  }

  std::optional<Coverage> by_points(std::int64_t range) {
    bool is_certain = true;
    for (std::int64_t count = 1; count <= range + 1; ++count, n_ += 1) {
      const Truth truth = at(n_);
      if (truth < Truth::yes_on_samples)
        return Coverage{truth == Truth::no ? truth : Truth::unknown, n_};
      is_certain = is_certain && truth == Truth::yes;
      const ArithmeticScope exactly(exact_tier);
      if (is_certain && (count & (count - 1)) == 0 &&
          holds_from(condition_, slot_, n_ + 1, evaluator_))
        return Coverage{Truth::yes};
    }
    return std::nullopt;
  }

  std::optional<Coverage> far_failure() {
    const Budget budget(work_for_far_points);
    for (Fraction far = 2 * abs(n_) + 1; far.bits() < 128; far = 3 * far + 1) {
      if (at(far) == Truth::no) return Coverage{Truth::no, far};
    }
    return std::nullopt;
  }

 private:
  Truth at(const Fraction& index) {
    evaluator_.assign(slot_, Real(index));
    return decide(condition_, evaluator_);
  }

  const Term& condition_;
  Slot slot_;
  Evaluator& evaluator_;
  Fraction n_;
};

template <class Stage>
std::optional<Coverage> within_reach(const Stage& stage) {
  try {
    const Budget budget(work_for_a_condition);
    return stage();
  } catch (const BudgetSpent&) {
    return std::nullopt;
  } catch (const BeyondHorizon&) {
    return std::nullopt;
  }
}

}  // namespace

Truth decide(const Term& condition, Evaluator& evaluator) {
  Truth truth = Truth::unknown;
  try {
    climb(ladder(), [&]() -> bool {
      evaluator.take_witnesses();
      return (truth = evaluator.truth(condition)) != Truth::unknown;
    });
  } catch (const Imprecise&) {
    return Truth::unknown;
  }
  return truth;
}

Coverage decide_from(const Term& condition, Slot n, const Fraction& first, std::int64_t range,
                     Evaluator& evaluator) {
  IndexWalk walk(condition, n, first, evaluator);
  std::optional<Coverage> found =
      within_reach([&]() -> std::optional<Coverage> { return walk.by_pieces(); });
  if (!found)
    found = within_reach([&]() -> std::optional<Coverage> { return walk.by_points(range); });
  if (!found) found = within_reach([&]() -> std::optional<Coverage> { return walk.far_failure(); });
  return found.value_or(walk.reached() > first ? Coverage{Truth::yes_on_samples, walk.reached() - 1}
                                               : Coverage{Truth::unknown, first});
}

}  // namespace ratecheck
