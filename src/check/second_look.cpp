#include "check/second_look.hpp"

#include "ratecheck/error.hpp"

namespace ratecheck {
namespace {

constexpr std::int64_t past_nested_samples = 32;

// How many variables with samples lie within each other.
int depth_of_sampling(const Term& term) {
  int depth = 0;
  for (const TermPointer& part : parts_of(term)) depth = std::max(depth, depth_of_sampling(*part));
  return depth + (term.binder && term.binder->sampling != Binder::Sampling::standard ? 1 : 0);
}

struct Look {
  Truth truth;
  const Binder* blind_spot;
};

Look look_further_out(const Term& assumption, const Point& witness, Model& model,
                      const Bounds& bounds) {
  const Program& program = *witness.program;
  Evaluator further(model, program.layout, 2 * bounds.horizon + bounds.margin, bounds.margin);
  for (std::size_t i = 0; i < witness.entries.size(); ++i)
    further.assign(program.variables[i].binder.slot, witness.entries[i].value);
  // Nested ranges multiply, and no budget would see them to the end.
  further.be_thorough(depth_of_sampling(assumption) > 1 ? std::optional(past_nested_samples)
                                                        : std::nullopt);
  const Budget budget(4 * bounds.grace);
  const Truth truth = Judge(further, bounds.precision).decide(assumption).answer.truth;
  return {truth, truth == Truth::yes ? nullptr : further.blind_spot()};
}

// Any finite run is bounded, and is constant from its last step on. And the points of a space that
// matter to a proof are seldom among its samples.
std::string why_unseen(const Binder& variable) {
  return variable.is_integer() || variable.is_listed()
             ? " has only a candidate for " + in_quotes(variable.name) +
                   ", which a longer run may rule out; give that a value"
             : " was only tried at samples of " + in_quotes(variable.name) +
                   "; assume it at the points that the proof uses, or use a class of 'let'";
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
      const auto [truth, blind_spot] = look_further_out(*term, witness, model, bounds);
      if (truth == Truth::unknown) return {{unknown + "; raise --precision"}};
      if (truth < Truth::unknown)
        return {
            {"so does " + name +
                 " past the horizon or between its samples; raise --steps, or end the range sooner",
             label}};
      if (blind_spot != nullptr) return {{name + why_unseen(*blind_spot)}};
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
