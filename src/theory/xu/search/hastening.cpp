#include "theory/xu/search/hastening.hpp"

#include <algorithm>
#include <cmath>

#include "generate/parts.hpp"
#include "number/arithmetic.hpp"
#include "number/budget.hpp"
#include "number/obstacles.hpp"
#include "ratecheck/error.hpp"
#include "theory/xu/model.hpp"
#include "theory/xu/reader.hpp"

namespace ratecheck {
namespace {

constexpr double early_enough = 64;  // a longer head would cost the reader more than it saves
constexpr Work work_for_hastening = 3 * second_of_work;

// The largest of the numbers in its witness, which is its step if it has one.
double lateness(const Trial& trial) {
  double latest = 0;
  for (const Quantity& quantity : trial.result.witness) {
    if (quantity.shape == Quantity::Shape::scalar)
      latest = std::max(latest, std::strtod(quantity.entries[0].lower.c_str(), nullptr));
  }
  return latest;
}

void replace_item(Node& table, Node item) {
  std::erase_if(table.items, [&](const Node& own) -> bool { return own.key == item.key; });
  table.items.push_back(std::move(item));
}

double distance_at_Q(XuModel& model) {
  const Value x = model.datum(signature_of(Datum::x), std::vector<Value>{model.constant(Datum::Q)});
  return std::get<Real>(ratecheck::apply(
                            Op::norm, ratecheck::apply(Op::subtract, x, model.constant(Datum::p))))
      .approximate();
}

// The last step of the head, `length` steps of this size, and then the harmonic tail from that
// size.
Node with_flat_head(Node instance, const Steps& steps, const Fraction& size, std::int64_t length) {
  ExactVector head(steps.head.end() - (steps.head.empty() ? 0 : 1), steps.head.end());
  head.resize(head.size() + static_cast<std::size_t>(length), size);
  Node& table = section(instance, "steps");
  replace_item(table, entry("shift", steps.scale / size - Fraction::from_size(head.size())));
  replace_item(table, entry("head", head));
  return instance;
}

// With A = I, u = p, a first step of 1 and a tail of 1/n. No rate is then slowed by a constant.
Node plainest(Node instance, XuModel& model) {
  const std::optional<ExactVector> p = to_exact(std::get<RealVector>(model.constant(Datum::p)));
  std::erase_if(instance.items, [](const Node& item) -> bool {
    return item.key == "gamma" || item.key == "bA" || item.key == "K" || item.key == "steps";
  });
  replace_item(instance, entry("A", Fraction(1)));
  if (p) replace_item(instance, entry("u", *p));
  instance.items.push_back(table_of(
      "steps",
      {entry("scale", Fraction(1)), entry("shift", Fraction(1)), entry("head", ExactVector{1})}));
  return instance;
}

// The other rates are left to be derived, since they were made for other steps.
Node with_sigma1(Node instance, const Fraction& slope, const Fraction& offset) {
  Node& rates = section(instance, "rates");
  std::erase_if(rates.items, [](const Node& rate) -> bool { return rate.key != "tau"; });
  rates.items.push_back(entry("sigma1", linear_rate(slope, offset)));
  return instance;
}

// Moves x0 along its ray from p, so that x(Q) is about as far from p as it was.
Node with_distance(Node instance, double distance) {
  XuModel model(instance);
  const auto exactly = [&](Datum datum) -> ExactVector {
    return to_exact(std::get<RealVector>(model.constant(datum)))
        .value_or(ExactVector(model.iteration().problem.dimension()));
  };
  const ExactVector ray = exactly(Datum::x0) - exactly(Datum::p);
  Fraction longest = 0;
  for (const Fraction& part : ray) longest = std::max(longest, abs(part));
  const double length = std::floor(longest.approximate() * distance / distance_at_Q(model));
  if (length >= 1 && length < 1e9)
    replace_item(instance,
                 entry("x0", exactly(Datum::p) + (Fraction::from_double(length) / longest) * ray));
  return instance;
}

class Hastener {
 public:
  Hastener(const Experiment& experiment, Trial& best, const std::function<bool()>& should_stop)
      : experiment_(experiment), best_(best), should_stop_(should_stop) {}

  void run() {
    const Node original = best_.instance;
    XuModel model(original);
    if (!model.given().has_iteration || model.iteration().steps.family != Steps::Family::harmonic)
      return;
    const Steps& steps = model.iteration().steps;
    distance_ = distance_at_Q(model);
    const Node plain = plainest(original, model);
    flatten(plain, read_steps(plain.find("steps"), 1), {Fraction(1, 8)});
    flatten(original, steps, {steps.scale / (steps.tail_start() + steps.shift), Fraction(1, 8)});
  }

 private:
  void flatten(const Node& instance, const Steps& steps, const ExactVector& sizes) {
    for (const std::int64_t length : {32, 16, 64}) {
      for (const Fraction& size : sizes) {
        const Node flat = with_flat_head(instance, steps, size, length);
        for (std::int64_t offset = length / 2; offset < 100; offset += 1 + offset / 12) {
          if (should_stop_() || work_done() > end_ || lateness(best_) <= early_enough) return;
          attempt(with_sigma1(flat, ceil(steps.scale), offset));
        }
      }
    }
  }

  void attempt(const Node& variant) {
    try {
      const Node instance = with_distance(variant, distance_);
      if (!experiment_.generator().accepts(instance, nullptr)) return;
      Trial trial = experiment_.run(instance, best_.depth);
      if (trial.result.verdict == Verdict::refuted && lateness(trial) < lateness(best_) / 2)
        best_ = std::move(trial);
    } catch (const InputError&) {
      return;  // that sigma1 is no rate for these steps
    }
  }

  const Experiment& experiment_;
  Trial& best_;
  const std::function<bool()>& should_stop_;
  double distance_ = 0;
  Work end_ = work_done() + work_for_hastening;
};

}  // namespace

void hasten(const Experiment& experiment, Trial& counterexample,
            const std::function<bool()>& should_stop) {
  if (lateness(counterexample) <= early_enough) return;
  try {
    const ArithmeticScope scope({});
    const Budget budget(2 * work_for_hastening);
    Hastener(experiment, counterexample, should_stop).run();
  } catch (const Obstacle&) {
    return;  // with the best so far
  }
}

}  // namespace ratecheck
