#include "search/trial.hpp"

#include <algorithm>
#include <cmath>

#include "claim/program.hpp"
#include "claim/resolved.hpp"
#include "generate/parts.hpp"
#include "number/arithmetic.hpp"
#include "number/obstacles.hpp"
#include "ratecheck/error.hpp"
#include "text/document_writer.hpp"
#include "verdict/verdict.hpp"

namespace ratecheck {
namespace {

constexpr double score_of_nothing = -1e6;

// Of two unreached cases the one whose rate starts earlier is the better start.
double score_of(const Result& result) {
  if (result.verdict == Verdict::refuted) return HUGE_VAL;
  // A bound too large to give a ratio at all ranks below any that does.
  if (result.verdict < Verdict::refuted)
    return result.tightest ? std::max(result.tightest->ratio, 0.0) : -0.5;
  // The list of hypotheses ends at the first that fails, so a longer one is a step forward.
  const bool stopped = !result.hypotheses.empty() &&
                       result.hypotheses.back().status == Hypothesis::Status::unavailable;
  if (result.steps_needed.empty())
    return score_of_nothing + (stopped ? static_cast<double>(result.hypotheses.size()) : 100);
  return -std::min<double>(
      std::max(std::log2(std::abs(std::strtod(result.steps_needed.c_str(), nullptr)) + 2), 1.0),
      2000);
}

void pin_witness(const Claim& claim, const Result& result, Node& instance) {
  for (const Syntax& variable : claim.variables) {
    if (variable.children[0].text == "=" || is_counterfunction(variable)) continue;
    for (const Quantity& quantity : result.witness) {
      const auto is_rational = [](const Number& number) -> bool {
        return !number.value.empty() && number.value.size() < 1000;
      };
      if (quantity.name != variable.text ||
          !std::all_of(quantity.entries.begin(), quantity.entries.end(), is_rational))
        continue;
      std::vector<Node> entries;
      for (const Number& number : quantity.entries)
        entries.push_back(entry(quantity.name, number.value));
      offer(section(instance, "at"), quantity.shape == Quantity::Shape::scalar
                                         ? entries[0]
                                         : list_of(quantity.name, entries));
    }
  }
}

}  // namespace

Result check_one(Model& model, const Claim& claim, const Depth& depth) {
  CheckSettings settings{{.steps = depth.steps,
                          .max_k = depth.max_k,
                          .precision = depth.precision,
                          .stop = depth.stop},
                         depth.work};
  settings.close_tails = false;  // a search attacks the envelope; it does not lean on it
  settings.describe_sizes = false;
  // Firmino's are about a bound on a witness, of which the ratios within say nothing.
  settings.weighs_compounds = !claim.builtin;
  if (claim.scheme && !claim.scheme->sequences.empty()) model.orbits().expect_steps(depth.steps);
  return check_claims(model, {&claim}, settings).front();
}

Experiment::Experiment(const Claim* claim, GeneratorPointer generator, SearchOptions options)
    : claim_(claim), generator_(std::move(generator)), options_(std::move(options)) {
  if (claim == nullptr) return;
  const Given given = generator_->given();
  if (!missing_data(*claim, given).empty()) return;
  compile(*claim, given);
  probes_ = probes_of(*claim, given);
}

Node Experiment::generate(Chooser& choose) const {
  Node instance = generator_->generate(choose);
  if (claim_ == nullptr) return instance;
  drop_foreign_pins(instance, false);
  choose.turn_to_timing(true);
  pin_counterfunctions(choose, probes_, *generator_, instance);
  choose.turn_to_timing(false);
  return instance;
}

void Experiment::drop_foreign_pins(Node& instance, bool all) const {
  if (instance.find("at") == nullptr) return;
  std::erase_if(section(instance, "at").items, [&](const Node& pin) -> bool {
    const bool pins_function = pin.key.find('(') != std::string::npos;
    const auto is_it = [&](const Syntax& variable) -> bool {
      return variable.text == name_of_pin(pin) && is_counterfunction(variable) == pins_function;
    };
    if (pins_function && !claim_->builtin) return false;
    return (all && !pins_function) ||
           std::none_of(claim_->variables.begin(), claim_->variables.end(), is_it);
  });
}

Trial Experiment::run(Chooser choose) const {
  Trial trial{.score = 2 * score_of_nothing};
  kernel::dismiss(trial.result, "");
  try {
    const Budget budget(Depth{.work = second_of_work}.adjusted(options_).work);
    Node instance = generate(choose);
    trial = run(std::move(instance), generator_->depth(choose).adjusted(options_));
  } catch (const Unmet& unmet) {
    trial.unmet = unmet.hypothesis();
    trial.error = unmet.what();
  } catch (const InputError& error) {
    trial.error = error.what();
  } catch (const Interrupted&) {
    kernel::withhold(trial.result, "interrupted");
  } catch (const Obstacle& obstacle) {
    trial.error = obstacle.what();
  }
  trial.genome = choose.used();
  return trial;
}

Trial Experiment::run(Node instance, const Depth& depth) const {
  const ArithmeticScope scope({});
  Trial trial{{}, std::move(instance), depth};
  trial.result = check_one(*generator_->open(trial.instance, depth.stop), *claim_, depth);
  trial.unmet = trial.result.unmet;
  trial.score = trial.may_refute() ? score_of_a_doubt : score_of(trial.result);
  // Xu's iteration converges, so there a case that does not meet a limit is mostly just slow.
  if (claim_->is_limit && claim_->scheme && trial.result.verdict == Verdict::unreached)
    trial.score = score_of_a_missed_limit;
  return trial;
}

Trial Experiment::confirmed(const Trial& trial) const {
  Trial result = trial;
  result.instance = generator_->open(trial.instance, nullptr)->filled_document();
  if (trial.result.verdict != Verdict::refuted) return result;
  pin_witness(*claim_, trial.result, result.instance);
  const std::unique_ptr<Model> model = generator_->open(
      parse_document(to_toml_text(result.instance), "the counterexample"), nullptr);
  CheckSettings settings{
      {.ids = {claim_->id}, .steps = trial.depth.steps, .max_k = trial.depth.max_k},
      std::max(5 * second_of_work, 50 * trial.depth.work)};
  settings.options.precision = std::max(settings.options.precision, trial.depth.precision);
  settings.use_tapes = settings.close_tails = false;
  result.result = check_claims(*model, {claim_}, settings).front();
  std::vector<Hypothesis> standing = model->standing_hypotheses();
  if (claim_->scheme) standing.clear();  // each of its results lists them
  result.result.hypotheses.insert(result.result.hypotheses.begin(), standing.begin(),
                                  standing.end());
  return result;
}

}  // namespace ratecheck
