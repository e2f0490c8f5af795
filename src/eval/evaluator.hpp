// Evaluates terms one point at a time, in the current arithmetic. It covers the whole language.
#pragma once

#include <exception>
#include <map>
#include <set>
#include <utility>

#include "claim/program.hpp"
#include "eval/world.hpp"
#include "number/arithmetic.hpp"
#include "number/trajectory.hpp"

namespace ratecheck {

// The part of a binder's set that gets visited: the listed values, then the integers first..last.
struct Extent {
  std::vector<Value> listed;
  Fraction first = 0;
  Fraction last = -1;
  // The rest of the set: nothing, or else it lies between these, as far as they are known.
  bool only_listed = false;
  std::optional<Fraction> least;
  std::optional<Fraction> greatest;
  std::optional<Real> too_late;      // the start of a set that lies wholly past the cap
  std::size_t of_binder = 0;         // the first so many of `listed` come from the binder alone
  bool has_doubtful_sample = false;  // it is not listed, since it may lie outside the set

  [[nodiscard]] bool is_complete() const {
    return only_listed || (least && greatest && first <= *least && *greatest <= last);
  }
  void add(Value point);  // unless it is listed
};

// How the error for a formula without a value ends. Outside a claim, its caller puts another.
constexpr std::string_view remedy_for_no_value =
    "; change the formula, or exclude the point with 'for' or 'assume'";

// A variable with a value, as a witness shows it.
struct Binding {
  std::string name;
  Value value;
};

// A thorough look at a condition, and how much of each quantifier it saw.
struct Scrutiny {
  static constexpr std::int64_t past_samples = 32;

  std::set<const Binder*> kept_short;  // these integers end `past_samples` after those of `at`
  // Of each variable whose set was not covered: the most points that one pass could decide.
  std::map<const Binder*, std::int64_t> sampled;
  std::set<const Binder*> with_candidate;  // its witness, or its counterexample, rests on samples
};

class Evaluator {
 public:
  // Shows cheaply that a condition holds at the integers first..last of a slot, and calls `doubt`
  // in order at each one where it cannot, until that returns false. Returns the last that it
  // reached.
  using Scanner = std::function<std::int64_t(const Term& condition, Slot slot, std::int64_t first,
                                             std::int64_t last,
                                             const std::function<bool(std::int64_t)>& doubt)>;

  // Open ranges end at `horizon`. Indices may pass it by a margin, so that x(n + l) is in reach.
  Evaluator(World& world, Layout layout, std::int64_t horizon, std::int64_t margin = 0);
  Evaluator(const Evaluator&) = delete;
  Evaluator& operator=(const Evaluator&) = delete;

  void assign(Slot slot, Value value);
  [[nodiscard]] const Value& value_of(Slot slot) const;

  // A value that does not exist, such as 1/0, is an InputError at its spot.
  Value value(const Term& term);
  Real scalar(const Term& term) { return std::get<Real>(value(term)); }
  Answer answer(const Term& term) { return std::get<Answer>(value(term)); }
  Truth truth(const Term& term) { return answer(term).truth; }

  // An open range stops at `cap`. So does a closed one if `is_index`.
  Extent extent(const Binder& binder, const Fraction& cap, bool is_index);
  Truth contains(const Binder& binder, const Value& point);
  // Lists about `count` more points of a real variable's set.
  void sample_widely(const Binder& binder, std::size_t count, Extent& extent);
  // For an open `all` and for `settled`, which would be slow up to a long horizon.
  void scan_with(Scanner scanner) { scanner_ = std::move(scanner); }
  // From now on `at` only adds points, and an open range goes on past a point that is out of reach.
  void be_thorough(Scrutiny& scrutiny) { scrutiny_ = &scrutiny; }

  // The inner variables that settled the last quantifiers: the witness of an `any` that holds, or
  // the counterexample to an `all` that fails.
  std::vector<Binding> take_witnesses() { return std::exchange(witnesses_, {}); }
  // Whether the last quantifier over this variable ruled out each point before its witness.
  [[nodiscard]] bool found_first(Slot slot) const { return is_first_.at(slot); }
  // The points at which an inner `all` over an infinite set was last tried, in words.
  [[nodiscard]] const std::string& samples_used() const { return samples_used_; }

