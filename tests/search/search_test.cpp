#include "ratecheck/search.hpp"
#include "ratecheck/certificate.hpp"
#include "search/conclusion.hpp"
#include "support/support.hpp"
#include "theories/models.hpp"

namespace ratecheck::test {
namespace {

using nlohmann::json;

Result hunt(const std::string& claim, const std::string& fixed = "", std::int64_t cases = 20000) {
  SearchOptions options{.cases = cases};
  if (!fixed.empty()) options.fixed = Instance::from_text(fixed);
  return search(Claims::from_text("[[claim]]\nid = 'mine'\n" + claim), options).results.at(0);
}

class Rediscovery : public testing::TestWithParam<std::string> {};

TEST_P(Rediscovery, FindsASmallCounterexampleThatCheckConfirms) {
  const std::string id = GetParam();
  const Result found = result_of(search({}, {.ids = {id}, .seed = 11, .cases = 200000}), id);
  ASSERT_EQ(found.verdict, Verdict::refuted);
  EXPECT_TRUE(found.assumed.empty());
  const Scratch scratch;
  EXPECT_EQ(
      program({"verify", scratch.write("found.json", certificate({.results = {found}}))}).code, 0);
  EXPECT_EQ(value_of(found.instance, "[dim, l]"), "1, 1") << found.instance;
  EXPECT_EQ(result_of(check(Instance::from_text(found.instance), {}, {.ids = {id}}), id).verdict,
            Verdict::refuted);
  EXPECT_NE(result_of(check(Instance::from_text(found.instance), {}, {.ids = {id + "-fixed"}}),
                      id + "-fixed")
                .verdict,
            Verdict::refuted);
}

INSTANTIATE_TEST_SUITE_P(Errata, Rediscovery,
                         testing::Values("prop8", "prop9", "prop10", "prop20", "prop21",
                                         "theorem3"),
                         [](const auto& info) { return info.param; });

TEST(Search, FindsATinyViolationAtATie) {
  const Result found = hunt(
      "for = 'n >= 2'\nassume = ['u == x0', 'x0 != p']\nshow = 'norm(x(n) - T(0, x(n))) <= (1 - "
      "1e-30) * 2*norm(x0 - p)/(n+1)'",
      "A = 1\ngamma = 1\nl = 1\n[steps]");
  ASSERT_EQ(found.verdict, Verdict::refuted);
  EXPECT_EQ(witness_of(found, "n"), "2");
}

TEST(Search, FindsAndKeepsOnlyTheDimensionsAndMapsThatAreNeeded) {
  const Result planar = hunt("for = 'n >= 0'\nshow = 'abs(dot(x(n), u)) >= norm(x(n))*norm(u)'");
  EXPECT_EQ(value_of(planar.instance, "[dim, l]"), "2, 1");
  const Result two_maps = hunt("for = 'n >= 0'\nshow = 'T(0, T(1, x(n))) == T(1, T(0, x(n)))'");
  EXPECT_EQ(value_of(two_maps.instance, "[dim, l]"), "1, 2");
}

// With these steps the residual is at most 2 |x0 - p|/(n+1), which passes the bound only from n =
// 750.
TEST(Search, FindsAViolationThatStartsLate) {
  const Result late =
      hunt("for = 'n >= 0'\nassume = 'u == x0'\nshow = 'residual(n) <= 1500*norm(x0 - p)/(n+1)^2'",
           "A = 1\ngamma = 1\nl = 1\n[steps]");
  ASSERT_EQ(late.verdict, Verdict::refuted);
  EXPECT_GE(std::stol(witness_of(late, "n")), 750);
}

// The two estimates by which docs/errata.md rules out a small counterexample to Theorem 5.
TEST(Search, DoesNotRefuteTheEstimatesOnTheorem5) {
  const std::string needs = "requires = ['C1q', 'C2qstar', 'C4q']\n";
  const Result settled =
      hunt(needs + R"(for = ['k in 0..1', 'j >= sigmaStar(k0(k), PhiTildeStar(0)) + Q']
                                         show = 'norm(x(j) - xstar) <= 1/(18*(k+1))')",
           "[[map]]\ntype = 'identity'", 300);
  EXPECT_EQ(settled.verdict, Verdict::checked);
  EXPECT_GT(settled.search->met, 30);
  const Result late = hunt(needs + R"(for = 't in 0..2'
                                      show = 'sigmaStar(3, PhiTildeStar(t)) + Q >= PhiTildeStar(t) + 6*l*(t+1)')",
                           "", 100);
  EXPECT_EQ(late.verdict, Verdict::checked);
  EXPECT_GT(late.search->met, 30);
}

