// What a `checked` range promises.
//
// The random claims are out of reach at their bad points. The range that one states must hold some
// point and no bad one, which a second claim decides by visiting that finite range whole.
#include <regex>

#include "exposition/phrases.hpp"
#include "support/seeded.hpp"
#include "support/support.hpp"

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

Result on_reflection(const std::string& claim, const CheckOptions& options = {}) {
  return check_claim(contents_of(example("reflection")), claim, options);
}

TEST(Range, OfALimitAtOneStepIsNotStatedIfThatStepIsEverTooEarly) {
  // 1/2 <= 1/(k+1) for k = 0 and 1, whatever i.
  const std::string claim = "for = 'i in 0..1'\nlimit = 'i/2'";
  EXPECT_EQ(coverage(on_reflection(claim, {.at = {"n=5"}, .max_k = 1})),
            "i in 0..1, k in 0..1, n = 5");
  for (const Result& result :
       {on_reflection(claim, {.at = {"n=5"}, .max_k = 2}),
        on_reflection("for = 'i in 0..4'\nassume = 'i <= 2'\nlimit = 'if(i == 2, 10, 0)'",
                      {.at = {"n=5"}})}) {
    EXPECT_EQ(result.verdict, Verdict::unreached);
    EXPECT_TRUE(result.range.empty());
  }
}

// Each is false, or out of reach, at a point of f(j) = 2j + 1 that is not visited.
TEST(Range, OfSamplesAndSetsHoldsUnderEachListedFunction) {
  const Result beside = on_reflection(
      "for = ['f in counterfunctions', 'k >= f(0) with {1000}']\nassume = 'k >= 15'\n"
      "show = 'not (f(0) == 1 and k == 16)'");
  EXPECT_EQ(coverage(beside), "k = 1000, f in {2*j + 1, j + 10, 100}");
  const Result set = on_reflection(
      "for = ['f in counterfunctions', 'i in {f(0), 10}']\n"
      "show = 'norm(x(if(i == 10 and f(0) == 1, 10^7, 0))) >= 0'");
  EXPECT_EQ(coverage(set), "i in {1, 100}, f in {2*j + 1, 100}");
}

// No n is visited for k = 2, where it is false.
TEST(Range, KeepsACutAmongThousandsOfRows) {
  const Result result = on_reflection(
      "for = ['k in 0..5000', 'n >= if(k == 1 or k == 2 or k == 5000, 0, 100) at 0..if(k == 2, -1, "
      "5)']\n"
      "show = 'k != 2'");
  const Range& k = result.range.at(0);
  EXPECT_TRUE(std::stoi(k.first) > 2 || std::stoi(k.last) < 2) << coverage(result);
  EXPECT_EQ(range_of(on_reflection("for = ['k in 0..5000', 'm = k']\nshow = 'm >= 0'"), "k"),
            "0..5000");
}

TEST(Range, TellsNearSamplesApartAndListsOneThatCounts) {
  EXPECT_TRUE(on_reflection(
                  "for = ['k in 0..3', 't in interval(0, 1) at {ln(2) + k/10^12}']\nshow = 't > 0'")
                  .samples.at(0)
                  .varying);
  std::string members = "0";
  for (int i = 1; i < 300; ++i) members += ", " + std::to_string(i);
  const Result many = on_reflection("for = ['j in {0}', 'i in {" + members +
                                    "}', 'n in 0..3']\nassume = 'n + i >= 290'\nshow = 'j == 0'");
  EXPECT_EQ(many.samples.at(1).values.back().entries.at(0).value, "287");
  EXPECT_EQ(
      coverage(on_reflection(
          "for = ['i in 0..1', 'k >= 20*i with {1000}']\nassume = 'k >= 15'\nshow = 'k > 0'")),
      "i in 0..1, k = 1000");
  EXPECT_EQ(range_of(on_reflection("for = 'k > 0'\nshow = 'k > 0'"), "k"), "1..10");
}

TEST(Range, AVariableThatTheClaimConstructsIgnoresItsSamples) {
  const Result result =
      check_claim(reflection, "for = ['n >= 0', 'N = mod(n, 2) at {0}']\nshow = 'mod(n, 2) == 0'");
  EXPECT_EQ(result.verdict, Verdict::refuted);
}

}  // namespace
}  // namespace ratecheck::test
