#include <algorithm>

#include "verify/point.hpp"
#include "verify/stated.hpp"

namespace ratecheck::verifier {
namespace {

// The first comparison that fails within a condition that fails.
const Term& failing_comparison(const Term& term, Evaluator& evaluator) {
  if (term.op == Op::less || term.op == Op::less_equal || term.op == Op::equal) return term;
  if (term.op == Op::conjunction) {
    bool first_fails = false;
    try {
      first_fails = !evaluator.holds(term[0]);
    } catch (const Imprecise&) {
      throw;
    } catch (const Underivable&) {
      first_fails = false;
    }
    return failing_comparison(term[first_fails ? 0 : 1], evaluator);
  }
  if (term.op == Op::disjunction && term[0].op == Op::negation)  // the conclusion of `implies`
    return failing_comparison(term[1], evaluator);
  if (term.op == Op::let) {
    evaluator.assign(term.slots[0], evaluator.value(term[0]));
    return failing_comparison(term[1], evaluator);
  }
  // Evaluating an `all` that fails leaves its variable where it does, with a witness or without.
  require(term.op == Op::all && !evaluator.holds(term) && !evaluator.holds(term[0]),
          "sides are stated, but the witness leads to no single comparison");
  return failing_comparison(term[0], evaluator);
}

void check_sides(const Node& sides, const Term& conclusion, Evaluator& evaluator) {
  sides.allow_only({"left", "relation", "right"});
  const Term& comparison = failing_comparison(conclusion, evaluator);
  std::string relation = comparison.flipped ? ">" : "<";
  if (comparison.op != Op::less) relation = comparison.op == Op::equal ? "==" : relation + "=";
  require(sides.require("relation", "\"<=\"").as_text() == relation,
          "the relation is not the claim's");
  for (const std::size_t i : {0U, 1U}) {
    const std::string side = (i == 0) != comparison.flipped ? "left" : "right";
    require(describes(sides.require(side, "1"), evaluator.value(comparison[i])),
            "the " + side + " side does not have the stated value");
  }
}

}  // namespace

const Program& program_of_witness(const std::vector<Program>& programs, const Node& witness) {
  const auto is_stated = [&](const Program::Function& function) -> bool {
    return same(witness.require(function.name, "\"2*j + 1\""), text_node("", function.formula));
  };
  for (const Program& program : programs) {
    if (std::all_of(program.functions.begin(), program.functions.end(), is_stated)) return program;
  }
  throw Rejected("the counterfunction of the witness is neither the pinned one nor a default");
}

void check_witness(World& world, const std::vector<Program>& programs, const Node& result,
                   bool expected, const std::set<std::string>& assumed) {
  const Node witness = table_node("witness", table_at(result, "witness"));
  const Program& program = program_of_witness(programs, witness);
  std::set<std::string> outer;
  for (const Program::Function& function : program.functions) outer.insert(function.name);
  Point point(world, program);
  for (std::size_t i = 0; i < program.variables.size(); ++i) {
    const Binder& binder = program.variables[i].binder;
    const Node* stated = witness.find(binder.name);
    require(stated != nullptr, "the witness gives no " + binder.name);
    outer.insert(binder.name);
    std::optional<Value> value;
    if (binder.domain != Binder::Domain::value) value = read_value(*stated);
    require(point.admits(i, value),
            "the witness's " + binder.name + " lies outside the claim's range");
    point.set(i, value);
    if (value) continue;
    point.ask([&](Evaluator& evaluator) -> void {
      require(describes(*stated, evaluator.value(*binder.data[0])),
              "the witness's " + binder.name + " is not the one that the claim constructs");
    });
  }
  for (const Program::Condition& assumption : program.assumptions)
    require(meets(point, assumption, assumed),
            "the witness fails the assumption " + in_quotes(assumption.name));

  std::map<std::string, Value> inner;
  for (const Node& entry : witness.items) {
    if (!outer.contains(entry.key)) inner.emplace(entry.key, read_value(entry));
  }
  point.ask([&](Evaluator& evaluator) -> void {
    evaluator.set_witnesses(*program.conclusion, inner);
    require(evaluator.holds(*program.conclusion) == expected,
            std::string("the conclusion ") + (expected ? "fails" : "holds") + " at the witness");
    require(evaluator.used_witnesses.size() == inner.size(),
            "the witness has a variable that plays no part");
    if (const Node* sides = result.find("sides"))
      check_sides(*sides, *program.conclusion, evaluator);
  });
}

}  // namespace ratecheck::verifier
