#include "verify/point.hpp"
#include <algorithm>

namespace ratecheck::verifier {

void Point::set(std::size_t i, std::optional<Value> value) {
  forget_from(i);
  values_.push_back(std::move(value));
}

void Point::ask(const std::function<void(Evaluator&)>& task) {
  const auto is_batch = [](const std::optional<Value>& value) -> bool {
    return value && lanes_of(*value) > 0;
  };
  // Doubles gain nothing from a finer tier.
  const bool has_batch = std::any_of(values_.begin(), values_.end(), is_batch);
  climb([&]() -> void {
    if (has_batch && tier().index > 0) throw Uneven();
    spend(300);
    std::optional<Evaluator>& evaluator = evaluators_.at(tier().index);
    if (!evaluator) evaluator.emplace(world_, program_.layout);
    for (std::size_t i = 0; i < values_.size(); ++i) {
      const Binder& binder = program_.variables[i].binder;
      evaluator->assign(binder.slot, values_[i] ? *values_[i] : evaluator->value(*binder.data[0]));
    }
    task(*evaluator);
  });
}

bool Point::holds(const Term& condition) {
  bool answer = false;
  ask([&](Evaluator& evaluator) -> void { answer = evaluator.holds(condition); });
  return answer;
}

bool Point::admits(std::size_t i, const std::optional<Value>& value) {
  const Program::Variable& variable = program_.variables[i];
  forget_from(i);
  bool answer = false;
  ask([&](Evaluator& evaluator) -> void {
    const Value own = value ? *value : evaluator.value(*variable.binder.data[0]);
    answer =
        (!value || evaluator.contains(variable.binder, own)) &&
        (!variable.pin || std::get<bool>(operate(Op::equal, own, evaluator.value(*variable.pin))));
  });
  return answer;
}

bool Point::excludes_pin(std::size_t i) {
  const Program::Variable& variable = program_.variables[i];
  bool answer = false;
  ask([&](Evaluator& evaluator) -> void {
    answer = !evaluator.contains(variable.binder, evaluator.value(*variable.pin));
  });
  return answer;
}

bool meets(Point& point, const Program::Condition& assumption,
           const std::set<std::string>& assumed) {
  try {
    return point.holds(*assumption.term);
  } catch (const Underivable&) {
    if (!assumed.contains(assumption.name)) throw;
    return true;
  }
}

}  // namespace ratecheck::verifier
