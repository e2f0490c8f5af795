#include "search/counterfunctions.hpp"

#include <algorithm>

#include "claim/resolved.hpp"
#include "generate/parts.hpp"
#include "ratecheck/error.hpp"
#include "search/trial.hpp"

namespace ratecheck {
namespace {

const char* const probe_variable = "argument";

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
    Claim probe{claim.id,    "",           claim.place,       claim.required,
                claim.given, claim.scheme, claim.definitions, claim.local};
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

// The value of one variable at the probe's first point, if it is a short integer.
std::optional<Fraction> first_value(const Claim& probe, const std::string& variable, Node instance,
                                    const Generator& generator) {
  std::erase_if(section(instance, "at").items, [&](const Node& pin) -> bool {
    return std::none_of(probe.variables.begin(), probe.variables.end(),
                        [&](const Syntax& own) -> bool { return own.text == pin.key; });
  });
  const std::unique_ptr<Model> model = generator.open(instance, nullptr);
  for (const Quantity& quantity : check_one(*model, probe, {.max_k = std::nullopt}).witness) {
    const std::string& value = quantity.entries.empty() ? "" : quantity.entries[0].value;
    if (quantity.name == variable && !value.empty() && value.size() <= 9)
      return Fraction(read_numeral(value, {}));
  }
  return std::nullopt;
}

// Low up to a value that the claim computes, and high just past it. That value is for one choice of
// the earlier integers, so those are pinned, each near the start of its range.
std::string jumping_function(Chooser& choose, const std::string& gene,
                             const std::vector<Claim>& probes, Node& instance,
                             const Generator& generator) {
  const int argument = choose.pick(gene + ".argument", static_cast<int>(probes.size()));
  const Claim& probe = probes[static_cast<std::size_t>(argument)];
  for (std::size_t i = 0; i + 1 < probe.variables.size(); ++i) {
    const std::string& variable = probe.variables[i].text;
    if (is_pinned(instance, variable)) continue;
    const Syntax& domain = probe.variables[i].children[0];
    const bool starts_at_0 = domain.text != ">" && domain.children[0].text == "0";
    const Fraction start =
        starts_at_0 ? 0 : first_value(probe, variable, instance, generator).value_or(0);
    offer(section(instance, "at"),
          entry(variable, start + choose.among("at." + variable, {0, 1, 2, 5, 50})));
  }
  const std::string low = choose.among<const char*>(gene + ".low", {"0", "1", "10"});
  std::string high = choose.among<const char*>(gene + ".high", {"j", "j + 5", "2*j"});
  const std::string test = choose.among<const char*>(gene + ".before", {"j < ", "j <= "});
  const std::optional<Fraction> place = first_value(probe, probe_variable, instance, generator);
  return place ? "if(" + test + place->to_string() + ", " + low + ", " + high + ")" : high;
}

}  // namespace

std::string name_of_pin(const Node& pin) {
  return std::string(trim(pin.key.substr(0, pin.key.find('('))));
}

Probes probes_of(const Claim& claim, const Given& given) {
  Probes all;
  for (const Syntax& variable : claim.variables) {
    if (is_counterfunction(variable)) all[variable.text] = make_probes(claim, variable, given);
  }
  return all;
}

// Each function has its own choices, so that two of them can differ.
void pin_counterfunctions(Chooser& choose, const Probes& all, const Generator& generator,
                          Node& instance) {
  for (const auto& [name, probes] : all) {
    if (is_pinned(instance, name)) continue;
    const std::string gene = "function " + name;
    const bool jumps = !probes.empty() && choose.pick(gene + ".jumps", 2) == 1;
    const std::string formula =
        jumps ? jumping_function(choose, gene, probes, instance, generator)
              : choose.among<const char*>(
                    gene, {"5", "2", "0", "j + 1", "2*j + 1", "30", "j + 40", "300", "j^2 + 3"});
    offer(section(instance, "at"), entry(name + "(j)", formula));
  }
}

}  // namespace ratecheck
