#include "claim/program.hpp"

#include <algorithm>
#include <set>

#include "claim/catalog.hpp"
#include "claim/elaborator.hpp"

namespace ratecheck {
namespace {

// A shifted, a growing and a constant window.
const std::vector<Definition>& default_counterfunctions() {
  static const std::vector<Definition> defaults = []() -> std::vector<Definition> {
    std::vector<Definition> all;
    for (const char* formula : {"2*j + 1", "j + 10", "100"}) {
      all.push_back(
          read_counterfunction("f(j)", {Node::Kind::text, "f", formula, {}, {"default"}}));
    }
    return all;
  }();
  return defaults;
}

// The scopes that an instance file contributes. A built-in claim sees only the section that it
// names, so that no file can change what the paper's symbols mean.
class FileScopes {
 public:
  FileScopes(const Given& given, const std::string& section, bool for_user)
      : file_(&paper_scope()), section_(&file_), exported_(for_user ? &file_ : &paper_scope()) {
    file_.define(given.definitions);
    const bool implied = section.empty() && for_user;
    const auto found = given.sections.find(implied ? "sequences" : section);
    if (found != given.sections.end()) {
      section_.define(found->second);
      // Unless the claim asks for the section, psi stays the paper's where there is an iteration.
      const Meaning* psi = exported_.function("psi");
      exported_.define(found->second, &section_);
      if (implied && given.has_iteration) exported_.bind_function("psi", *psi);
    }
    for (const auto& [name, pin] : given.pins) {
      const bool is_free = exported_.function(name) == nullptr && !is_builtin(name, true);
      if (for_user && is_free && !pin.definition.parameters.empty()) {
        exported_.define(pin.definition, &file_);
      }
    }
  }

  [[nodiscard]] const Scope& file() const { return file_; }
  [[nodiscard]] const Scope& exported() const { return exported_; }

