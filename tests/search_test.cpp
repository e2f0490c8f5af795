#include "ratecheck/search.hpp"
#include "ratecheck/certificate.hpp"
#include "support.hpp"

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

TEST(Search, ShardsUnderGnuParallelMergeIntoTheWholeRun) {
  const Scratch scratch;
  const std::string command = shell_word(RATECHECK_PROGRAM) +
                              " search --claim prop21 --claim lemma7 --seed 5 --cases 1450 --json";
  shell("cd " + shell_word(scratch.path()) + " && HOME=. parallel " +
        shell_word(command + " --jobs 1 --shard {}/3 > {}.json") + " ::: 1 2 3");
  const Outcome merged = program(
      {"merge", scratch.path("2.json"), scratch.path("3.json"), scratch.path("1.json"), "--json"});
  ASSERT_EQ(merged.code, 1) << merged.err;
  const json whole = shell(command).json();
  EXPECT_EQ(merged.json()["results"][0]["instance"], whole["results"][0]["instance"]);
  for (const char* key : {"cases", "met", "verdicts"})
    EXPECT_EQ(merged.json()["results"][1]["search"][key], whole["results"][1]["search"][key]);
  EXPECT_TRUE(mentions(program({"merge", scratch.path("1.json"), scratch.path("3.json")}).err,
                       {"shard 2/3 is missing"}));
  EXPECT_TRUE(
      mentions(program({"merge", scratch.path("1.json"), scratch.path("1.json")}).err, {"twice"}));
  EXPECT_EQ(program({"merge", scratch.write("cut.json", "{\"format\": 1}")}).code, 2);
}

TEST(Search, AKilledRunKeepsItsFindsAndTheNextReplaysThem) {
  const Scratch scratch;
  const std::string corpus = shell_word(scratch.path("finds"));
  shell(shell_word(RATECHECK_PROGRAM) +
        " search --claim prop21 --claim lemma7 --seconds 600 --corpus " + corpus +
        " &\nfor i in $(seq 3000); do ls " + corpus +
        "/*.toml && break; sleep 0.1; done; kill -9 $!; wait");
  const Result replayed =
      search({}, {.ids = {"prop21"}, .cases = 1, .corpus = scratch.path("finds")}).results.at(0);
  EXPECT_EQ(replayed.verdict, Verdict::refuted);
  EXPECT_EQ(replayed.search->case_number, -1);
}

TEST(Search, TheReportedCommandReproducesTheCounterexample) {
  const Scratch scratch;
  const Outcome found = program({"search", "--claims", example("claims/guess"), "--cases", "2000"});
  ASSERT_EQ(found.code, 1);
  const std::size_t start = found.out.find("instance.toml:\n") + 15;
  const std::size_t command = found.out.find("ratecheck check ");
  scratch.write("instance.toml", found.out.substr(start, command - start));
  const std::string arguments =
      found.out.substr(command + 9, found.out.find('\n', command) - command - 9);
  EXPECT_EQ(
      shell("cd " + shell_word(scratch.path()) + " && " + shell_word(RATECHECK_PROGRAM) + arguments)
          .code,
      1);
  EXPECT_TRUE(mentions(found.out, {"show ", "left  =", "right =", "each is nonexpansive"}));
}

}  // namespace
}  // namespace ratecheck::test
