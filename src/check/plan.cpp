#include "check/plan.hpp"

#include <algorithm>

namespace ratecheck {
namespace {

// What holds of a variable under some choice of the counterfunctions.
class Programs {
 public:
  explicit Programs(std::span<const Program> programs) : programs_(programs) {}

  [[nodiscard]] const std::vector<Program::Variable>& variables() const {
    return programs_.front().variables;
  }

  [[nodiscard]] bool is_index(std::size_t i) const {
    return in_some(i, [](const Program& program, Slot slot) -> bool {
      const auto reads_it = [slot](const Program::Condition& own) -> bool {
        return own.term->indexed_by(slot);
      };
      return program.conclusion->indexed_by(slot) ||
             std::any_of(program.assumptions.begin(), program.assumptions.end(), reads_it);
    });
  }

  [[nodiscard]] bool bounds_a_range(std::size_t i, bool open_only) const {
    return in_some(i, [open_only](const Program& program, Slot slot) -> bool {
      return std::any_of(program.variables.begin(), program.variables.end(),
                         [&](const Program::Variable& other) -> bool {
                           return (!open_only || other.binder.is_open()) &&
                                  other.binder.depends_on(slot);
                         });
    });
  }

  [[nodiscard]] bool is_assumed_about(std::size_t i, std::size_t assumption) const {
    return in_some(i, [assumption](const Program& program, Slot slot) -> bool {
      return program.assumptions[assumption].term->depends_on(slot);
    });
  }

  template <class Test>
  [[nodiscard]] bool in_some(std::size_t i, const Test& test) const {
    return std::any_of(programs_.begin(), programs_.end(), [&](const Program& program) -> bool {
      return test(program, program.variables[i].binder.slot);
    });
  }

 private:
  std::span<const Program> programs_;
};

bool is_free_integer(const Program::Variable& variable) {
  const Binder::Sampling sampling = variable.binder.sampling;
  return !variable.pin && variable.binder.is_integer() &&
         (sampling == Binder::Sampling::standard || sampling == Binder::Sampling::only_range);
}

// Whether it is the variable, give or take a constant.
bool is_beside(const Term& term, Slot slot) {
  if (term.op == Op::natural) return is_beside(term[0], slot);
  if (term.op != Op::add && term.op != Op::subtract)
    return term.op == Op::variable && term.slots[0] == slot;
  return (is_beside(term[0], slot) && term[1].free.empty()) ||
         (term.op == Op::add && term[0].free.empty() && is_beside(term[1], slot));
}

// As the k of x(k+1) or of a sum up to k does, and not that of x(Phi(k)).
bool counts_steps(const Term& term, Slot slot) {
  if (!term.indexed_by(slot)) return false;
  if (term.is_indexed() && is_beside(term[0], slot)) return true;
  if (term.op == Op::let && is_beside(term[0], slot) && counts_steps(term[1], term.slots[0]))
    return true;
  if ((term.op == Op::sum || term.op == Op::product) && is_beside(term[1], slot)) return true;
  if (term.binder && term.binder->domain == Binder::Domain::range &&
      is_beside(*term.binder->data[1], slot))
    return true;
  return std::any_of(term.arguments.begin(), term.arguments.end(),
                     [slot](const TermPointer& part) -> bool { return counts_steps(*part, slot); });
}

// k is an accuracy in proof mining, but the step in most papers on optimisation.
bool k_is_the_step(const Program& program, Slot k) {
  const auto is_another_open = [k](const Program::Variable& own) -> bool {
    return own.binder.is_open() && own.binder.slot != k;
  };
  return counts_steps(*program.conclusion, k) &&
         std::none_of(program.variables.begin(), program.variables.end(), is_another_open);
}

Plan::Role role_of(const Programs& programs, std::size_t i, const Claim& claim) {
  const std::string& name = programs.variables()[i].binder.name;
  const bool is_index = programs.is_index(i);
  // About Xu's iteration --max-k has always bounded k, whatever it stands for.
  if (name == "k" && claim.scheme && programs.in_some(i, k_is_the_step)) return {true, is_index};
  return {name != "k" && (name == "n" || is_index || !programs.bounds_a_range(i, true)), is_index};
}

// Of the variables on which no other depends: the last integer that runs to the horizon, or else
// the last real, or else a closed range, which is likely to be short.
void choose_innermost(const Programs& programs, bool may_survey, Plan& plan) {
  std::optional<std::size_t> closed;
  std::optional<std::size_t> real;
  for (std::size_t i = programs.variables().size(); i-- > 0;) {
    const Program::Variable& variable = programs.variables()[i];
    if (programs.bounds_a_range(i, false)) continue;
    if (!real && may_survey && is_free_real(variable)) real = i;
    if (!is_free_integer(variable)) continue;
    if (variable.binder.is_open() && plan.roles[i].to_horizon) {
      plan.swept = i;
      return;
    }
    if (!variable.binder.is_open() &&
        (!closed || (plan.roles[i].is_index && !plan.roles[*closed].is_index)))
      closed = i;
  }
  plan.surveyed = real;
  if (!real) plan.swept = closed;
}

}  // namespace

bool is_free_real(const Program::Variable& variable) {
  return !variable.pin && variable.binder.is_real() &&
         variable.binder.sampling != Binder::Sampling::only;
}

Plan make_plan(std::span<const Program> all, const Claim& claim) {
  const Programs programs(all);
  const Program& program = all.front();
  Plan plan;
  for (std::size_t i = 0; i < program.variables.size(); ++i)
    plan.roles.push_back(role_of(programs, i, claim));
  choose_innermost(programs, !claim.is_limit && !program.proved_if, plan);
  if (claim.is_limit && plan.swept != program.variables.size() - 1) plan.swept.reset();
  plan.wants_short_horizon = program.conclusion->scans_to_horizon;
  for (std::size_t i = 0; i < program.variables.size(); ++i) {
    if (plan.swept == i || plan.surveyed == i) continue;
    plan.outer.push_back(i);
    const Program::Variable& variable = program.variables[i];
    const bool is_long = !variable.pin && variable.binder.is_open() && plan.roles[i].to_horizon &&
                         variable.binder.sampling == Binder::Sampling::standard;
    plan.wants_short_horizon = plan.wants_short_horizon || is_long;
  }
  if (plan.surveyed) plan.outer.push_back(*plan.surveyed);
  // An assumption may guard the next one, as n > 0 guards 1/n < 1, so their order is kept.
  plan.assumptions.resize(plan.outer.size() + 2);
  std::size_t level = 0;
  for (std::size_t i = 0; i < program.assumptions.size(); ++i) {
    for (std::size_t position = level; position < plan.outer.size(); ++position) {
      if (programs.is_assumed_about(plan.outer[position], i)) level = position + 1;
    }
    if (plan.swept && programs.is_assumed_about(*plan.swept, i)) level = plan.outer.size() + 1;
    plan.assumptions[level].push_back(i);
    plan.wants_short_horizon =
        plan.wants_short_horizon || program.assumptions[i].term->scans_to_horizon;
  }
  return plan;
}

}  // namespace ratecheck
