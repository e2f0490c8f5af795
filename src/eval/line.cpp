#include "eval/line.hpp"

#include <deque>

#include "eval/cell.hpp"
#include "eval/ladder.hpp"
#include "ratecheck/error.hpp"

namespace ratecheck {
namespace {

constexpr long most_cells = 100'000;
constexpr int most_halvings = 200;
constexpr std::size_t most_roots_listed = 8;

class Surveyor {
 public:
  Surveyor(const LineQuestion& question, Evaluator& evaluator)
      : question_(question), cells_(evaluator, question.binder.slot) {}

  // Wide cells go first, so that one tie cannot use up the work before a failure elsewhere is met.
  LineSurvey run(LineCell whole, Work work) {
    const Work end = work_done() + work;
    waiting_.emplace_back(std::move(whole), 0);
    for (long count = 0; !waiting_.empty() && !has_failed_; ++count) {
      if (count == most_cells || work_done() > end) return survey_;
      const auto [cell, halvings] = std::move(waiting_.front());
      waiting_.pop_front();
      try {
        if (settles(cell, halvings == 0 && cell.is_point())) continue;
        if (cell.is_point() || halvings == most_halvings) {
          has_doubt_ = true;
        } else {
          cut(cell, {Algebraic(cell.middle())}, halvings + 1);
        }
      } catch (const RootsInside& inside) {
        cut(cell, inside.roots, halvings);
      }
    }
    survey_.holds_throughout = !has_failed_ && !has_doubt_;
    survey_.gave_up = !has_failed_ && has_doubt_;
    return survey_;
  }

  [[nodiscard]] const LineSurvey& so_far() const { return survey_; }

 private:
  void cut(const LineCell& cell, const std::vector<Algebraic>& points, int halvings) {
    std::optional<Algebraic> left = cell.left;
    for (const Algebraic& point : points) {
      waiting_.push_back({{left, point}, halvings});
      waiting_.push_back({{point, point}, halvings});
      left = point;
    }
    waiting_.push_back({{left, cell.right}, halvings});
  }

  void note(const LineCell& cell) {
    survey_.points.push_back(cell.is_point() ? cell.left->value() : Real(cell.middle()));
  }

  bool fails(const LineCell& cell) {
    note(cell);
    return has_failed_ = true;
  }

  bool settles(const LineCell& cell, bool is_root) {
    cells_.enter(cell);
    Truth met = cells_.lies_in(question_.binder);
    try {
      for (std::size_t i = 0; met != Truth::no && i < question_.guards.size(); ++i)
        met = both(met, cells_.answer(*question_.guards[i]).truth);
      if (met == Truth::no) return true;
      const Answer goal = mirrored(cells_.answer(question_.goal), question_.negated);
      if (met == Truth::yes && goal.truth == Truth::no) return fails(cell);
      if (goal.truth == Truth::yes_on_samples) throw Unavailable("no finer cell mends samples");
      const bool is_plain = met == Truth::yes && goal.is_fully(Truth::yes);
      const bool may_be_tightest = is_root && cell.left->value().fraction() != nullptr &&
                                   survey_.points.size() < most_roots_listed;
      if (is_plain && (!std::exchange(has_example_, true) || may_be_tightest)) note(cell);
      // Until there is an example, a cell that may hold one is cut further.
      const bool may_hold_one = goal.emptiness != Emptiness::empty && !has_example_;
      return goal.truth == Truth::yes && (cell.is_point() || !may_hold_one);
    } catch (const Imprecise&) {
      return false;
    } catch (const Undefined&) {
      return met == Truth::yes && cell.is_point() && fails(cell);
    } catch (const InputError&) {
      return met == Truth::yes && cell.is_point() && fails(cell);
    }
  }

  const LineQuestion& question_;
  CellEvaluator cells_;
  std::deque<std::pair<LineCell, int>> waiting_;
  LineSurvey survey_;
  bool has_example_ = false;
  bool has_failed_ = false;
  bool has_doubt_ = false;
};

// An open interval around the binder's set, with integer ends.
LineCell cell_around(const Binder& binder, Evaluator& evaluator) {
  if (binder.data.empty()) return {};
  const auto rounded = [](const Ball& end) -> Fraction {
    if (!end.is_finite() || std::abs(end.magnitude()) > 1 << 16) {
      if (!end.is_finite() || end.magnitude() > 0) throw Imprecise("an end is not known");
      return 0;
    }
    return floor(end.to_fraction());
  };
  const Fraction low = rounded(evaluator.scalar(*binder.data[0]).ball().lower()) - 1;
  const Fraction high = rounded(evaluator.scalar(*binder.data[1]).ball().upper()) + 1;
  return {Algebraic(low), Algebraic(std::max(high, low + 1))};
}

}  // namespace

LineSurvey survey_line(const LineQuestion& question, Evaluator& evaluator, Work work) {
  const ArithmeticScope scope(exact_tier);
  Surveyor surveyor(question, evaluator);
  try {
    const Budget budget(2 * work);
    return surveyor.run(cell_around(question.binder, evaluator), work);
  } catch (const Interrupted&) {
    throw;
  } catch (const Obstacle&) {
    return surveyor.so_far();
  }
}

}  // namespace ratecheck
