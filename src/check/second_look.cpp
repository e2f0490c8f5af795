#include "check/second_look.hpp"

#include "ratecheck/error.hpp"

namespace ratecheck {
namespace {

// Nested ranges multiply, and no budget would see them to the end. Returns whether the term has a
// variable with samples.
bool find_nested_samples(const Term& term, bool is_within, std::set<const Binder*>& nested) {
  const bool has_samples = term.binder && term.binder->sampling != Binder::Sampling::standard;
  bool has_inner = false;
  for (const TermPointer& part : parts_of(term))
    has_inner = find_nested_samples(*part, is_within || has_samples, nested) || has_inner;
  if (has_samples && (is_within || has_inner)) nested.insert(&*term.binder);
  return has_samples || has_inner;
}

Truth truth_further_out(const Term& assumption, const Point& witness, Model& model,
                        const Bounds& bounds, Scrutiny& scrutiny) {
  const Program& program = *witness.program;
  Evaluator further(model, program.layout, 2 * bounds.horizon + bounds.margin, bounds.margin);
  for (std::size_t i = 0; i < witness.entries.size(); ++i)
    further.assign(program.variables[i].binder.slot, witness.entries[i].value);
  find_nested_samples(assumption, false, scrutiny.kept_short);
  further.be_thorough(scrutiny);
  const Budget budget(4 * bounds.grace);
  return Judge(further, bounds.precision).decide(assumption).answer.truth;
}

// Why a pass on samples is no evidence, or nothing. Any finite run is bounded, and is constant from
// its last step on. And the points of a space that a proof needs are seldom among its samples.
std::string blind_spot(const Scrutiny& scrutiny, std::int64_t fewest_points) {
  std::map<Slot, std::string> causes;  // in the order of the text, which addresses do not have
  for (const Binder* variable : scrutiny.with_candidate) {
    causes[variable->slot] = " has only a candidate for " + in_quotes(variable->name) +
                             ", which a longer run may rule out; give that a value";
  }
  for (const auto& [variable, points] : scrutiny.sampled) {
    const std::string name = in_quotes(variable->name);
    if (!variable->is_integer()) {
      causes[variable->slot] =
          " was only tried at samples of " + name +
          "; assume it at the points that the proof uses, or use a class of 'let'";
    } else if (points < fewest_points) {
      causes[variable->slot] = " could be tried at too few values of " + name + "; raise --steps";
    }
  }
  return causes.empty() ? "" : causes.begin()->second;
}

}  // namespace

std::optional<AssumptionDoubt> look_again(const Point& witness,
                                          const std::vector<std::string>& assumed, Model& model,
                                          const Bounds& bounds, bool is_of_scheme) {
  // A scheme can state a rate in `let`. Other claims must assume theirs, which may grow like 3^k.
  const std::int64_t fewest_points = is_of_scheme ? 10 : 2;
  for (const auto& [label, term] : witness.program->assumptions) {
    if (std::count(assumed.begin(), assumed.end(), label) == 0) continue;
    const std::string name = in_quotes(label);
    const std::string unknown = name + " could not be checked up to twice the horizon";
    try {
      Scrutiny scrutiny;
      const Truth truth = truth_further_out(*term, witness, model, bounds, scrutiny);
      if (truth == Truth::unknown)
        return {{unknown +
                 (term->depends_on_horizon ? "; end its range sooner" : "; raise --precision")}};
      if (truth < Truth::unknown)
        return {
            {"so does " + name +
                 " past the horizon or between its samples; raise --steps, or end the range sooner",
             label}};
      if (truth == Truth::yes) continue;
      if (const std::string cause = blind_spot(scrutiny, fewest_points); !cause.empty())
        return {{name + cause}};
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
