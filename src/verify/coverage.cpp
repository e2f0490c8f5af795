// Visits every point of a claim whose variables lie in the stated ranges or among the stated
// samples.
#include <algorithm>
#include <utility>

#include "text/document_writer.hpp"
#include "verify/point.hpp"
#include "verify/stated.hpp"

namespace ratecheck::verifier {
namespace {

constexpr std::int64_t widest_batch = 512;
constexpr std::int64_t narrowest_batch = 16;

// The values that a result states for one variable, and those of them that were reached.
struct Axis {
  std::optional<Integer> first;
  std::optional<Integer> last;  // nothing for "inf"
  std::vector<Node> samples;
  bool is_distinct = false;
  bool is_longest = false;  // then it is walked in batches

  std::optional<std::pair<Integer, Integer>> reached;
  std::set<std::size_t> reached_samples;

  [[nodiscard]] bool has_in_range(const Value& value) const {
    const auto* number = std::get_if<Real>(&value);
    return first && number != nullptr && Real(*first) <= *number &&
           (!last || *number <= Real(*last));
  }

  void reach(const Integer& i) {
    reached = reached ? std::pair(std::min(reached->first, i), std::max(reached->second, i))
                      : std::pair(i, i);
  }
};

// Or one point would count as many.
void require_distinct(const std::string& name, const std::vector<Node>& samples) {
  std::set<std::string> seen;
  for (const Node& sample : samples) {
    std::string value;
    for (const Node& entry : sample.kind == Node::Kind::list ? sample.items : std::vector{sample}) {
      const Real number = read_number(entry);
      value += number.fraction() != nullptr
                   ? number.fraction()->top().str() + "/" + number.fraction()->bottom().str() + " "
                   : entry.text;
    }
    require(seen.insert(value).second, "a sample of " + name + " is stated twice");
  }
}

class Walk {
 public:
  Walk(const Node& result, const std::set<std::string>& assumed, bool is_limit)
      : tails_(list_at(result, "tails")), assumed_(assumed), is_limit_(is_limit) {
    for (const Node& samples : table_at(result, "samples"))
      axes_[samples.key].samples = samples.as_list();
    Axis* longest = nullptr;
    for (const Node& range : table_at(result, "range")) {
      require(range.as_list().size() == 2, "a range is not [first, last]");
      Axis& axis = axes_[range.key];
      axis.first = integer(read_number(range.items[0]));
      if (range.items[1].as_text() != "inf") axis.last = integer(read_number(range.items[1]));
      if (longest == nullptr || !axis.last ||
          (longest->last && *axis.last - *axis.first >= *longest->last - *longest->first))
        longest = &axis;
    }
    if (longest != nullptr) longest->is_longest = true;
  }

  void run(World& world, const Program& program) {
    program_ = &program;
    point_.emplace(world, program);
    path_.clear();
    for (const Program::Function& function : program.functions) {
      Axis& axis = axes_[function.name];
      const Node formula = text_node(function.name, function.formula);
      const auto found =
          std::find_if(axis.samples.begin(), axis.samples.end(),
                       [&](const Node& sample) -> bool { return same(sample, formula); });
      coverage_.whole = coverage_.whole && function.pinned && found != axis.samples.end();
      if (found == axis.samples.end()) return;
      path_.push_back(
          {function.name, &axis, {}, static_cast<std::size_t>(found - axis.samples.begin())});
    }
    visit(0, 0);
  }

  Coverage finish() {
    Node range = table_node("range");
    Node samples = table_node("samples");
    Node tails = list_node("tails");
    for (const auto& [name, axis] : axes_) {
      if (axis.reached) {
        range.items.push_back(
            list_node(name, {text_node(name, axis.reached->first.str()),
                             text_node(name, axis.last ? axis.reached->second.str() : "inf")}));
      }
      if (!axis.reached_samples.empty()) samples.items.push_back(list_node(name));
      for (const std::size_t i : axis.reached_samples)
        samples.items.back().items.push_back(axis.samples[i]);
    }
    for (const std::size_t i : used_tails_) tails.items.push_back(tails_[i]);
    coverage_.covered = table_node("", {range, samples, tails});
    return coverage_;
  }

 private:
  // The value that a variable has now: an integer of its range, or else one of its samples.
  struct Choice {
    std::string name;
    Axis* axis;
    std::optional<Integer> number;
    std::size_t sample = 0;
  };

  void record() {
    for (const Choice& choice : path_) {
      if (choice.number) choice.axis->reach(*choice.number);
      if (choice.number && choice.axis->is_longest) choice.axis->reach(*choice.number + lanes_ - 1);
      if (!choice.number) choice.axis->reached_samples.insert(choice.sample);
    }
  }

  [[nodiscard]] Node here() const {
    Node point = table_node("point");
    for (const Choice& choice : path_) {
      point.items.push_back(choice.number ? text_node("", choice.number->str())
                                          : choice.axis->samples[choice.sample]);
      point.items.back().key = choice.name;
    }
    return point;
  }