TEST(Search, ATrueClaimIsCheckedWithItsCountsAndItsTightestInstance) {
  const Result result =
      search(Claims::from_file(example("claims/lieder")),
             {.fixed = Instance::from_text("A = 'I'\nl = 1\n[steps]"), .cases = 300})
          .results.at(0);
  EXPECT_EQ(result.verdict, Verdict::checked);
  EXPECT_EQ(result.search->cases, 300);
  EXPECT_GT(result.search->met, 30);
  EXPECT_EQ(std::accumulate(result.search->verdicts.begin(), result.search->verdicts.end(), 0L),
            300);
  EXPECT_NEAR(result.tightest->ratio, 1, 1e-9);
  EXPECT_EQ(value_of(result.instance, "A == I and l == 1 and u == x0"), "true");
}

TEST(Search, NoCaseThatCountsIsNoPass) {
  EXPECT_EQ(hunt("assume = 'l > 9'\nshow = 'l > 0'", "", 50).verdict, Verdict::inapplicable);
  EXPECT_EQ(hunt("show = 'l > 0'", "", 50).verdict, Verdict::checked);
  EXPECT_TRUE(
      mentions(error_of([] { hunt("show = 'l > 0'", "gamma = 2", 50); }), {"0 < gamma <= 1"}));
  EXPECT_TRUE(
      mentions(error_of([] { hunt("show = 'l > 0'", "gama = 1", 50); }), {"did you mean 'gamma'"}));
  EXPECT_TRUE(mentions(error_of([] { hunt("show = 'u > 0'", "", 50); }), {"type error"}));
}

TEST(Search, FixedMapsAndVectorsAreKept) {
  const Result result = hunt(
      "show = 'norm(u) > 0 implies K < 3'",
      "x0 = [1, 2, 3]\nl = 2\n[[map]]\ntype = 'hyperplane'\nnormal = [1, 1, 1]\noffset = 5", 500);
  ASSERT_EQ(result.verdict, Verdict::refuted);
  EXPECT_EQ(
      value_of(result.instance, "l == 2 and x0 == [1, 2, 3] and dot(T(0, u), [1, 1, 1]) == 5"),
      "true");
}

// Few fresh cases refute it, so of many seeds some must need more than one round of seven draws.
TEST(Search, AChainKeepsDrawingNewCases) {
  const Claims claims = Claims::from_text("[[claim]]\nid = 'mine'\nshow = 'u[0] <= 1'");
  int late_finds = 0;
  for (std::uint64_t seed = 1; seed <= 30; ++seed) {
    const Result result = search(claims, {.seed = seed, .cases = 50, .jobs = 1}).results.at(0);
    late_finds += result.verdict == Verdict::refuted && result.search->case_number >= 7 ? 1 : 0;
  }
  EXPECT_GE(late_finds, 5);
}

TEST(Search, CounterfunctionsDifferAndJumpWhereverTheirRangeStarts) {
  EXPECT_EQ(hunt("for = ['f in counterfunctions', 'g in counterfunctions']\nshow = 'f(3) == g(3)'")
                .verdict,
            Verdict::refuted);
  // Only a function that is low up to 1000 k, and high just past it, refutes this.
  for (const std::string range : {"k >= 0", "k >= 10", "k > 3*l + 7"}) {
    EXPECT_EQ(hunt("for = ['" + range +
                   "', 'f in counterfunctions']\nassume = ['k > 0', 'f(1000*k) <= 10']\nshow = "
                   "'f(1000*k + 1) <= 500'")
                  .verdict,
              Verdict::refuted)
        << range;
  }
}

TEST(Search, GoesAsFarAsItIsAsked) {
  const Claims claims = Claims::from_text(
      "[[claim]]\nid = 'far'\nfor = 'n >= 0'\nshow = 'n + min(norm(x(n)), 1)/2 < 69999.75'\n"
      "[[claim]]\nid = 'fine'\nfor = 'k >= 0'\nshow = 'k < 35 + l'");
  const Instance fixed = Instance::from_text("A = 1\nl = 1\ndim = 1\n[steps]");
  const Report usual = search(claims, {.fixed = fixed, .cases = 20});
  const Report further =
      search(claims, {.fixed = fixed, .cases = 20, .steps = 70000, .max_k = 40, .effort = 5});
  for (const auto& [id, variable, first] : {std::tuple("far", "n", "70000"), {"fine", "k", "36"}}) {
    EXPECT_EQ(result_of(usual, id).verdict, Verdict::checked);
    EXPECT_EQ(witness_of(result_of(further, id), variable), first);
  }
}

