// A refutation as a script, whose constraints have a solution just if the claim fails at the
// witness. The certificate need not be valid, since that is for the solver to say.
#include <algorithm>

#include "ratecheck/certificate.hpp"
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
    if (own == id) return result;
    if (id.empty() || own.starts_with(id + ".")) chosen.push_back(&result);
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
  try {
    for (const std::function<bool()>& decide : decisions) {
      if (!decide()) return;
    }
  } catch (const verifier::Imprecise&) {
    throw;
  } catch (const verifier::Underivable&) {
    return;  // an inner witness surely settles nothing, and the script asserts that it does
  }
}

void state_constants(verifier::World& world, const Program& program, Script& script,
                     Decisions& decisions) {
  if (!world.given().has_iteration) return;
  const verifier::Problem& problem = world.problem();
  const Expressions p = script.numbers(problem.p);
  script.comment("Each map fixes p");
  for (std::int64_t i = 0; i < problem.l(); ++i)
    script.assume(call("and", each("=", script.T(i, p), p)));
  const std::vector<Datum> data = program.data();
  if (!problem.K || std::count(data.begin(), data.end(), Datum::K) == 0) return;
  const Expressions start = script.x(index(world.Q()));
  const verifier::Real& K = *problem.K;
  decisions.emplace_back([&world, &problem, &K]() -> bool {
    return verifier::squared_norm(world.x(index(world.Q())) - problem.p) <= K * K;
  });
  script.comment("K bounds |x(Q) - p| and |u - Ap|/gamma");
  script.assume(call("<=", {script.squared_distance(start, p), script.number(K * K)}));
  script.assume(
      call("<=", {script.squared_distance(script.numbers(problem.u), script.times(problem.A, p)),
                  script.number(K * K * problem.gamma * problem.gamma)}));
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
  for (const Node& entry : witness.items) {
    if (!outer.contains(entry.key))
      evaluator.witnesses.emplace(entry.key, verifier::read_value(entry));
  }
}

std::string script_of(const Node& result, const Node& certificate) {
  const Node* file = certificate.find("claims");
  const std::vector<Claim> own =
      file != nullptr ? read_claims(*file, false).claims : std::vector<Claim>();
  const Claim& claim = verifier::claim_with_id(result.find("id")->text, own);
  verifier::require(!claim.is_limit, "a finite run cannot refute a limit");
  const Node& owner = verifier::owner_of_instance(result, certificate);
  verifier::World world(owner.require("instance", "{A = 1}"), owner.find("solution"));
  const std::vector<Program> programs = compile(claim, world.given());
  const Node& witness = result.require("witness", "{n = 0}");
  const Program& program = verifier::program_of_witness(programs, witness);
  std::string text;
  verifier::climb([&]() -> void {
    if (!verifier::tier().radicals) throw verifier::Imprecise();
    verifier::Evaluator evaluator(world, program.layout);
    Script script(world);
    Translator translator(world, evaluator, script);
    Decisions decisions;
    state_constants(world, program, script, decisions);
    state_witness(witness, program, evaluator, translator, script, decisions);
    const Expression conclusion = translator.one(*program.conclusion);
    decisions.emplace_back([&]() -> bool { return !evaluator.holds(*program.conclusion); });
    if (script.has_enclosures()) require_decided(decisions);
    script.comment("The conclusion fails: " + claim.conclusion.formula());
    text = script.text() + call("assert", {call("not", {conclusion})});
  });
  return "; A refutation of " + std::string(claim.builtin ? "" : "the user's claim ") +
         printable(claim.id) + " at " + printable(to_json_text(witness)) +
         "\n; The answer sat confirms it, given the hypotheses and the values of the steps and the "
         "rates.\n"
         "(set-logic QF_NRA)\n" +
         text + "\n(check-sat)\n";
}

}  // namespace

std::string to_smtlib(const std::string& certificate, const std::string& id,
                      const std::string& name) {
  const Node document = parse_document(certificate, name);
  verifier::require_certificate(document);
  const Node& result = choose_refutation(document, id);
  const verifier::Allowance allowance(verifier::default_limits(0.2));
  std::string cause;
  try {
    return script_of(result, document);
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