  // Variables before `level` have values. Each assumption is tested as soon as its own have theirs.
  void visit(std::size_t level, std::size_t tested) {
    const std::vector<Program::Variable>& variables = program_->variables;
    for (; tested < program_->assumptions.size(); ++tested) {
      const Program::Condition& assumption = program_->assumptions[tested];
      const auto waits = [&](const Program::Variable& later) -> bool {
        return assumption.term->depends_on(later.binder.slot);
      };
      if (std::any_of(variables.begin() + static_cast<std::ptrdiff_t>(level), variables.end(),
                      waits))
        break;
      const bool is_met =
          lanes_ > 1 ? point_->holds(*assumption.term) : meets(*point_, assumption, assumed_);
      if (is_met) continue;
      require(!is_limit_ || !assumption.term->depends_on(variables.end()[-2].binder.slot),
              "a limit is not met at a k that an assumption excludes");
      return record();
    }
    if (level < variables.size()) return branch(level, tested);
    record();
    point_->ask([&](Evaluator& evaluator) -> void {
      const Value& conclusion = evaluator.value(*program_->conclusion);
      if (!truth_of(conclusion)) throw Rejected("the conclusion fails at " + to_json_text(here()));
      const Empty* empty = std::get_if<Empty>(&conclusion);
      if (empty != nullptr && lanes_ > 1) throw Uneven();
      coverage_.points += empty == nullptr ? lanes_ : 0;
      coverage_.may_have_more = coverage_.may_have_more || (empty != nullptr && !empty->is_sure);
    });
  }

  void descend(std::size_t level, std::size_t tested, const Choice& choice, const Value& value) {
    path_.push_back(choice);
    point_->set(level, value);
    visit(level + 1, tested);
    point_->forget_from(level);
    path_.pop_back();
  }

  void branch(std::size_t level, std::size_t tested) {
    const auto& [binder, pin] = program_->variables[level];
    if (binder.domain == Binder::Domain::value) {
      if (!point_->admits(level, std::nullopt)) return record();
      point_->set(level, std::nullopt);
      return visit(level + 1, tested);
    }
    Axis& axis = axes_[binder.name];
    if (!std::exchange(axis.is_distinct, true)) require_distinct(binder.name, axis.samples);
    std::vector<Value> taken;
    for (std::size_t i = 0; i < axis.samples.size(); ++i) {
      const Value value = read_value(axis.samples[i]);
      if (!point_->admits(level, value)) continue;
      const std::int64_t counted = coverage_.points;
      descend(level, tested, {binder.name, &axis, {}, i}, taken.emplace_back(value));
      if (axis.has_in_range(value)) coverage_.points = counted;  // the range counts it
    }
    bool whole = false;
    if (axis.first && pin) {
      require(axis.last == axis.first, "the range of " + binder.name + " goes past its pin");
      whole = point_->admits(level, Real(*axis.first));
      if (whole) descend(level, tested, {binder.name, &axis, axis.first}, Real(*axis.first));
    } else if (axis.first) {
      require(binder.is_integer(), binder.name + " has a range, but is no integer");
      whole = axis.last ? run_through(level, tested, *axis.last) : close_tail(level, tested);
    }
    if (pin) whole = whole || !taken.empty();
    if (pin && !whole && point_->excludes_pin(level)) return record();
    if (!pin && binder.domain == Binder::Domain::set) whole = exhausts(binder, taken);
    coverage_.whole = coverage_.whole && whole;
  }

  bool exhausts(const Binder& binder, const std::vector<Value>& taken) {
    bool answer = false;
    point_->ask([&](Evaluator& evaluator) -> void {
      answer = std::all_of(
          binder.data.begin(), binder.data.end(), [&](const TermPointer& member) -> bool {
            return std::any_of(taken.begin(), taken.end(), [&](const Value& value) -> bool {
              return std::get<bool>(operate(Op::equal, value, evaluator.value(*member)));
            });
          });
    });
    return answer;
  }

