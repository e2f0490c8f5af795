// `all` and `any`.
#include <algorithm>

#include "eval/evaluator.hpp"
#include "eval/line.hpp"
#include "number/format.hpp"
#include "number/obstacles.hpp"

namespace ratecheck {
namespace {

constexpr Work work_for_inner_survey = 50 * millisecond_of_work;
constexpr std::size_t inner_samples = 64;
constexpr std::int64_t window_probes = 16;  // of a window that cannot be finished
constexpr std::int64_t shortest_scan = 256;
constexpr Work work_for_a_skip = 5000;  // an exception, and its message

std::string describe(const Binder& binder, const Extent& extent, const Fraction& last) {
  std::vector<std::string> points;
  for (const Value& point : extent.listed) points.push_back(brief(point));
  if (binder.is_real() && points.size() > 16) points = {std::to_string(points.size()) + " points"};
  if (last >= extent.first) points.push_back(extent.first.to_string() + ".." + last.to_string());
  return binder.name + " in " + join(points, ", ");
}

}  // namespace

// One evaluation of a quantifier. `any` is computed as `not all not`, so the answer only ever
// falls.
class Evaluator::Quantification {
 public:
  Quantification(Evaluator& evaluator, const Term& term)
      : evaluator_(evaluator), term_(term), earlier_(evaluator.witnesses_.size()) {}

  // Returns whether no later point can change the answer.
  bool visit(const Value& point) {
    std::vector<Binding>& witnesses = evaluator_.witnesses_;
    evaluator_.assign(term_.binder->slot, point);
    has_visited = true;
    // After an empty witness, a later point only matters if it is a better one.
    const Attempt attempt =
        is_settled() ? evaluator_.attempt(term_[0], true) : Attempt{evaluator_.answer(term_[0])};
    ++answered;
    const Answer found = mirrored(attempt.answer, term_.op == Op::any);
    if (!attempt.is_hopeless()) so_far = both(so_far, found);
    const bool is_final = settles(found) && found.emptiness == Emptiness::none;
    if (is_final || (settles(found) && !is_settled())) {
      witness_.assign(witnesses.begin() + static_cast<std::ptrdiff_t>(earlier_), witnesses.end());
      witness_.insert(witness_.begin(), {term_.binder->name, point});
    }
    witnesses.resize(earlier_);
    has_doubt_ = has_doubt_ || (!is_final && !settles(found) && found.truth != Truth::yes) ||
                 (settles(found) && found.emptiness != Emptiness::none);
    return is_final;
  }

  [[nodiscard]] bool is_settled() const { return !witness_.empty(); }

  Answer finish() {
    if (evaluator_.scrutiny_ != nullptr && so_far.truth == Truth::no_on_samples)
      evaluator_.scrutiny_->with_candidate.insert(&*term_.binder);
    evaluator_.is_first_[term_.binder->slot] = !has_doubt_;
    if (is_settled()) evaluator_.assign(term_.binder->slot, witness_[0].value);
    evaluator_.witnesses_.insert(evaluator_.witnesses_.end(), witness_.begin(), witness_.end());
    return mirrored(so_far, term_.op == Op::any);
  }

  Answer so_far{Truth::yes, Emptiness::empty};
  bool has_visited = false;
  std::int64_t answered = 0;

 private:
  // A candidate ends the search for a witness too.
  [[nodiscard]] bool settles(Answer found) const {
    return found.truth == Truth::no || (term_.op == Op::any && found.truth == Truth::no_on_samples);
  }

  Evaluator& evaluator_;
  const Term& term_;
  std::size_t earlier_;
  std::vector<Binding> witness_;
  bool has_doubt_ = false;  // a point before the witness may be one too
};

void Evaluator::survey(const Term& term, Extent& points) {
  const Binder& binder = *term.binder;
  LineSurvey found;
  if (!unsurveyable_.contains(&term)) {
    const std::size_t earlier = witnesses_.size();
    found = survey_line({binder, {}, term[0], term.op == Op::any}, *this, work_for_inner_survey);
    witnesses_.resize(earlier);
  }
  for (Real& point : found.points) points.add(std::move(point));
  points.only_listed = found.holds_throughout;  // no other point can change the answer
  if (found.holds_throughout) return;
  // Within another survey its variables are wide balls, which says nothing about a later point.
  const auto is_point = [&](Slot slot) -> bool { return is_exact(value_of(slot)); };
  if (found.gave_up && std::all_of(term.free.begin(), term.free.end(), is_point))
    unsurveyable_.insert(&term);
  sample_widely(binder, inner_samples, points);
}

Answer Evaluator::quantifier(const Term& term) {
  const Binder& binder = *term.binder;
  const bool is_all = term.op == Op::all;
  const bool is_index = term[0].indexed_by(binder.slot);
  Extent points = extent(binder, binder.is_open() ? horizon_ : reach_, is_index);
  if (binder.is_real() && sampling_of(binder) != Binder::Sampling::only) survey(term, points);
  const bool is_complete = points.is_complete();
  const bool cut_off = binder.domain == Binder::Domain::range &&
                       binder.sampling == Binder::Sampling::standard && is_index && !is_complete;
  if (cut_off && is_all && scrutiny_ == nullptr)
    points.last = std::min(points.last, points.first + window_probes);

  Quantification search(*this, term);
  bool done = std::any_of(points.listed.begin(), points.listed.end(),
                          [&](const Value& point) -> bool { return search.visit(point); });
  const bool may_scan = scanner_ && is_all && points.first >= 0 && points.last == horizon_;
  Fraction i = points.first;
  for (; !done && i <= points.last; i += 1) {
    try {
      done = search.visit(Real(i));
      if (done || !may_scan || i != points.first + shortest_scan) continue;
      // The scanner takes only conditions that are never empty, so the points so far speak for it.
      i = scanner_(term[0], binder.slot, i.to_index().value_or(0) + 1, horizon_,
                   [&](std::int64_t n) -> bool { return !(done = search.visit(Real(n))); });
    } catch (const BeyondHorizon&) {
      if (!binder.is_open() || i == points.first) throw;
      if (scrutiny_ == nullptr) break;  // an open range ends where the data do
      spend(work_for_a_skip);
    }
  }

  if (search.is_settled() || is_complete) return search.finish();
  if (cut_off) throw BeyondHorizon(brief(scalar(*binder.data[1])));
  if (!search.has_visited && points.too_late) throw BeyondHorizon(brief(*points.too_late));
  if (term.arguments.size() > 1 && truth(term[1]) == Truth::yes) return search.finish();
  const Truth rest = search.has_visited || !is_all ? Truth::yes_on_samples : Truth::unknown;
  search.so_far = both(search.so_far, {rest, Emptiness::empty});
  if (scrutiny_ != nullptr)
    scrutiny_->sampled[&binder] = std::max(scrutiny_->sampled[&binder], search.answered);
  samples_used_ = describe(binder, points, i - 1);
  return search.finish();
}

}  // namespace ratecheck