TEST(Search, BadInputIsNoPassAmongSeveralClaims) {
  const Scratch scratch;
  const Outcome bad_map =
      program({"search", scratch.write("p.toml", "[[map]]\ntype = 'nope'"), "--cases", "2"});
  EXPECT_EQ(bad_map.code, 2);
  EXPECT_TRUE(mentions(bad_map.err, {"p.toml:2", "nope"}));
  const std::string claims = scratch.write(
      "c.toml", "[[claim]]\nid = 'a'\nshow = 'l > 0'\n[[claim]]\nid = 'b'\nshow = '1/(l - l) > 0'");
  const Outcome no_value = program({"search", "--claims", claims, "--cases", "5", "--json"});
  EXPECT_EQ(no_value.code, 2);
  EXPECT_EQ(no_value.json()["results"][0]["verdict"], "checked");
  EXPECT_TRUE(mentions(no_value.json()["results"][1]["reason"], {"c.toml:6", "no value"}));
  EXPECT_EQ(program({"merge", scratch.write("all.json", no_value.out)}).code, 2);
}

TEST(Search, ARefutationOutranksAClaimWithoutAValue) {
  const Claims claims =
      Claims::from_text("claim = [{id = 'a', show = '1/(l - l) > 0'}, {id = 'b', show = 'l < 0'}]");
  EXPECT_EQ(search(claims, {.cases = 5}).exit_code, 1);
}

// The trial claims a violation that its instance does not reach.
TEST(Search, AViolationThatIsNotConfirmedIsUndecided) {
  const ClaimFile file = read_claims(
      parse_document("[[claim]]\nid = 'far'\nfor = 'n >= 5000'\nshow = 'norm(x(n)) < 0'", ""),
      false);
  const Experiment experiment(file.claims.data(),
                              generator_for(file.claims.data(), nullptr, Node()));
  Trial trial = experiment.run(Chooser({}));
  trial.result.verdict = Verdict::refuted;
  demote_unless_confirmed(experiment, trial);
  ChainOutcome outcome;
  outcome.count({.result = {.verdict = Verdict::checked}, .score = 1}, 0);
  outcome.count(trial, 1);
  const Result result = conclude(experiment, outcome);
  EXPECT_EQ(result.verdict, Verdict::undecided);
  EXPECT_TRUE(mentions(result.reason, {"not confirmed"}));
}

TEST(Search, JobsDoNotChangeTheResult) {
  const auto run = [](const char* jobs) {
    return program({"search", "--claim", "prop21", "--claim", "lemma6", "--seed", "5", "--cases",
                    "1450", "--jobs", jobs, "--json"})
        .json();
  };
  const json alone = run("1");
  EXPECT_EQ(alone["results"][0]["verdict"], "refuted");
  EXPECT_EQ(alone["results"][1]["search"]["cases"], "1450");
  EXPECT_EQ(alone, run("2"));
  EXPECT_EQ(alone, run("5"));
}

TEST(Search, AKilledRunKeepsItsFindsAndTheNextReplaysThem) {
  const Scratch scratch;
  const std::string corpus = shell_word(scratch.path("finds"));
  shell(shell_word(RATECHECK_PROGRAM) +
        " search --claim prop21 --claim lemma7 --seconds 600 --corpus " + corpus +
        " &\nfor i in $(seq 3000); do ls " + corpus +
        "/*.toml && break; sleep 0.1; done; kill -9 $!; wait");
  int announced = 0;
  const auto on_find = [&](const Result&) { ++announced; };
  const Result replayed =
      search({},
             {.ids = {"prop21"}, .cases = 1, .corpus = scratch.path("finds"), .on_find = on_find})
          .results.at(0);
  EXPECT_EQ(announced, 1);  // or the next certificate would lose it
  EXPECT_EQ(replayed.verdict, Verdict::refuted);
  EXPECT_EQ(replayed.search->case_number, -1);
}

TEST(Search, TheReportedCommandReproducesTheCounterexample) {
  const Scratch scratch;
  const Outcome found = program({"search", "--claims", example("claims/guess"), "--cases", "2000"});
  ASSERT_EQ(found.code, 1);
  const std::size_t command = found.out.find("ratecheck check ") + 9;
  const std::string script = scratch.write(
      "again.sh", shell_word(RATECHECK_PROGRAM) +
                      found.out.substr(command, found.out.find("\nEND\n") + 5 - command));
  EXPECT_EQ(shell("sh " + shell_word(script)).code, 1);
  EXPECT_TRUE(mentions(found.out, {"claim ", "left =", "right =", "each is nonexpansive"}));
}

}  // namespace
}  // namespace ratecheck::test
