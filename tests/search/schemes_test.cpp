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

}  // namespace
}  // namespace ratecheck::test
