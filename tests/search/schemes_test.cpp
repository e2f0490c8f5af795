#include "support/schemes.hpp"
#include "ratecheck/search.hpp"
#include "support/certificates.hpp"

namespace ratecheck::test {
namespace {

Result searched(const std::string& scheme, const std::string& id, std::int64_t cases) {
  return search(Claims::from_text(scheme), {.ids = {id}, .cases = cases}).results.at(0);
}

std::string without_example(const std::string& name) {
  const std::string text = paper(name);
  return text.substr(0, text.find("[values]"));
}

TEST(SchemeSearch, FindsTheMisprintFromTheStatementAlone) {
  const Claims claims = Claims::from_text(
      changed(without_example("constant-step"), "long-steps-misprinted", "third"));
  const Report report = search(claims, {.ids = {"third"}, .cases = 500});
  const Result& result = report.results.at(0);
  ASSERT_EQ(result.verdict, Verdict::refuted);
  EXPECT_EQ(witness_of(result, "n"), "1");
  EXPECT_LT(result.instance.size(), 200U) << result.instance;
  EXPECT_TRUE(certifies(json::parse(certificate(report, claims)), "refuted"));
}

// Only a rotation by nearly the right angle comes within a thousandth of this bound.
TEST(SchemeSearch, ClimbsToATightBound) {
  const std::string cut =
      changed(changed(without_example("proximal-point"), "^2 <= ", "^2 <= 999/1000*"), "n >= 2",
              "n in 7..7");
  EXPECT_EQ(searched(cut, "step", 5000).verdict, Verdict::refuted);
}

// At one n the bound is attained by just one g, which is no simple fraction.
TEST(SchemeSearch, TunesAParameterToFiveDigitsAtALateStep) {
  const std::string cut =
      changed(changed(without_example("constant-step"), "r(n)^2 <= ", "r(n)^2 <= 0.99999*"),
              "n >= 1", "n in 50..50");
  const Result result = searched(cut, "short-steps", 3000);
  EXPECT_EQ(result.verdict, Verdict::refuted);
  EXPECT_EQ(witness_of(result, "n"), "50");
}

// The steps never grow, so the shortest is the last, and that bound is attained.
TEST(SchemeSearch, ClimbsWithinAQuantifierOrAConjunction) {
  const std::string scheme = without_example("proximal-point");
  const std::string head =
      scheme.substr(0, scheme.find("[[claim]]")) + "[[claim]]\nid = 'it'\nfor = ['n in 7..7']\n";
  const std::string bound = "norm(x(i) - x(i-1))^2 <= 0.99999*(1 - 1/n)^(n-1)/n*norm(x0 - p)^2";
  for (const std::string& show :
       {"any(i in 1..n, " + bound + ")", "t < 2*t and all(i in n..n, " + bound + ")"})
    EXPECT_EQ(searched(head + "show = '" + show + "'", "it", 3000).verdict, Verdict::refuted)
        << show;
}

// Its first part holds at once, but is dear to weigh.
TEST(SchemeSearch, WeighingAConclusionShortensNoRange) {
  const SchemeText scheme{.let = "'c in interval(0, 1)'",
                          .claim =
                              "for = ['n >= 0']\nshow = 'any(i in 0..60, sum(j, 0, 50*i, sqrt(j + "
                              "n)*x(n)) <= 100) and n < 20'"};
  EXPECT_EQ(searched(scheme.text(), "it", 1).verdict, Verdict::refuted);
}

TEST(SchemeSearch, AnAccuracyMayStartLate) {
  const SchemeText scheme{.let = "'c in interval(0, 1)'",
                          .claim = "for = ['k >= 5', 'n >= 0']\nshow = 'x(n) <= k'"};
  EXPECT_EQ(searched(scheme.text(), "it", 20).search->met, 20);
}

// With a fixed point p the orbit stays within 2|x0 - p| of x0, and no drawn point is that far out.
TEST(SchemeSearch, AnOperatorThatIsTiedToNoPointMayHaveNone) {
  for (const auto& [entry, step] : {std::pair("T in nonexpansive", "(x(n) + T(x(n)))/2"),
                                    {"T in firmly_nonexpansive", "T(x(n))"},
                                    {"F in monotone", "resolvent(F, 1, x(n))"},
                                    {"f in smooth_convex(0, 1)", "x(n) - grad(f, x(n))"}}) {
    const SchemeText drifting{
        .let = "'x0 in space', '" + std::string(entry) + "'",
        .iteration = "'x(0)' = 'x0'\n'x(n+1)' = '" + std::string(step) + "'",
        .claim = "for = ['n in 3000..3000']\nshow = 'norm(x(n) - x0) <= 500*(1 + norm(x0))'"};
    EXPECT_EQ(searched(drifting.text(), "it", 500).verdict, Verdict::refuted) << entry;
  }
}

// Picard's residual stays 2|x0| for T = -I. The mean with the identity does converge.
TEST(SchemeSearch, ALimitThatACaseDoesNotMeetIsNoPass) {
  const SchemeText picard{.let = "'T in nonexpansive', 'p in fixed_points(T)', 'x0 in space'",
                          .iteration = "'x(0)' = 'x0'\n'x(n+1)' = 'T(x(n))'",
                          .claim = "limit = 'norm(x(n) - T(x(n)))'"};
  const Result result = searched(picard.text(), "it", 100);
  EXPECT_EQ(result.verdict, Verdict::unreached);
  EXPECT_GT(result.search->met, 0);
  EXPECT_EQ(
      searched(changed(picard.text(), "'T in nonexpansive'", "'T in lipschitz(1/2)'"), "it", 100)
          .verdict,
      Verdict::checked);
}

TEST(SchemeSearch, TriesOtherNormsWhereTheSpaceAllowsThem) {
  const Result result =
      searched("space = 'normed'\n" + without_example("halpern"), "residual", 5000);
  ASSERT_EQ(result.verdict, Verdict::refuted);
  EXPECT_EQ(result.instance.find("\"l2\""), std::string::npos);
}

TEST(SchemeSearch, ALemmaOnRealSequencesIsWithinReach) {
  const Result result = searched(paper("sabach-shtern"), "linear", 200);
  EXPECT_EQ(result.verdict, Verdict::checked);
  EXPECT_EQ(result.search->met, 200);
  EXPECT_EQ(searched(changed(paper("sabach-shtern"), "<= M*", "<= 9/10*M*"), "linear", 500).verdict,
            Verdict::refuted);
}

TEST(SchemeSearch, NamesTheHypothesisThatCasesFail) {
  const Result result = searched(SchemeText{"'c in reals', 'c^3 > 2'"}.text(), "it", 100);
  EXPECT_EQ(result.verdict, Verdict::checked);
  const Result none = searched(
      SchemeText{.let = "'c in interval(0, 1)'", .claim = "assume = ['c > 2']\nshow = 'c < 0'"}
          .text(),
      "it", 50);
  EXPECT_EQ(none.verdict, Verdict::inapplicable);
  EXPECT_EQ(none.search->met, 0);
  EXPECT_EQ(none.search->unmet.at("c > 2"), 50);
}

TEST(SchemeSearch, ShardsJobsAndTheCorpusAgree) {
  const Scratch scratch;
  const auto run = [&](std::vector<std::string> more) {
    more.insert(more.begin(), {"search", "--paper", "constant-step", "--cases", "600", "--json"});
    return program(more);
  };
  const json whole = run({"--jobs", "1", "--corpus", scratch.path("finds")}).json()["results"];
  EXPECT_EQ(whole, run({"--jobs", "3", "--corpus", scratch.path("other")}).json()["results"]);
  const json merged = program({"merge", scratch.write("1.json", run({"--shard", "1/2"}).out),
                               scratch.write("2.json", run({"--shard", "2/2"}).out), "--json"})
                          .json()["results"];
  for (std::size_t i = 0; i < whole.size(); ++i) {
    EXPECT_EQ(merged[i]["verdict"], whole[i]["verdict"]);
    EXPECT_EQ(merged[i]["instance"], whole[i]["instance"]);
  }
  const json replayed =
      program({"search", "--paper", "constant-step", "--claim", "long-steps-misprinted", "--cases",
               "1", "--corpus", scratch.path("finds"), "--json"})
          .json();
  EXPECT_EQ(replayed["results"][0]["instance"], whole[2]["instance"]);
}

TEST(SchemeSearch, SaysHowMuchOfTheCorpusFits) {
  const Scratch scratch;
  const auto run = [&](const std::string& paper, const std::string& id) {
    return program({"search", "--paper", paper, "--claim", id, "--cases", "500", "--jobs", "1",
                    "--corpus", scratch.path("finds")})
        .out;
  };
  EXPECT_TRUE(mentions(run("halpern", "residual"), {"the corpus had no file"}));
  run("constant-step", "long-steps-misprinted");
  EXPECT_TRUE(mentions(run("halpern", "residual"), {"had 1 file, of which 0 fit"}));
  EXPECT_TRUE(mentions(run("constant-step", "long-steps"), {"had 1 file, of which 1 fit"}));
}

// It fails at M = 1/4, and for no natural number.
TEST(SchemeSearch, APassNamesTheNaturalConstants) {
  const Scratch scratch;
  const std::string scheme = R"toml(let = ["M >= 0", "N >= 0"]
iteration = {"s(0)" = "M + N", "s(n+1)" = "s(n)/2"}
claim = [{id = "square", for = ["n >= 0"], show = "s(n) <= M^2 + N"}])toml";
  const auto run = program({"search", scratch.write("s.toml", scheme), "--cases", "100"});
  EXPECT_TRUE(mentions(run.out, {"(100 checked); natural M, N"}));
  EXPECT_TRUE(mentions(run.err, {"'M >= 0' makes M a natural number"}));
  EXPECT_EQ(Claims::from_text(scheme).warnings().size(), 1U);  // N reads as a count
  EXPECT_EQ(
      searched(changed(scheme, "\"M >= 0", "\"M in reals\", \"M >= 0"), "square", 200).verdict,
      Verdict::refuted);
}

// 1 - a <= exp(-a), but for a > 1 the rule builds terms that the lemma excludes.
TEST(SchemeSearch, ASlackNeedsABoundThatIsNotNegative) {
  const std::string scheme = R"toml(let = ["a in reals", "a > 0", "slack in sequences(0, 1)"]
iteration = {"s(0)" = "1", "s(n+1)" = "slack(n)*(1 - a)*s(n)"}
[[claim]]
id = "geometric"
for = ["n >= 0"]
show = "s(n) <= exp(-a*n)"
)toml";
  EXPECT_EQ(searched(scheme, "geometric", 300).verdict, Verdict::refuted);
  EXPECT_EQ(
      searched(scheme + "assume = ['all(i in 0..n, (1 - a)*s(i) >= 0)']", "geometric", 300).verdict,
      Verdict::checked);
}