  // Visits the integers of the domain from the stated first to `last`, and tells whether that is
  // all.
  bool run_through(std::size_t level, std::size_t tested, Integer last) {
    const Binder& binder = program_->variables[level].binder;
    Axis& axis = axes_[binder.name];
    Integer first;
    bool is_empty = false;
    bool whole = false;
    point_->ask([&](Evaluator& evaluator) -> void {
      const Real start = evaluator.first_integer(binder);
      const std::optional<Real> end = evaluator.last_integer(binder);
      const std::optional<bool> has_point = end ? at_most(start, *end) : true;
      if (!has_point && lanes_ > 1) throw Uneven();
      is_empty = has_point == false;
      whole = is_empty || (end && *axis.first <= start && *end <= last);
      const Real from = max(*axis.first, start);
      const Real to = end ? min(last, *end) : Real(last);
      const bool misses = to < from;
      first = misses ? Integer(last + 1) : integer(from);
      if (!misses) last = integer(to);
    });
    if (is_empty) record();
    require_affordable(10 * Integer(last - first).convert_to<double>());
    // A batch that fails is tried again smaller, and then single points take over for ever longer.
    std::int64_t size = axis.is_longest && length(first) < 50 ? widest_batch : 0;
    std::int64_t pause = 0;
    for (Integer i = first, singles_end = first; i <= last;) {
      const auto count = std::min<Integer>(last - i + 1, size).convert_to<std::int64_t>();
      if (i < singles_end || count < narrowest_batch) {
        descend(level, tested, {binder.name, &axis, i}, Real(i));
        i = successor(i);
      } else if (holds_in_batch(level, tested, i, count)) {
        i += count;
        size = std::min(2 * size, widest_batch);
        pause = 0;
      } else if (size == narrowest_batch) {
        pause = std::clamp(2 * pause, narrowest_batch, 8 * widest_batch);
        singles_end = i + pause;
      } else {
        size = std::max(count / 4, narrowest_batch);
      }
    }
    return whole;
  }

  // Whatever goes wrong here is found again at a single point. What was recorded by then is true.
  bool holds_in_batch(std::size_t level, std::size_t tested, const Integer& first,
                      std::int64_t count) {
    const std::string& name = program_->variables[level].binder.name;
    const auto depth = std::ssize(path_);
    const std::int64_t points = coverage_.points;
    try {
      lanes_ = count;
      descend(level, tested, {name, &axes_[name], first},
              integers_from(first.convert_to<std::int64_t>(), static_cast<std::size_t>(count)));
      lanes_ = 1;
      return true;
    } catch (const Exhausted&) {
      throw;
    } catch (const std::runtime_error&) {
      spend(20'000);
      lanes_ = 1;
      coverage_.points = points;
      path_.erase(path_.begin() + depth, path_.end());
      point_->forget_from(level);
      return false;
    }
  }

  // The claim's tail condition at N gives its conclusion for all n >= N. The rest are visited.
  bool close_tail(std::size_t level, std::size_t tested) {
    const Binder& binder = program_->variables[level].binder;
    require(program_->tail && binder.name == "n" && level + 1 == program_->variables.size(),
            "this claim has no envelope to close the range of " + binder.name);
    if (lanes_ > 1) throw Uneven();
    require(assumed_.empty() && tested == program_->assumptions.size(),
            "a tail cannot rest on an assumption");
    const Node point = here();
    const auto tail = std::find_if(tails_.begin(), tails_.end(), [&](const Node& own) -> bool {
      return same(own.require("point", "{k = 0}"), point);
    });
    require(tail != tails_.end(), "no tail is stated at " + to_json_text(point));
    tail->allow_only({"point", "from"});
    used_tails_.insert(static_cast<std::size_t>(tail - tails_.begin()));
    const Integer N = natural(read_number(tail->require("from", "16")));
    Axis& axis = axes_[binder.name];
    Integer first;
    Integer least;
    bool starts_later = false;
    bool whole = false;
    point_->ask([&](Evaluator& evaluator) -> void {
      evaluator.assign(program_->tail_slot, Real(N));
      require(evaluator.holds(*program_->tail),
              "the envelope does not close the tail at " + to_json_text(point));
      const Real start = evaluator.first_integer(binder);
      whole = std::min(*axis.first, N) <= start;
      least = std::max(*axis.first, start.lower_integer());
      first = start.is_integer() ? least : *axis.first;
      starts_later = !start.is_integer() && *axis.first <= start;
    });
    coverage_.tail_starts_later =
        starts_later && (coverage_.tail_starts_later || coverage_.tail_starts.empty());
    Integer& known = coverage_.tail_starts.try_emplace(binder.name, least).first->second;
    known = std::min(known, least);
    run_through(level, tested, N - 1);
    record();
    axis.reach(first);
    ++coverage_.points;
    return whole;
  }

  const std::vector<Node>& tails_;
  const std::set<std::string>& assumed_;
  bool is_limit_;  // then its last two variables are k and n
  std::map<std::string, Axis> axes_;
  std::set<std::size_t> used_tails_;
  Coverage coverage_;

  const Program* program_ = nullptr;
  std::optional<Point> point_;
  std::vector<Choice> path_;
  std::int64_t lanes_ = 1;  // how many values the longest axis has at once, from its choice on
};

}  // namespace

Coverage cover(World& world, const std::vector<Program>& programs, const Node& result,
               const std::set<std::string>& assumed, bool is_limit) {
  Walk walk(result, assumed, is_limit);
  for (const Program& program : programs) walk.run(world, program);
  return walk.finish();
}

}  // namespace ratecheck::verifier