  [[nodiscard]] std::int64_t horizon() const { return horizon_; }
  [[nodiscard]] std::int64_t reach() const { return reach_; }
  World& world() { return world_; }

 private:
  using Stamp = std::int64_t;  // when a variable last changed

  // What is remembered of one term in one arithmetic.
  struct Memory {
    Stamp stamp = -1;
    Value value;
    Stamp progress_stamp = -1;  // the rest lets a loop go on from where it stopped
    Fraction first;
    Fraction next;
    Value partial;
    std::vector<std::pair<Fraction, Real>> records;  // where a running maximum rose
    std::unique_ptr<Trajectory<Value>> trajectory;
  };

  // What something was computed from: it stands until a variable or the arithmetic changes.
  struct Origin {
    const void* formula = nullptr;
    Stamp stamp = -1;
    Arithmetic arithmetic;

    bool operator==(const Origin&) const = default;
  };

  // An operand whose lack of an answer matters only if the other does not settle the question.
  struct Attempt {
    enum class Lack { nothing, value, hypothesis, steps, precision };

    Answer answer;
    Lack lack = Lack::nothing;
    std::exception_ptr obstacle;

    [[nodiscard]] bool is_hopeless() const {
      return lack != Lack::nothing && lack != Lack::precision;
    }
  };
  class Quantification;

  // evaluator.cpp
  Value compute(const Term& term);
  Value operand(const Term& parent, std::size_t i);
  const Value& remembered(const Term& term);
  const Value* kept_array(const Term& parent, std::size_t i);
  Value operation(const Term& term);
  void bind(const Term& let);
  Value datum(const Term& term);
  Value choice(const Term& term);
  Value table(const Term& term);
  Memory& memory(const Term& term);
  [[nodiscard]] Stamp stamp_of(const Term& term, const std::vector<Slot>& ignored = {}) const;
  std::int64_t index_in_reach(const Real& index, const char* what) const;

  // connectives.cpp
  Attempt attempt(const Term& condition, bool is_guarded);
  Answer connective(const Term& term);

  // loops.cpp
  Value fold(const Term& term);
  Real iterate(const Term& term);
  Value recurrence(const Term& term);
  Real running_max(const Term& term);
  std::optional<Real> maximum_by_shape(const Term& body, Slot j, const Fraction& from,
                                       const Fraction& to);
  Real scanned_maximum(const Term& term, const Fraction& end);
  Real metastable(const Term& term);
  Real settled(const Term& term);

  // quantifiers.cpp
  Answer quantifier(const Term& term);
  void survey(const Term& term, Extent& points);

  // extents.cpp
  void add_integers(const Binder& binder, const Fraction& cap, bool is_index, Extent& extent);
  [[nodiscard]] Binder::Sampling sampling_of(const Binder& binder) const;
  void end_past_samples(const Binder& binder, const std::vector<Value>& samples, Extent& extent);
  Extent find_extent(const Binder& binder, const Fraction& cap, bool is_index);
  std::vector<Value> standard_samples(const Binder& binder);

  World& world_;
  Layout layout_;
  std::int64_t horizon_;
  std::int64_t reach_;
  std::vector<Value> slots_;
  std::vector<Stamp> stamps_;
  std::vector<Origin> origins_;  // of the values that a `let` has given
  std::map<Slot, std::pair<Origin, Extent>> vector_extents_;
  Stamp clock_ = 0;
  std::map<std::pair<long, bool>, std::vector<std::unique_ptr<Memory>>> memories_;
  std::vector<Binding> witnesses_;
  std::map<Slot, bool> is_first_;
  std::string samples_used_;
  Scanner scanner_;
  Scrutiny* scrutiny_ = nullptr;
  std::set<const Term*> unsurveyable_;  // real quantifiers that one survey has failed to decide
};

}  // namespace ratecheck