// The identity is a counterexample, but no case can prove the last entry.
TEST(SchemeSearch, AFailureUnderAnAssumedHypothesisIsNoPass) {
  const Result result = searched(R"toml(
let = ["T in nonexpansive", "p in fixed_points(T)", "x0 in space", "all(y in space, norm(y) >= 0)"]
iteration = {"x(0)" = "x0", "x(n+1)" = "T(x(n))"}
claim = [{id = "halves", show = "norm(x(1) - p) <= norm(x0 - p)/2"}])toml",
                                 "halves", 50);
  EXPECT_GT(result.search->met, 0);
  EXPECT_EQ(result.verdict, Verdict::undecided);
  EXPECT_TRUE(mentions(result.reason, {"the conclusion fails", "only assumed"}));
}

// Tseng's step from x to z has |z - p|^2 <= |x - p|^2 - (1 - (h L)^2) |x - y|^2.
TEST(SchemeSearch, PlantsAZeroOfASum) {
  const std::string tseng = R"toml(
let = ["L in reals", "L > 0", "F in lipschitz_monotone(L)", "G in monotone", "p in zeros(F, G)",
       "x0 in space", "h in reals", "0 < h < 1/L"]
[iteration]
"x(0)" = "x0"
"y(n)" = "resolvent(G, h, x(n) - h*F(x(n)))"
"x(n+1)" = "y(n) - h*(F(y(n)) - F(x(n)))"
[[claim]]
id = "descent"
for = ["n in 0..3"]
show = "norm(x(n+1) - p)^2 <= norm(x(n) - p)^2 - (1 - (h*L)^2)*norm(x(n) - y(n))^2")toml";
  const Result result = searched(tseng, "descent", 100);
  EXPECT_EQ(result.verdict, Verdict::checked);
  EXPECT_TRUE(result.search->unmet.empty());
  const Claims stronger = Claims::from_text(changed(tseng, "(h*L)^2", "(h*L)^2/2"));
  EXPECT_TRUE(
      certifies(json::parse(certificate(search(stronger, {.cases = 500}), stronger)), "refuted"));
}

TEST(SchemeSearch, AConditionMayBoundASequenceByItsIndex) {
  const SchemeText scheme{.let = "'a in sequences(0, 1)', 'all(n >= 0, a(n) <= 1/(n+1))'",
                          .iteration = "'x(0)' = '1'\n'x(n+1)' = 'a(n)*x(n)'",
                          .claim = "for = ['n >= 0']\nshow = 'x(n+1) <= x(n)/2'"};
  EXPECT_EQ(searched(scheme.text(), "it", 100).verdict, Verdict::refuted);
}

}  // namespace
}  // namespace ratecheck::test
