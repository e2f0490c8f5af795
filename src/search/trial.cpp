#include "search/trial.hpp"

#include <algorithm>
#include <cmath>

#include "claim/program.hpp"
#include "instance/reader.hpp"
#include "number/arithmetic.hpp"
#include "number/format.hpp"
#include "number/obstacles.hpp"
#include "ratecheck/error.hpp"
#include "search/section_generators.hpp"
#include "text/document_writer.hpp"

namespace ratecheck {
namespace {

const char* const probe_variable = "argument";
constexpr double score_of_nothing = -1e6;

bool is_function(const Syntax& variable) { return variable.children[0].text == "counterfunctions"; }

std::string name_of_pin(const Node& pin) {
  return std::string(trim(pin.key.substr(0, pin.key.find('('))));
}

bool is_pinned(const Node& instance, const std::string& name) {
  const Node* at = instance.find("at");
  return at != nullptr &&
         std::any_of(at->items.begin(), at->items.end(),
                     [&](const Node& pin) -> bool { return name_of_pin(pin) == name; });
}

void collect_arguments(const Syntax& syntax, const std::string& function,
                       std::vector<Syntax>& found) {
  if (syntax.kind == Syntax::Kind::call && syntax.text == function && syntax.children.size() == 1)
    found.push_back(syntax.children[0]);
  for (const Syntax& child : syntax.children) collect_arguments(child, function, found);
}

// Each keeps the claim's variables before the function, and constructs one argument of it.
std::vector<Claim> make_probes(const Claim& claim, const Syntax& function, const Given& given) {
  std::vector<Syntax> arguments;
  collect_arguments(claim.conclusion, function.text, arguments);
  for (const Syntax& variable : claim.variables)
    collect_arguments(variable, function.text, arguments);
  for (const Assumption& assumption : claim.assumptions)
    collect_arguments(assumption.condition, function.text, arguments);
  for (const auto& [name, definition] : claim.local.constants)
    collect_arguments(*definition.body, function.text, arguments);
  std::vector<Claim> probes;
  for (const Syntax& argument : arguments) {
    Claim probe{claim.id,          "",         claim.place, claim.required, claim.given,
                claim.definitions, claim.local};
    probe.builtin = claim.builtin;
    for (const Syntax* variable = claim.variables.data(); variable != &function; ++variable) {
      const std::string& domain = variable->children[0].text;
      if (domain == ">=" || domain == ">" || domain == "..") probe.variables.push_back(*variable);
    }
    probe.variables.push_back(parse_binder(std::string(probe_variable) + " = 0", claim.place));
    probe.variables.back().children[0].children[0] = argument;
    probe.conclusion = parse_expression("0 == 0", claim.place);
    try {
      compile(probe, given);
      probes.push_back(std::move(probe));
    } catch (const InputError&) {
      continue;  // the argument depends on an inner variable
    }
  }
  return probes;
}

Result check_one(Model& model, const Claim& claim, const Depth& depth) {
  CheckSettings settings{{.steps = depth.steps,
                          .max_k = depth.max_k,
                          .precision = depth.precision,
                          .stop = depth.stop},
                         depth.work};
  settings.close_tails = false;  // a search attacks the envelope; it does not lean on it
  settings.describe_sizes = false;
  return check_claims(model, {&claim}, settings).front();
}

// The value of one variable at the probe's first point, if it is a short integer.
std::optional<Fraction> first_value(const Claim& probe, const std::string& variable,
                                    Node instance) {
  std::erase_if(section(instance, "at").items, [&](const Node& pin) -> bool {
    return std::none_of(probe.variables.begin(), probe.variables.end(),
                        [&](const Syntax& own) -> bool { return own.text == pin.key; });
  });
  Model model(std::move(instance));
  for (const Quantity& quantity : check_one(model, probe, {.max_k = std::nullopt}).witness) {
    const std::string& value = quantity.entries.empty() ? "" : quantity.entries[0].value;
    if (quantity.name == variable && !value.empty() && value.size() <= 9)
      return Fraction(read_numeral(value, {}));
  }
  return std::nullopt;
}

// Low up to a value that the claim computes, and high just past it. That value is for one choice of
// the earlier integers, so those are pinned, each near the start of its range.
std::string jumping_function(Chooser& choose, const std::string& gene,
                             const std::vector<Claim>& probes, Node& instance) {
  const int argument = choose.pick(gene + ".argument", static_cast<int>(probes.size()));
  const Claim& probe = probes[static_cast<std::size_t>(argument)];
  for (std::size_t i = 0; i + 1 < probe.variables.size(); ++i) {
    const std::string& variable = probe.variables[i].text;
    if (is_pinned(instance, variable)) continue;
    const Syntax& domain = probe.variables[i].children[0];
    const bool starts_at_0 = domain.text != ">" && domain.children[0].text == "0";
    const Fraction start = starts_at_0 ? 0 : first_value(probe, variable, instance).value_or(0);
    offer(section(instance, "at"),
          entry(variable, start + choose.among("at." + variable, {0, 1, 2, 5})));
  }
  const std::string low = choose.among<const char*>(gene + ".low", {"0", "1", "10"});
  std::string high = choose.among<const char*>(gene + ".high", {"j", "j + 5", "2*j"});
  const std::string test = choose.among<const char*>(gene + ".before", {"j < ", "j <= "});
  const std::optional<Fraction> place = first_value(probe, probe_variable, instance);
  return place ? "if(" + test + place->to_string() + ", " + low + ", " + high + ")" : high;
}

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
    if (variable.children[0].text == "=" || is_function(variable)) continue;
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

Depth Depth::adjusted(const SearchOptions& options) const {
  const std::int64_t wanted = options.steps.value_or(steps);
  const double growth = std::max(1.0, static_cast<double>(wanted) / static_cast<double>(steps));
  return {wanted, options.max_k ? options.max_k : max_k,
          static_cast<Work>(std::min(static_cast<double>(work) * growth * options.effort, 1e17)),
          options.precision, options.stop};
}

Experiment::Experiment(const Claim* claim, const Node& fixed, SearchOptions options)
    : claim_(claim), generator_(fixed), options_(std::move(options)) {
  if (claim == nullptr) return;
  needs_iteration_ = claim->given.empty() || claim->given == "subset";
  Chooser simplest({});
  Node sample = generator_.fixed();
  if (claim->given == "sequences") offer(sample, generate_sequences(simplest));
  if (claim->given == "space") offer(sample, generate_space(simplest));
  if (claim->given == "subset") offer(sample, generate_subset(simplest, {0}));
  const Given given = read_given(sample);
  if (!missing_data(*claim, given).empty()) return;
  const bool reads_iteration = !compile(*claim, given).front().data().empty();
  needs_iteration_ = needs_iteration_ || given.has_iteration || reads_iteration;
  for (const Syntax& variable : claim->variables) {
    if (is_function(variable)) probes_[variable.text] = make_probes(*claim, variable, given);
  }
}

Node Experiment::generate(Chooser& choose) const {
  Node instance = needs_iteration_ ? generator_.generate(choose) : generator_.fixed();
  if (claim_ == nullptr) return instance;
  choose.turn_to_timing(!needs_iteration_);
  if (claim_->given == "sequences") offer(instance, generate_sequences(choose));
  if (claim_->given == "space") offer(instance, generate_space(choose));
  if (claim_->given == "subset") {
    const Value p = Model(instance).datum(Datum::p, {});
    offer(instance,
          generate_subset(choose, to_exact(std::get<RealVector>(p)).value_or(ExactVector())));
  }
  drop_foreign_pins(instance, false);
  choose.turn_to_timing(true);
  add_pins(choose, instance);
  choose.turn_to_timing(false);
  return instance;
}

void Experiment::drop_foreign_pins(Node& instance, bool all) const {
  if (instance.find("at") == nullptr) return;
  std::erase_if(section(instance, "at").items, [&](const Node& pin) -> bool {
    const bool pins_function = pin.key.find('(') != std::string::npos;
    const auto is_it = [&](const Syntax& variable) -> bool {
      return variable.text == name_of_pin(pin) && is_function(variable) == pins_function;
    };
    if (pins_function && !claim_->builtin) return false;
    return (all && !pins_function) ||
           std::none_of(claim_->variables.begin(), claim_->variables.end(), is_it);
  });
}

// Each function has its own choices, so that two of them can differ.
void Experiment::add_pins(Chooser& choose, Node& instance) const {
  for (const auto& [name, probes] : probes_) {
    if (is_pinned(instance, name)) continue;
    const std::string gene = "function " + name;
    const bool jumps = !probes.empty() && choose.pick(gene + ".jumps", 2) == 1;
    const std::string formula =
        jumps ? jumping_function(choose, gene, probes, instance)
              : choose.among<const char*>(
                    gene, {"5", "2", "0", "j + 1", "2*j + 1", "30", "j + 40", "300", "j^2 + 3"});
    offer(section(instance, "at"), entry(name + "(j)", formula));
  }
}

Trial Experiment::run(Chooser choose) const {
  Trial trial{.score = 2 * score_of_nothing};
  trial.result.verdict = Verdict::inapplicable;
  try {
    const Budget budget(Depth{.work = second_of_work}.adjusted(options_).work);
    Node instance = generate(choose);
    // Now and then a case goes far, for violations that start late.
    const int reach = choose.pick("depth", 32);
    Depth depth;
    if (reach >= 29) depth = {reach == 31 ? 50'000 : 1500, std::nullopt, 15 * millisecond_of_work};
    if (reach == 29) depth.max_k = 30;
    trial = run(std::move(instance), depth.adjusted(options_));
  } catch (const InputError& error) {
    trial.error = error.what();
  } catch (const Obstacle& obstacle) {
    trial.error = obstacle.what();
  }
  trial.genome = choose.used();
  return trial;
}

Trial Experiment::run(Node instance, const Depth& depth) const {
  const ArithmeticScope scope({});
  Trial trial{{}, std::move(instance), depth};
  Model model(trial.instance);
  trial.result = check_one(model, *claim_, depth);
  trial.score = score_of(trial.result);
  return trial;
}

Trial Experiment::confirmed(const Trial& trial) const {
  Trial result = trial;
  result.instance = Model(trial.instance).filled_document();
  if (trial.result.verdict != Verdict::refuted) return result;
  pin_witness(*claim_, trial.result, result.instance);
  Model model(parse_document(to_toml_text(result.instance), "the counterexample"));
  CheckSettings settings{
      {.ids = {claim_->id}, .steps = trial.depth.steps, .max_k = trial.depth.max_k},
      std::max(5 * second_of_work, 50 * trial.depth.work)};
  settings.options.precision = std::max(settings.options.precision, trial.depth.precision);
  settings.use_tapes = settings.close_tails = false;
  result.result = check_claims(model, {claim_}, settings).front();
  const std::vector<Hypothesis> standing = model.standing_hypotheses();
  result.result.hypotheses.insert(result.result.hypotheses.begin(), standing.begin(),
                                  standing.end());
  return result;
}

}  // namespace ratecheck
