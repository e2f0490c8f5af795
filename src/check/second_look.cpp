#include "check/second_look.hpp"

#include "ratecheck/error.hpp"

namespace ratecheck {
namespace {

// Those for which a further point can make the term false, or true unless it `must_hold`.
void add_sampled_binders(const Term& term, bool must_hold, std::vector<const Binder*>& found) {
  if (term.binder && term.binder->sampling != Binder::Sampling::standard &&
      (term.op == Op::all) == must_hold)
    found.push_back(&*term.binder);
  for (const TermPointer& part : parts_of(term))
    add_sampled_binders(*part, must_hold != (term.op == Op::negation), found);
}

// One variable at a time goes beyond its samples, since all at once would multiply their ranges.
Truth truth_further_out(const Term& assumption, const Point& witness, Model& model,
                        const Bounds& bounds) {
  const Program& program = *witness.program;
  std::vector<const Binder*> sampled{nullptr};
  add_sampled_binders(assumption, true, sampled);
  Truth truth = Truth::yes;
  for (const Binder* widened : sampled) {
    const Budget budget(4 * bounds.grace);
    Evaluator further(model, program.layout, 2 * bounds.horizon + bounds.margin, bounds.margin);
    for (std::size_t i = 0; i < witness.entries.size(); ++i)
      further.assign(program.variables[i].binder.slot, witness.entries[i].value);
    further.be_thorough(widened);
    truth = std::min(truth, Judge(further, bounds.precision).decide(assumption).answer.truth);
    if (truth < Truth::unknown) break;
  }
  return truth;
}

}  // namespace

std::optional<AssumptionDoubt> look_again(const Point& witness,
                                          const std::vector<std::string>& assumed, Model& model,
                                          const Bounds& bounds) {
  for (const auto& [label, term] : witness.program->assumptions) {
    if (std::count(assumed.begin(), assumed.end(), label) == 0) continue;
    const std::string name = in_quotes(label);
    const std::string unknown = name + " could not be checked up to twice the horizon";
    try {
      const Truth truth = truth_further_out(*term, witness, model, bounds);
      if (truth == Truth::unknown) return {{unknown + "; raise --precision"}};
      if (truth < Truth::unknown)
        return {
            {"so does " + name +
                 " past the horizon or between its samples; raise --steps, or end the range sooner",
             label}};
    } catch (const BudgetSpent&) {
      return {{unknown + "; lower --steps, or raise --effort"}};
    } catch (const Obstacle& obstacle) {
      return {{unknown + ": " + obstacle.what()}};
    } catch (const InputError&) {
      return {{name + " has no value somewhere within twice the horizon; end its range sooner"}};
    }
  }
  return std::nullopt;
}

}  // namespace ratecheck
