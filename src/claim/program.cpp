#include "claim/program.hpp"

#include <algorithm>
#include <set>

#include "claim/elaborator.hpp"
#include "claim/glossary.hpp"

namespace ratecheck {
namespace {

// A limit binds k itself, which would hide the scheme's own.
void require_own_accuracy(const Program& limit, const Claim& claim) {
  if (claim.scheme->find("k", false) == nullptr && !claim.definitions->constants.contains("k"))
    return;
  std::vector<TermPointer> terms{limit.conclusion->arguments[0]};
  for (const Program::Condition& assumption : limit.assumptions) terms.push_back(assumption.term);
  for (const TermPointer& term : terms) {
    if (term->depends_on(limit.variables.end()[-2].binder.slot))
      fail(term->spot, "in a limit k is the accuracy, and not the scheme's k; rename the latter");
  }
}

std::string formula_of(const Definition& function) {
  if (function.kind == Definition::Kind::recurrence) {
    return function.first->formula() + ", then " + function.body->formula();
  }
  if (!function.entries) return function.body->formula();
  const bool repeats_last = function.body->spot.source == function.entries->spot.source;
  return function.entries->formula() + (repeats_last ? "" : ", then " + function.body->formula());
}

// `choice` numbers the combinations of default counterfunctions.
Program compile_choice(const Claim& claim, const ResolvedClaim& resolved, std::size_t choice) {
  std::vector<std::string> names;
  for (const Syntax& variable : claim.variables) names.push_back(variable.text);
  Elaborator elaborator(claim.scheme.get(),
                        claim.builtin ? claim.conclusion.spot.source.get() : nullptr, names);
  Program program{.is_builtin = claim.builtin};
  for (const auto& [variable, pin] : resolved.variables) {
    if (!is_counterfunction(variable)) {
      Binder binder = elaborator.add_variable(variable);
      TermPointer value = pin != nullptr ? elaborator.term(*pin->body, binder.type) : nullptr;
      program.variables.push_back({std::move(binder), std::move(value)});
      continue;
    }
    if (variable.children.size() > 1) {
      fail(variable.children[1].spot, "a counterfunction takes no samples; pin it with --at");
    }
    const std::size_t choices = pin != nullptr ? 1 : resolved.default_counterfunctions.size();
    const Symbol* function =
        pin != nullptr ? pin : resolved.default_counterfunctions[choice % choices];
    choice /= choices;
    elaborator.add_function(variable.as_function, function);
    program.functions.push_back({variable.text, formula_of(*function->definition), pin != nullptr,
                                 function->definition->parameters.at(0)});
  }
  for (std::size_t i = 0; i < claim.assumptions.size(); ++i) {
    const TermPointer condition = elaborator.term(resolved.assumptions[i], Type::condition);
    if (claim.is_limit && condition->depends_on(program.variables.back().binder.slot)) {
      fail(condition->spot,
           "an assumption of a limit cannot depend on its n; write all(i >= 0, ...)");
    }
    program.assumptions.push_back({claim.assumptions[i].name, condition});
  }
  program.conclusion =
      claim.is_limit
          ? elaborator.is_small(resolved.conclusion, resolved.variables.end()[-2].binder.as_value)
          : elaborator.term(resolved.conclusion, Type::condition);
  if (claim.is_limit && claim.scheme) require_own_accuracy(program, claim);
  if (resolved.proved_if) program.proved_if = elaborator.term(*resolved.proved_if, Type::condition);
  if (resolved.size_of) program.size_of = elaborator.term(*resolved.size_of, Type::scalar);
  if (resolved.tail) {
    program.tail_slot = elaborator.add_natural(resolved.tail_start, resolved.tail->spot);
    program.tail = elaborator.term(*resolved.tail, Type::condition);
  }
  program.mentions = elaborator.take_mentions();
  program.layout = {elaborator.slot_count(), elaborator.term_count()};
  return program;
}

Formula elaborate(const Syntax& syntax, const std::vector<std::string>& parameters,
                  const Given& given, std::optional<Type> type) {
  const ResolvedFormula resolved(syntax, parameters, given);
  Elaborator elaborator(given.scheme.get());
  for (const Symbol* parameter : resolved.parameters)
    elaborator.add_natural(parameter, syntax.spot);
  TermPointer term =
      type ? elaborator.term(resolved.syntax, *type) : elaborator.term(resolved.syntax);
  return {std::move(term), {elaborator.slot_count(), elaborator.term_count()}};
}

// An instance must mean the same in every run.
void require_no_horizon(const Term& term) {
  if (term.op == Op::settled)
    fail(term.spot,
         "'settled' depends on the horizon of a run, so a value, a hypothesis or a rule cannot use "
         "it; write it in a claim");
  for (const TermPointer& part : parts_of(term)) {
    if (part->depends_on_horizon) require_no_horizon(*part);
  }
}

void require_earlier(const Syntax& syntax, const Scheme& scheme, std::size_t position,
                     std::set<const Symbol*>& seen) {
  for (const Symbol* symbol : {syntax.as_value, syntax.as_function}) {
    if (symbol == nullptr || !seen.insert(symbol).second) continue;
    const Signature* row = symbol->signature;
    if (symbol->home == Home::instance)
      row = scheme.find(symbol->name, !symbol->parameters.empty());
    if (symbol->kind == Symbol::Kind::form && symbol->name != "metastable") row = nullptr;
    if (row != nullptr && row->role == Role::term)
      fail(syntax.spot,
           "a hypothesis or a value cannot read the iteration; put the condition in a claim's "
           "'assume'");
    if (row != nullptr && row->role != Role::identity && row->role != Role::dimension &&
        row->id >= position)
      fail(
          syntax.spot,
          in_quotes(row->name) +
              " is not declared yet; an entry of 'let' and its value may only use earlier entries");
    for (const std::optional<Syntax>* formula : {&symbol->first, &symbol->entries, &symbol->body}) {
      if (*formula) require_earlier(**formula, scheme, position, seen);
    }
  }
  for (const Syntax& child : syntax.children) require_earlier(child, scheme, position, seen);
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

std::vector<const Signature*> Program::data() const {
  std::vector<const Signature*> found;
  for (const TermPointer& term : terms()) collect_data(*term, found);
  return found;
}

bool Program::reads_orbit() const {
  const std::vector<TermPointer> all = terms();
  return std::any_of(all.begin(), all.end(),
                     [](const TermPointer& term) -> bool { return ratecheck::reads_orbit(*term); });
}

std::string missing_data(const Claim& claim, const Given& given) {
  if (claim.given.empty()) return "";
  const auto section = given.sections.find(claim.given);
  if (section == given.sections.end()) return "the file has no [" + claim.given + "]";
  if (!claim.builtin) return "";
  const ResolvedClaim resolved(claim, given);
  const std::vector<Gloss> reached = glossary(resolved);
  std::vector<std::string> missing;
  for (const SectionKey& key : keys_of_section(claim.given)) {
    const auto is_it = [&](const Gloss& gloss) -> bool {
      return gloss.symbol->kind == Symbol::Kind::missing && gloss.symbol->name == key.name;
    };
    if (std::any_of(reached.begin(), reached.end(), is_it)) missing.push_back(key.name);
  }
  return missing.empty() ? "" : "[" + claim.given + "] does not give " + join(missing, ", ");
}

std::vector<Program> compile(const Claim& claim, const Given& given) {
  const ResolvedClaim resolved(claim, given);
  std::size_t choices = 1;
  for (const auto& [variable, pin] : resolved.variables) {
    if (!is_counterfunction(variable) || pin != nullptr) continue;
    choices *= resolved.default_counterfunctions.size();
    if (choices > 100) fail(variable.spot, "more than four counterfunctions are free; pin some");
  }
  std::vector<Program> programs;
  for (std::size_t choice = 0; choice < choices; ++choice) {
    programs.push_back(compile_choice(claim, resolved, choice));
  }
  return programs;
}

Formula compile(const Syntax& syntax, const std::vector<std::string>& parameters,
                const Given& given, std::optional<Type> type) {
  Formula formula = elaborate(syntax, parameters, given, type);
  require_no_horizon(*formula.term);
  return formula;
}

Type type_of(const Syntax& syntax, const std::vector<std::string>& parameters, const Given& given) {
  return elaborate(syntax, parameters, given, std::nullopt).term->type;
}

Formula compile(const std::vector<std::pair<Syntax, Type>>& formulas,
                const std::vector<std::string>& parameters, const Given& given) {
  Syntax all{.kind = Syntax::Kind::list, .spot = formulas.front().first.spot};
  for (const auto& [syntax, type] : formulas) all.children.push_back(syntax);
  const ResolvedFormula resolved(all, parameters, given);
  Elaborator elaborator(given.scheme.get());
  for (const Symbol* parameter : resolved.parameters) elaborator.add_natural(parameter, all.spot);
  Term list{.op = Op::list, .spot = all.spot};
  for (std::size_t i = 0; i < formulas.size(); ++i)
    list.arguments.push_back(elaborator.term(resolved.syntax.children[i], formulas[i].second));
  Layout layout{elaborator.slot_count(), elaborator.term_count()};
  TermPointer term = add_term(std::move(list), layout);
  require_no_horizon(*term);
  return {std::move(term), layout};
}

void require_declared_before(const Syntax& syntax, const std::vector<std::string>& parameters,
                             const Given& given, std::size_t position) {
  std::set<const Symbol*> seen;
  require_earlier(ResolvedFormula(syntax, parameters, given).syntax, *given.scheme, position, seen);
}

Formula compile_question(const Syntax& syntax, const Given& given, const Definitions& definitions) {
  const ResolvedFormula resolved(syntax, given, definitions);
  Elaborator elaborator(given.scheme.get());
  TermPointer term = elaborator.term(resolved.syntax);
  return {std::move(term), {elaborator.slot_count(), elaborator.term_count()}};
}

}  // namespace ratecheck
