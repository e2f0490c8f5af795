#include "check/plan.hpp"

#include <algorithm>

namespace ratecheck {
namespace {

bool is_free(const Program::Variable& variable) {
  const Binder::Sampling sampling = variable.binder.sampling;
  return !variable.pin && variable.binder.is_integer() &&
         (sampling == Binder::Sampling::standard || sampling == Binder::Sampling::only_range);
}

Plan::Role role_of(const Program& program, std::size_t i) {
  const Binder& binder = program.variables[i].binder;
  Plan::Role role;
  role.is_index = program.conclusion->indexed_by(binder.slot);
  for (const Program::Condition& assumption : program.assumptions) {
    role.is_index = role.is_index || assumption.term->indexed_by(binder.slot);
  }
  bool bounds_an_open_range = false;
  for (std::size_t later = i + 1; later < program.variables.size(); ++later) {
    const Binder& other = program.variables[later].binder;
    bounds_an_open_range =
        bounds_an_open_range || (other.is_open() && other.depends_on(binder.slot));
  }
  role.to_horizon =
      binder.name != "k" && (binder.name == "n" || role.is_index || !bounds_an_open_range);
  return role;
}

// The last free integer on which no later variable depends. One that runs to the horizon goes
// before a closed range, which is likely to be short.
std::optional<std::size_t> choose_swept(const Program& program,
                                        const std::vector<Plan::Role>& roles) {
  std::optional<std::size_t> closed;
  for (std::size_t i = program.variables.size(); i-- > 0;) {
    const Binder& binder = program.variables[i].binder;
    const auto depends = [&](const Program::Variable& other) -> bool {
      return other.binder.depends_on(binder.slot);
    };
    if (!is_free(program.variables[i]) ||
        std::any_of(program.variables.begin(), program.variables.end(), depends))
      continue;
    if (binder.is_open() && roles[i].to_horizon) return i;
    if (!binder.is_open() && (!closed || (roles[i].is_index && !roles[*closed].is_index)))
      closed = i;
  }
  return closed;
}

}  // namespace

Plan make_plan(const Program& program, bool is_limit) {
  Plan plan;
  for (std::size_t i = 0; i < program.variables.size(); ++i)
    plan.roles.push_back(role_of(program, i));
  plan.swept = choose_swept(program, plan.roles);
  if (is_limit && plan.swept != program.variables.size() - 1) plan.swept.reset();
  plan.wants_short_horizon = program.conclusion->scans_to_horizon;
  for (std::size_t i = 0; i < program.variables.size(); ++i) {
    if (plan.swept == i) continue;
    plan.outer.push_back(i);
    const Program::Variable& variable = program.variables[i];
    const bool is_long = !variable.pin && variable.binder.is_open() && plan.roles[i].to_horizon &&
                         variable.binder.sampling == Binder::Sampling::standard;
    plan.wants_short_horizon = plan.wants_short_horizon || is_long;
  }
  // An assumption may guard the next one, as n > 0 guards 1/n < 1, so their order is kept.
  plan.assumptions.resize(plan.outer.size() + 2);
  std::size_t level = 0;
  for (const Program::Condition& assumption : program.assumptions) {
    for (std::size_t position = level; position < plan.outer.size(); ++position) {
      if (assumption.term->depends_on(program.variables[plan.outer[position]].binder.slot))
        level = position + 1;
    }
    if (plan.swept && assumption.term->depends_on(program.variables[*plan.swept].binder.slot))
      level = plan.outer.size() + 1;
    plan.assumptions[level].push_back(&assumption);
    plan.wants_short_horizon = plan.wants_short_horizon || assumption.term->scans_to_horizon;
  }
  return plan;
}

}  // namespace ratecheck