 private:
  Scope file_;
  Scope section_;
  Scope exported_;
};

bool is_counterfunction(const Syntax& variable) {
  return variable.children[0].text == "counterfunctions";
}

std::string formula_of(const Definition& function) {
  if (function.kind == Definition::Kind::recurrence) {
    return function.first->formula() + ", then " + function.body->formula();
  }
  if (!function.entries) return function.body->formula();
  const bool repeats_last = function.body->spot.source == function.entries->spot.source;
  return function.entries->formula() + (repeats_last ? "" : ", then " + function.body->formula());
}

const Definition* pin_of(const Syntax& variable, const Given& given) {
  const auto found = given.pins.find(variable.text);
  if (found == given.pins.end()) return nullptr;
  const Definition& pin = found->second.definition;
  if (pin.parameters.empty() == is_counterfunction(variable)) {
    fail(pin.place, is_counterfunction(variable)
                        ? in_quotes(pin.name) + " is a function; pin it as \"" + pin.name + "(j)\""
                        : in_quotes(pin.name) + " is not a function; pin it without a parameter");
  }
  return &pin;
}

// `choice` numbers the combinations of default counterfunctions.
Program compile_choice(const Claim& claim, const Given& given, std::size_t choice) {
  const FileScopes scopes(given, claim.given, !claim.builtin);
  Scope file(&scopes.exported());
  file.define(*claim.definitions);
  Scope scope(&file);
  scope.define(claim.local);
  Elaborator elaborator(claim.builtin);
  Program program;
  for (const Syntax& variable : claim.variables) {
    const Definition* pin = pin_of(variable, given);
    if (!is_counterfunction(variable)) {
      Binder binder = elaborator.binder(variable, scope);
      TermPointer value =
          pin != nullptr ? elaborator.term(*pin->body, scopes.file(), binder.type) : nullptr;
      program.variables.push_back({std::move(binder), std::move(value)});
      continue;
    }
    if (variable.children.size() > 1) {
      fail(variable.children[1].spot, "a counterfunction takes no samples; pin it with --at");
    }
    const std::vector<Definition>& defaults = default_counterfunctions();
    const Definition& function = pin != nullptr ? *pin : defaults[choice % defaults.size()];
    if (pin == nullptr) choice /= defaults.size();
    scope.bind_function(variable.text, {nullptr, &function, &scopes.file()});
    program.functions.push_back({variable.text, formula_of(function), pin != nullptr});
  }
  for (const Assumption& assumption : claim.assumptions) {
    program.assumptions.push_back(
        {assumption.name, elaborator.term(assumption.condition, scope, Type::condition)});
  }
  Syntax conclusion = claim.conclusion;
  if (claim.is_limit) {
    for (const Program::Condition& assumption : program.assumptions) {
      if (!assumption.term->depends_on(program.variables.back().binder.slot)) continue;
      fail(assumption.term->spot,
           "an assumption of a limit cannot depend on its n; write all(i >= 0, ...)");
    }
    const Syntax size{Syntax::Kind::call, "norm", {conclusion}, conclusion.spot};
    conclusion = {
        Syntax::Kind::operation, "<=", {size, parse_expression("1/(k+1)", claim.place)}, size.spot};
  }
  program.conclusion = elaborator.term(conclusion, scope, Type::condition);
  if (claim.proved_if)
    program.proved_if = elaborator.term(*claim.proved_if, scope, Type::condition);
  if (claim.size_of) program.size_of = elaborator.term(*claim.size_of, scope, Type::scalar);
  if (claim.tail) {
    Scope with_start(&scope);
    program.tail_slot = elaborator.variable("N", Type::scalar, claim.tail->spot, with_start);
    program.tail = elaborator.term(*claim.tail, with_start, Type::condition);
  }
  program.layout = {elaborator.slot_count(), elaborator.term_count()};
  return program;
}

// The names in a formula, and in the claim's definitions that it reaches.
void collect_names(const Syntax& syntax, const Claim& claim, std::set<std::string>& names) {
  for (const Syntax& child : syntax.children) collect_names(child, claim, names);
  const bool named = syntax.kind == Syntax::Kind::name || syntax.kind == Syntax::Kind::call;
  if (!named || !names.insert(syntax.text).second) return;
  for (const Definitions* own : {&claim.local, claim.definitions.get()}) {
    for (const std::map<std::string, Definition>* kind : {&own->constants, &own->functions}) {
      const auto found = kind->find(syntax.text);
      if (found == kind->end()) continue;
      if (found->second.body) collect_names(*found->second.body, claim, names);
      if (found->second.first) collect_names(*found->second.first, claim, names);
    }
  }
}

}  // namespace

std::vector<TermPointer> Program::terms() const {
  std::vector<TermPointer> all;
  for (const Variable& variable : variables) {
    all.insert(all.end(), variable.binder.data.begin(), variable.binder.data.end());
    all.insert(all.end(), variable.binder.samples.begin(), variable.binder.samples.end());
    if (variable.pin) all.push_back(variable.pin);
  }
  for (const Condition& assumption : assumptions) all.push_back(assumption.term);
  all.push_back(conclusion);
  return all;
}

std::vector<Datum> Program::data() const {
  std::vector<Datum> found;
  for (const TermPointer& term : terms()) collect_data(*term, found);
  return found;
}

std::string missing_data(const Claim& claim, const Given& given) {
  if (claim.given.empty()) return "";
  const auto section = given.sections.find(claim.given);
  if (section == given.sections.end()) return "the file has no [" + claim.given + "]";
  if (!claim.builtin) return "";
  std::set<std::string> names;
  collect_names(claim.conclusion, claim, names);
  for (const Syntax& variable : claim.variables) collect_names(variable, claim, names);
  for (const Assumption& assumption : claim.assumptions)
    collect_names(assumption.condition, claim, names);
  std::vector<std::string> missing;
  for (const std::string& key : keys_of_section(claim.given)) {
    const Definitions& have = section->second;
    if (names.contains(key) && !have.constants.contains(key) && !have.functions.contains(key)) {
      missing.push_back(key);
    }
  }
  return missing.empty() ? "" : "[" + claim.given + "] does not give " + join(missing, ", ");
}

std::vector<Program> compile(const Claim& claim, const Given& given) {
  std::size_t choices = 1;
  for (const Syntax& variable : claim.variables) {
    if (!is_counterfunction(variable) || given.pins.contains(variable.text)) continue;
    choices *= default_counterfunctions().size();
    if (choices > 100) fail(variable.spot, "more than four counterfunctions are free; pin some");
  }
  std::vector<Program> programs;
  for (std::size_t choice = 0; choice < choices; ++choice) {
    programs.push_back(compile_choice(claim, given, choice));
  }
  return programs;
}

Formula compile(const Syntax& syntax, const std::vector<std::string>& parameters,
                const Given& given) {
  const FileScopes scopes(given, "", false);
  Scope scope(&scopes.file());
  Elaborator elaborator;
  for (const std::string& name : parameters)
    elaborator.variable(name, Type::scalar, syntax.spot, scope);
  TermPointer term = elaborator.term(syntax, scope, Type::scalar);
  return {std::move(term), {elaborator.slot_count(), elaborator.term_count()}};
}

Formula compile_question(const Syntax& syntax, const Given& given, const Definitions& definitions) {
  const FileScopes scopes(given, "", true);
  Scope file(&scopes.exported());
  file.define(definitions);
  Scope scope(&file);
  for (const auto& [name, pin] : given.pins) {
    if (pin.definition.parameters.empty()) scope.define(pin.definition, &scopes.file());
  }
  Elaborator elaborator;
  TermPointer term = elaborator.term(syntax, scope);
  return {std::move(term), {elaborator.slot_count(), elaborator.term_count()}};
}

}  // namespace ratecheck
