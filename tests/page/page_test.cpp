#include "claim/catalog.hpp"
#include "page/html.hpp"
#include "report/junit.hpp"
#include "report/latex.hpp"
#include "support/pages.hpp"

namespace ratecheck::test {
namespace {

TEST(Reports, ChangeNeitherTheOutputNorTheExitCode) {
  const std::vector<std::string> arguments{"check", example("rotation"), "--steps", "200"};
  const Written written(arguments);
  const Outcome plain = program(arguments);
  EXPECT_EQ(written.outcome.out, plain.out);
  EXPECT_EQ(written.outcome.code, plain.code);
  std::size_t at = 0;
  for (const std::string id : {"verdicts", "hypotheses", "statements", "plots"}) {
    at = written.html.find("<section id=\"" + id, at);
    ASSERT_NE(at, std::string::npos) << id;
  }
  EXPECT_EQ(count_of(written.html, "id=\"statement-"), builtin_claims().size());
  EXPECT_EQ(count_of(written.junit, "<testcase "), builtin_claims().size());
  EXPECT_TRUE(
      mentions(written.html, {"<figure class=\"plane\"", "> envelope</li>", "curve rate1"}));
  for (const char* part : {"<script", "http:", "https:", " src=", "nan\"", "inf\""})
    EXPECT_EQ(count_of(written.html, part), 0U) << part;
  // Errata that were not asked for do not fail a build.
  EXPECT_TRUE(mentions(written.junit, {"failures=\"0\"", "<skipped message=\"refuted: at"}));
}

TEST(Reports, EachErratumIsMarkedAndFailsWhenNamed) {
  for (const std::string id : {"prop8", "prop9", "prop10", "prop20", "prop21", "theorem3"}) {
    const Written written({"check", example("errata/" + id), "--claim", id, "--steps", "300"});
    EXPECT_EQ(written.outcome.code, 1) << id;
    EXPECT_TRUE(mentions(written.html, {"<circle class=\"mark violation\""})) << id;
    EXPECT_TRUE(mentions(written.latex, {"Counterexample to " + id + " ("}));
    EXPECT_TRUE(mentions(written.junit, {"name=\"" + id + "\">\n      <failure"}));
    if (id == "prop8") EXPECT_TRUE(mentions(written.latex, {"7{/}4", "\\frac{1}{n + 7}"}));
  }
}

TEST(Reports, AUsersTextStaysText) {
  const Written written({"check", source_file("tests/report/pages/plane.toml"), "--claims",
                         source_file("tests/report/pages/hostile.toml"), "--steps", "100"});
  for (const std::string& markup : {written.html, written.junit}) {
    for (const char* part : {"<script", "<img", "<b>label", "]]>", "\x1B"})
      EXPECT_EQ(count_of(markup, part), 0U) << part;
    EXPECT_TRUE(mentions(markup, {"&lt;script&gt;"}));
  }
  for (const char* part : {"\\input{", "\\end{document}", "^^"})
    EXPECT_EQ(count_of(written.latex, part), 0U);
}

TEST(Reports, WithoutACounterexampleTheFragmentSaysSo) {
  const Written written({"check", example("reference"), "--claim", "prop2.orbit"});
  EXPECT_TRUE(mentions(written.latex, {"No counterexample was found (1 unreached)"}));
  EXPECT_TRUE(mentions(written.junit, {"skipped=\"1\""}));
}

TEST(Reports, TheTableOfRatesMarksWhatIsNotProved) {
  const Written proved({"rates", example("reference")});
  EXPECT_TRUE(
      mentions(proved.latex, {"$9$ & $132$ &", "& $5640596$ &", "Each least rate is proved"}));
  EXPECT_TRUE(
      mentions(proved.html, {"<mn>132</mn>", "<mn>5645636</mn>", "curve least", "Too far right"}));
  const Written cut({"rates", example("reference"), "--steps", "20"});
  EXPECT_TRUE(mentions(cut.latex, {"$9$ & ${\\geq}\\,21$", "only a lower bound"}));
  EXPECT_EQ(count_of(cut.html, "curve least"), 0U);
}

TEST(Reports, EachResultOfASearchHasItsOwnInstance) {
  Report search{.interrupted = true, .exit_code = 1};
  for (const auto& [file, id] : {std::pair{"errata/prop8", "prop8"}, {"rotation", "lemma7"}}) {
    const Report one = check(Instance::from_file(example(file)), {}, {.ids = {id}, .steps = 200});
    search.results.push_back(one.results[0]);
    search.results.back().instance = one.instance;
    search.results.back().search = {41, 17, {}, "ratecheck check <file>"};
  }
  search.results.push_back({.id = "prop12", .verdict = Verdict::undecided, .reason = "no case"});
  const std::vector<Claim> none;
  const Origin origin{"", "", none, true};
  const std::string html = html_text(search, origin);
  EXPECT_EQ(count_of(html, "<figure class=\"residual\""), 2U);
  EXPECT_EQ(count_of(html, "<figure class=\"plane\""), 1U);
  EXPECT_TRUE(
      mentions(html, {"41 instances, of which 17", "check &lt;file&gt;", "mark violation"}));
  EXPECT_TRUE(mentions(latex_text(search, origin), {"\\frac{1}{n + 7}"}));
  EXPECT_TRUE(mentions(junit_text(search, origin), {R"(tests="4" failures="1" errors="2")"}));
}

TEST(Reports, ABadPathFailsBeforeTheRunAndLosesNothing) {
  const Scratch scratch;
  const std::string kept = scratch.write("kept", "old");
  const std::vector<std::pair<std::string, std::string>> options{
      {"check", "--html"}, {"check", "--latex"}, {"check", "--junit"},
      {"rates", "--html"}, {"rates", "--latex"}, {"iterate", "--csv"}};
  for (const auto& [command, option] : options) {
    const Outcome outcome =
        program({command, example("reference"), "--steps", "9", option, scratch.path("no/file")});
    EXPECT_EQ(outcome.code, 2) << option;
    EXPECT_EQ(outcome.out, "");
  }
  EXPECT_TRUE(mentions(
      program({"check", example("reference"), "--html", kept, "--junit", scratch.path("./kept")})
          .err,
      {"two options write to this file"}));
  EXPECT_EQ(program({"iterate", source_file("tests/report/pages/plane.toml"), "--steps", "50",
                     "--arith", "exact", "--csv", kept})
                .code,
            2);
  EXPECT_EQ(contents_of(kept), "old");
}

TEST(Reports, ASchemeHasItsRulesAndItsViolationOnThePage) {
  const Written written(
      {"check", source_file("proofs-checks/papers/constant-step.toml"), "--steps", "50"});
  EXPECT_EQ(written.outcome.code, 1);
  EXPECT_EQ(count_of(written.html, "id=\"statement-"), 3U);
  EXPECT_TRUE(mentions(written.html, {"<circle class=\"mark violation\"", "nonexpansive"}));
  EXPECT_TRUE(mentions(written.latex, {"Counterexample to long{-}steps{-}misprinted"}));
}

}  // namespace
}  // namespace ratecheck::test
