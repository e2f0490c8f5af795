// A refutation as a script, whose constraints have a solution just if the claim fails at the
// witness. The certificate need not be valid, since that is for the solver to say.
#include <algorithm>

#include "claim/citation.hpp"
#include "host/strict_modes.hpp"
#include "ratecheck/certificate.hpp"
#include "smtlib/operators.hpp"
#include "smtlib/translator.hpp"
#include "text/document_writer.hpp"
#include "verify/point.hpp"
#include "verify/stated.hpp"
#include "verify/verifier.hpp"

namespace ratecheck {
namespace {

using namespace smtlib;
using verifier::Value;

const Node& choose_refutation(const Node& certificate, const std::string& id) {
  std::vector<const Node*> chosen;
  std::vector<std::string> ids;
  for (const Node& result : certificate.find("results")->items) {
    if (result.require("verdict", "\"refuted\"").as_text() != "refuted") continue;
    const std::string& own = ids.emplace_back(result.require("id", "\"prop8\"").as_text());
    if (own == id || own == id_of_citation(id)) return result;
    if (id.empty() || own.starts_with(id + ".") || own.starts_with(id_of_citation(id) + "."))
      chosen.push_back(&result);
  }
  if (chosen.size() == 1) return *chosen[0];
  const Place place{certificate.place.file};
  if (ids.empty())
    fail(place,
         "there is no certified refutation to export; 'ratecheck check' shows what is refuted");
  fail(place, (chosen.empty() ? "there is no refutation of " + in_quotes(id)
                              : "there are several refutations") +
                  "; choose with --claim among " + printable(join(ids, ", ")));
}

// The solver may choose any value within an enclosure. That is harmless where interval arithmetic
// decides each condition, either way, so these run once the script is known to have an enclosure.
using Decisions = std::vector<std::function<bool()>>;

// One condition that is surely false is enough.
void require_decided(const Decisions& decisions) {
  for (const std::function<bool()>& decide : decisions) {
    if (!decide()) return;
  }
}

void state_fixed_points(verifier::World& world, Script& script) {
  const Scheme& scheme = *world.scheme_given().scheme;
  for (const Declaration& entry : scheme.declarations) {
    if (entry.kind != Declaration::Kind::fixed_point) continue;
    const Expressions p = script.numbers(
        std::get<verifier::Vector>(world.datum(*scheme.find(entry.name, false), {})));
    script.comment(entry.text());
    for (const Syntax& owner : entry.set.children) {
      for (const verifier::Map& map : world.maps_of(*scheme.find(owner.text, true)))
        script.assume(is_fixed(script, map, p));
    }
  }
}

void state_hypotheses(verifier::World& world, const Program& program, Script& script,
                      Sequences& sequences, Decisions& decisions) {
  if (!world.given().has_iteration) return;
  state_fixed_points(world, script);
  for (const verifier::World::Constraint& constraint : world.constraints(program)) {
    verifier::Evaluator evaluator(world, constraint.condition.layout);
    const Expression condition =
        Translator(world, evaluator, script, sequences).one(*constraint.condition.term);
    script.comment(constraint.meaning);
    script.assume(condition);
    decisions.emplace_back([&world, formula = constraint.condition]() -> bool {
      return verifier::Evaluator(world, formula.layout).holds(*formula.term);
    });
  }
}

void state_witness(const Node& witness, const Program& program, verifier::Evaluator& evaluator,
                   Translator& translator, Script& script, Decisions& decisions) {
  std::set<std::string> outer;
  for (const Program::Function& function : program.functions) outer.insert(function.name);
  for (const Program::Variable& variable : program.variables) {
    const Binder& binder = variable.binder;
    const Node& stated = witness.require(binder.name, "0");
    const bool is_enclosed = binder.domain == Binder::Domain::value &&
                             to_json_text(stated).find('{') != std::string::npos;
    const Value value =
        is_enclosed ? evaluator.value(*binder.data[0]) : verifier::read_value(stated);
    const auto* scalar = std::get_if<verifier::Real>(&value);
    verifier::require((scalar != nullptr) == (binder.type == Type::scalar) &&
                          (!binder.is_integer() || scalar->is_integer()),
                      "the witness's " + binder.name + " is of the wrong kind");
    script.comment("The witness's " + binder.name + ", and its range");
    Expressions symbols = is_enclosed ? translator.of(*binder.data[0]) : translator.of(value);
    for (Expression& symbol : symbols) symbol = script.declare(binder.name, symbol);
    if (!is_enclosed) script.assume(translator.membership(binder, symbols));
    if (variable.pin) script.assume(call("and", each("=", symbols, translator.of(*variable.pin))));
    translator.bind(binder.slot, value, symbols);
    decisions.emplace_back([&evaluator, &variable, value, is_enclosed]() -> bool {
      return (is_enclosed || evaluator.contains(variable.binder, value)) &&
             (!variable.pin ||
              std::get<bool>(operate(Op::equal, value, evaluator.value(*variable.pin))));
    });
    outer.insert(binder.name);
  }
  for (const Program::Condition& assumption : program.assumptions) {
    const Expression condition = translator.one(*assumption.term);
    script.comment("The assumption " + assumption.name);
    script.assume(condition);
    decisions.emplace_back(
        [&evaluator, &assumption]() -> bool { return evaluator.holds(*assumption.term); });
  }
  std::map<std::string, Value> inner;
  for (const Node& entry : witness.items) {
    if (!outer.contains(entry.key)) inner.emplace(entry.key, verifier::read_value(entry));
  }
  evaluator.set_witnesses(*program.conclusion, inner);
}

std::string script_of(const Node& result, const Node& certificate, verifier::Format format) {
  const ClaimFile own = verifier::claims_of(certificate);
  const Claim& claim = verifier::claim_with_id(result.find("id")->text, own);
  verifier::require(!claim.is_limit, "a finite run cannot refute a limit");
  const Node& owner = verifier::owner_of_instance(result, certificate);
  const std::unique_ptr<verifier::World> opened = verifier::open_world(owner, own.scheme);
  verifier::World& world = *opened;
  verifier::require(!verifier::require_statement(result.require("statement", "{show = \"...\"}"),
                                                 format, claim, world.given()),
                    "the statement does not list the definitions in force");
  const std::vector<Program> programs = compile(claim, world.given());
  const Node& witness = result.require("witness", "{n = 0}");
  const Program& program = verifier::program_of_witness(programs, witness);
  std::string text;
  verifier::climb([&]() -> void {
    if (!verifier::tier().radicals) throw verifier::Imprecise();
    verifier::Evaluator evaluator(world, program.layout);
    Script script;
    Sequences sequences(world, script);
    Translator translator(world, evaluator, script, sequences);
    Decisions decisions;
    state_hypotheses(world, program, script, sequences, decisions);
    state_witness(witness, program, evaluator, translator, script, decisions);
    const Expression conclusion = translator.one(*program.conclusion);
    decisions.emplace_back([&]() -> bool { return !evaluator.holds(*program.conclusion); });
    // Only from here on: the script has asserted that each witness settles its quantifier.
    evaluator.witnesses_are_all = true;
    if (script.has_enclosures()) require_decided(decisions);
    script.comment("The conclusion fails: " + claim.conclusion.formula());
    text = script.text() + call("assert", {call("not", {conclusion})});
  });
  return "; A refutation of " + std::string(claim.builtin ? "" : "the user's claim ") +
         printable(claim.id) + " at " + printable(to_json_text(witness)) +
         (claim.builtin ? "\n; The status of the statement: " + name_of(claim.status()) : "") +
         "\n; The statement: " +
         printable(to_json_text(verifier::statement_of(claim, world.given()))) +
         "\n; The answer sat confirms it, given the hypotheses and the values of the steps and the "
         "rates.\n"
         "(set-logic QF_NRA)\n" +
         text + "\n(check-sat)\n";
}

}  // namespace

std::string to_smtlib(const std::string& certificate, const std::string& id,
                      const std::string& name) {
  const StrictModes modes;
  const Node document = parse_document(certificate, name);
  const verifier::Format format = verifier::require_certificate(document);
  const Node& result = choose_refutation(document, id);
  const verifier::Allowance allowance(verifier::default_limits(0.2));
  std::string cause;
  try {
    return script_of(result, document, format);
  } catch (const verifier::Rejected& error) {
    cause = error.what();
  } catch (const verifier::Underivable& error) {
    cause = error.what();
  } catch (const verifier::Exhausted&) {
    cause = "the script would be too long";
  }
  fail(result.place, "cannot export " + in_quotes(result.find("id")->text) + ": " +
                         printable(cause) + "; 'ratecheck verify' can still judge it");
}

}  // namespace ratecheck
