// Random claims that are out of reach at their bad points. The range that one states must hold some
// point and no bad one, which a second claim decides by visiting that finite range whole.
#include <regex>

#include "seeded.hpp"
#include "support.hpp"

namespace ratecheck::test {
namespace {

using nlohmann::json;
using Texts = std::vector<std::string>;

struct Variable {
  std::string name;
  std::string first;
  std::string last;  // empty for an open range
  std::string samples;
};

struct Drawn {
  Texts functions;
  std::vector<Variable> variables;
  Texts assumptions;
  std::string bad;
};

std::string number(int low, int high) {
  return std::to_string(*rc::gen::resize(100, rc::gen::inRange(low, high)));
}

std::string draw_bound(const Drawn& claim) {
  Texts options{"0", "0", "1", "3", "12"};
  for (const Variable& earlier : claim.variables) {
    const std::string& v = earlier.name;
    options.insert(options.end(), {v, "8*abs(" + v + " - 2)", "15*mod(" + v + ", 2)"});
  }
  for (const std::string& f : claim.functions)
    options.insert(options.end(), {f + "(0)", "mod(" + f + "(0), 7)"});
  return *rc::gen::elementOf(options);
}

Drawn draw() {
  Drawn claim{*rc::gen::element(Texts{}, Texts{"f"}, Texts{"f"}, Texts{"f", "g"})};
  for (const std::string& name :
       *rc::gen::element(Texts{"n"}, Texts{"k", "n"}, Texts{"i", "k"}, Texts{"n", "i"})) {
    Variable variable{name, draw_bound(claim)};
    if (number(0, 2) == "0") variable.last = draw_bound(claim) + " + " + number(0, 26);
    if (number(0, 4) == "0")
      variable.samples = " at " + draw_bound(claim) + ".." + draw_bound(claim) + " + 4";
    claim.variables.push_back(variable);
    claim.bad += number(1, 50) + "*" + name + " + ";
  }
  for (const std::string& f : claim.functions) claim.bad += number(1, 50) + "*" + f + "(0) + ";
  claim.bad = "mod(" + claim.bad + number(0, 5) + ", " +
              *rc::gen::element<std::string>("5", "11", "23") + ") == 0";
  if (number(0, 2) == "0") claim.assumptions.push_back(draw_bound(claim) + " >= " + number(2, 16));
  return claim;
}

Result run(const Drawn& claim, const std::string& show) {
  Texts binders;
  for (const std::string& f : claim.functions) binders.push_back(f + " in counterfunctions");
  for (const auto& [name, first, last, samples] : claim.variables)
    binders.push_back(name + (last.empty() ? " >= " + first : " in " + first + ".." + last) +
                      samples);
  const json table{{"id", "c"}, {"for", binders}, {"assume", claim.assumptions}, {"show", show}};
  const Claims claims = Claims::from_text(json{{"claim", json::array({table})}}.dump());
  return check(Instance::from_file(example("reflection")), claims, {.steps = 30}).results.at(0);
}

Drawn within(Drawn claim, const Result& result) {
  for (Variable& variable : claim.variables) {
    const std::string range = range_of(result, variable.name);
    const std::string last = range.substr(range.find("..") + 2);
    variable = {variable.name,
                "max(" + variable.first + ", " + range.substr(0, range.find("..")) + ")",
                variable.last.empty() ? last : "min(" + variable.last + ", " + last + ")"};
  }
  for (const Samples& samples : result.samples) {
    std::string is_listed = "1 < 0";
    for (const Quantity& f : samples.values)
      is_listed += " or " + samples.variable +
                   "(0) == " + std::regex_replace(f.formula, std::regex("j"), "0");
    claim.assumptions.push_back(is_listed);
  }
  return claim;
}

TEST(Range, HoldsSomePointAndNoneThatWasNotDecided) {
  EXPECT_TRUE(seeded(600, [] {
    const Drawn claim = draw();
    const Result stated = run(claim, "norm(x(if(" + claim.bad + ", 10^7, 0))) >= 0");
    RC_PRE(stated.verdict <= Verdict::checked);
    RC_ASSERT(run(within(claim, stated), "not (" + claim.bad + ")").verdict <= Verdict::checked);
  }));
}

}  // namespace
}  // namespace ratecheck::test
